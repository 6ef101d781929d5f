//! Why a program is rejected. One that runs cannot fault: its operators fail silently.

use esorun_core::diagnostic::{Diagnostic, Level};
use esorun_core::hint;
use esorun_core::source::Span;
use thiserror::Error;

use crate::edition::Edition;

#[derive(Clone, Debug, Error)]
pub(crate) enum SyntaxError {
    #[error("this loop is never stapled shut")]
    Unclosed { open: Span, edition: Edition },
    #[error("this `]` has no loop to staple")]
    Unopened { close: Span, edition: Edition },
    #[error("{name} has {cells} cells, counting its staple, but needs an odd number")]
    EvenLoop {
        name: String,
        span: Span,
        cells: usize,
        /// A cell of the loop that the author may not have seen.
        trailing_blank: Option<Span>,
    },
}

impl From<SyntaxError> for Diagnostic {
    fn from(error: SyntaxError) -> Self {
        let diagnostic = Self::error(&error);
        match error {
            SyntaxError::Unclosed { open, edition } => {
                diagnostic.at(open, "this `[` has no `]`").help(bracket_help('[', edition))
            }
            SyntaxError::Unopened { close, edition } => {
                diagnostic.at(close, "no `[` is open here").help(bracket_help(']', edition))
            }
            SyntaxError::EvenLoop { span, cells, trailing_blank, .. } => diagnostic
                .at(span, format!("{} and the staple", hint::count(cells - 1, "cell")))
                .related(trailing_blank, "white space at the end of a line is a cell")
                .help("add or remove one cell; `:` does nothing")
                .help("only `mirror` has this rule: for the later Stape, use `--edition pointer`"),
        }
    }
}

/// The warning for an empty program, which is valid, and would look like a hang.
pub(crate) fn no_cells(start: Span) -> Diagnostic {
    Diagnostic::new(Level::Warning, "the program has no cells, so it never ends")
        .at(start, "")
        .help("only a `_` or `}` in the main loop ends a program")
}

fn bracket_help(bracket: char, edition: Edition) -> String {
    match edition {
        Edition::Mirror => {
            format!("brackets must pair up; only `--edition pointer` has the escape `\\{bracket}`")
        }
        Edition::Pointer => format!("for the character itself, write `\\{bracket}`"),
    }
}
