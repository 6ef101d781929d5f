use esorun_core::diagnostic::Diagnostic;
use esorun_core::source::Span;
use esorun_core::{escape, hint};
use thiserror::Error;

use super::escapes::ESCAPES;
use crate::state::TapeKind;

/// A bracket in the source.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bracket {
    pub(crate) kind: TapeKind,
    pub(crate) span: Span,
}

impl Bracket {
    fn opening(self) -> char {
        self.kind.brackets()[0]
    }

    fn closing(self) -> char {
        self.kind.brackets()[1]
    }
}

/// Why a program is rejected.
#[derive(Debug, Error)]
pub(crate) enum SyntaxError {
    #[error("this {} tape is never closed", .0.kind.name())]
    Unclosed(Bracket),
    #[error("`{}` closes no tape", .0.closing())]
    Unopened(Bracket),
    #[error("`{}` cannot close a {} tape", close.closing(), open.kind.name())]
    Mismatched { open: Bracket, close: Bracket },
    #[error("unknown escape `\\{}`", escape::char(*letter))]
    UnknownEscape { letter: char, span: Span },
    #[error("a backslash ends the line")]
    LoneBackslash(Span),
    #[error("`\\{{` is never closed")]
    UnclosedInteger(Span),
    #[error("`\\{{…}}` does not hold an integer")]
    NotAnInteger(Span),
}

impl From<SyntaxError> for Diagnostic {
    fn from(error: SyntaxError) -> Self {
        const INTEGER: &str = "write an integer in decimal, as in `\\{10}` or `\\{-12}`";
        const BACKSLASH: &str = "for a backslash itself, write `\\\\`";
        let as_character = |c: char| format!("for the character `{c}`, write `\\{c}`");
        let diagnostic = Self::error(&error);
        match error {
            SyntaxError::Unclosed(open) => diagnostic
                .at(open.span, format!("this needs a `{}`", open.closing()))
                .help(as_character(open.opening())),
            SyntaxError::Unopened(close) => diagnostic
                .at(close.span, format!("no `{}` is open here", close.opening()))
                .help(as_character(close.closing())),
            SyntaxError::Mismatched { open, close } => diagnostic
                .at(close.span, format!("expected `{}`", open.closing()))
                .related(open.span, "the tape begins here")
                .help(as_character(close.closing())),
            SyntaxError::UnknownEscape { span, .. } => {
                let known = ESCAPES.iter().map(|(letter, _)| format!("\\{letter}"));
                let known: Vec<String> = known.chain(["\\{-12}".to_owned()]).collect();
                diagnostic
                    .at(span, "not an escape")
                    .note(format!("the escapes are {}", hint::list(&known, "and")))
                    .help(BACKSLASH)
            }
            SyntaxError::LoneBackslash(span) => diagnostic
                .at(span, "nothing to escape")
                .note("a line break is no cell, so a tape goes on in the next line by itself")
                .help(format!("for a newline, write `\\n`; {BACKSLASH}")),
            SyntaxError::UnclosedInteger(span) => {
                diagnostic.at(span, "this needs a `}` in the same line").help(INTEGER)
            }
            SyntaxError::NotAnInteger(span) => diagnostic.at(span, "expected digits").help(INTEGER),
        }
    }
}
