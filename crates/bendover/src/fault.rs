//! The one thing that a program can do wrong: to shift a character out of Unicode.

use esorun_core::diagnostic::Diagnostic;
use esorun_core::escape;
use esorun_core::int::Int;
use esorun_core::source::Span;
use esorun_core::text::Char;
use thiserror::Error;

use crate::band::Overlap;

#[derive(Debug, Error)]
#[error("shifting `{}` by {} leaves Unicode", escape::char(*.character), .shift.preview())]
pub(crate) struct BadShift {
    pub(crate) character: Char,
    pub(crate) shift: Int,
    pub(crate) overlap: Overlap,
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

/// A [`BadShift`] with its place in the program.
#[derive(Debug, Error)]
#[error("{cause}")]
pub(crate) struct Fault {
    pub(crate) cause: Box<BadShift>,
    /// The main program's instruction: the `+` itself, or the `x` that led to it.
    pub(crate) span: Option<Span>,
    /// The subroutine that holds the `+`, if one does.
    pub(crate) subroutine: Option<String>,
}

impl From<Fault> for Diagnostic {
    fn from(fault: Fault) -> Self {
        let Overlap { top, bottom } = fault.cause.overlap;
        let sum = format!("adds cell {top} to cell {bottom}: a string and a number");
        let diagnostic = match &fault.subroutine {
            None => Self::error(&fault).at(fault.span, format!("this {sum}")),
            Some(text) => Self::error(&fault)
                .at(fault.span, "in a subroutine that this runs")
                .note(format!("the marked `+` of {text} {sum}")),
        };
        diagnostic
            .note(fault.cause.explain())
            .help("`+` flattens every overlap of the band; `--dump-state` draws them")
    }
}
