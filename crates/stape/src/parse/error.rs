//! Why a program is rejected. One that runs cannot fault: its instructions fail silently.

use std::ops::Range;

use esorun_core::diagnostic::Diagnostic;
use esorun_core::source::{Code, Span};
use esorun_core::store::Shared;
use esorun_core::{escape, hint};

use crate::edition::Edition;
use crate::state::{BRIEF_COLUMNS, Tape};

pub(crate) enum SyntaxError {
    Unclosed(Span),
    Unopened(Span),
    EvenLoop {
        tape: Shared<Tape>,
        /// A cell of the loop that the author may not have seen.
        trailing_blank: Option<Span>,
    },
}

impl SyntaxError {
    pub(super) fn explain(&self, code: &Code, edition: Edition) -> Diagnostic {
        let bracket_help = |bracket: char| match edition {
            Edition::Mirror => format!(
                "brackets must pair up; only `--edition pointer` has the escape `\\{bracket}`"
            ),
            Edition::Pointer => format!("for the character itself, write `\\{bracket}`"),
        };
        match self {
            Self::Unclosed(open) => Diagnostic::error("this loop is never stapled shut")
                .at(*open, "this `[` has no `]`")
                .help(bracket_help('[')),
            Self::Unopened(close) => Diagnostic::error("this `]` has no loop to staple")
                .at(*close, "no `[` is open here")
                .help(bracket_help(']')),
            Self::EvenLoop { tape, trailing_blank } => {
                let ((name, span), cells) = (name_loop(tape, code), tape.len());
                Diagnostic::error(format!(
                    "{name} has {cells} cells, counting its staple, but needs an odd number"
                ))
                .at(span, format!("{} and the staple", hint::count(cells - 1, "cell")))
                .related(*trailing_blank, "white space at the end of a line is a cell")
                .help("add or remove one cell; `:` does nothing")
                .help("only `mirror` has this rule: for the later Stape, use `--edition pointer`")
            }
        }
    }
}

fn name_loop(tape: &Tape, code: &Code) -> (String, Span) {
    let text = code.text();
    let Some(span) = tape.span() else {
        let start = text.len() - text.trim_start_matches([' ', '\t', '\n']).len();
        return ("the main loop".to_owned(), code.span(start..text.len()));
    };
    let mut is_indentation = false;
    let unindented = text[range(code, span)].chars().filter(|&c| {
        is_indentation = c == '\n' || is_indentation && c.is_whitespace();
        !is_indentation
    });
    (format!("the loop `{}`", escape::preview(unindented, BRIEF_COLUMNS)), span)
}

/// Where `span` lies in the text of `code`, which begins after any `#!` line.
pub(crate) fn range(code: &Code, span: Span) -> Range<usize> {
    span.start.since(code.position(0))..span.end.since(code.position(0))
}
