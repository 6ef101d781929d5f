use esorun_core::diagnostic::Diagnostic;
use esorun_core::int::Int;
use esorun_core::source::Span;
use thiserror::Error;

/// Why a program cannot go on.
#[derive(Debug, Error)]
pub(crate) enum Fault {
    #[error("cannot print {}: it is not a Unicode character", value.preview())]
    NotACharacter { value: Int, instruction: Option<Span>, cell: Option<Span> },
}

impl From<Fault> for Diagnostic {
    fn from(fault: Fault) -> Self {
        let Fault::NotACharacter { value, instruction, cell } = &fault;
        let diagnostic = Self::error(&fault)
            .at(*instruction, "this prints it")
            .related(*cell, format!("this cell holds {} by now", value.preview()))
            .note("characters go from 0 to 1114111, without 55296 to 57343");
        if value.is_negative() { diagnostic.help("`-` makes it positive") } else { diagnostic }
    }
}
