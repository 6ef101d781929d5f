//! The one thing that a program can do wrong: to shift a character out of Unicode.

use esorun_core::diagnostic::Diagnostic;
use esorun_core::escape;
use esorun_core::int::Int;
use esorun_core::source::Span;
use esorun_core::text::Char;
use thiserror::Error;

use crate::state::band::Overlap;

/// The label of the main program's `x`, for something that happened beneath it.
pub(super) const IN_SUBROUTINE: &str = "in a subroutine that this runs";

#[derive(Debug, Error)]
#[error("shifting `{}` by {} leaves Unicode", escape::char(*.character), .shift.preview())]
pub(super) struct BadShift {
    pub(super) character: Char,
    pub(super) shift: Int,
    pub(super) overlap: Overlap,
}

impl BadShift {
    fn explain(&self) -> String {
        let code = self.character.code();
        let is_surrogate = |shift: i64| matches!(shift.saturating_add(code.into()), 0xD800..0xE000);
        let outcome = match self.shift.to_i64() {
            Some(shift) if is_surrogate(shift) => "among the surrogates, which are no characters",
            _ if self.shift.is_negative() => "below U+0000",
            _ => "beyond U+10FFFF",
        };
        format!("`{}` is U+{code:04X}, so it would land {outcome}", escape::char(self.character))
    }
}

/// A [`BadShift`] with its position in the program.
#[derive(Debug, Error)]
#[error("{cause}")]
pub(super) struct Fault {
    pub(super) cause: Box<BadShift>,
    /// The main program's instruction: the `+` itself, or the `x` that led to it.
    pub(super) span: Option<Span>,
    /// The subroutine that holds the `+`, if one does.
    pub(super) subroutine: Option<String>,
}

impl From<Fault> for Diagnostic {
    fn from(fault: Fault) -> Self {
        let Overlap { top, bottom } = fault.cause.overlap;
        let sum = format!("adds cell {top} to cell {bottom}: a string and a number");
        let diagnostic = match &fault.subroutine {
            None => Self::error(&fault).at(fault.span, format!("this {sum}")),
            Some(text) => Self::error(&fault)
                .at(fault.span, IN_SUBROUTINE)
                .note(format!("the marked `+` of {text} {sum}")),
        };
        diagnostic
            .note(fault.cause.explain())
            .help("`+` flattens every overlap of the band; `--dump-state` draws them")
    }
}
