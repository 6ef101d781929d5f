//! Where to pad a loop of `mirror` that has an even number of cells.

use esorun_core::diagnostic::Diagnostic;

use crate::state::{Cell, Tape};

pub(super) fn advise(error: Diagnostic, tape: &Tape) -> Diagnostic {
    let is_digit = |cell: &Cell| cell.scalar().is_some_and(|c| c.is_ascii_digit());
    let is_number = tape.cells().all(|cell| is_digit(cell) || cell.scalar() == Some('-'));
    let first_digit = tape.cells().find(|cell| is_digit(cell)).and_then(Cell::span);
    if let Some(digit) = first_digit.filter(|_| is_number && tape.span().is_some()) {
        let help = "a `0` before the digits keeps the number as it is";
        return error.help(help).fix("add a leading zero", digit.start.span(0), "0");
    }
    // The cells pair up from both ends, so only a new cell in the middle changes no pair.
    let (index, cell) = (tape.len() / 2, tape.cell(tape.len() / 2));
    let is_code =
        tape.span().is_none() || tape.cells().any(|cell| matches!(cell.scalar(), Some('_' | '}')));
    match cell.span().filter(|_| is_code) {
        Some(span) => {
            let end = cell.scalar().map_or(span.end, |c| span.start.plus(c.len_utf8()));
            error
                .related(span, "the middle cell")
                .help(format!(
                    "a `:` after the middle cell, cell {index}, keeps every other cell's operand"
                ))
                .fix("add a `:` in the middle", end.span(0), ":")
        }
        None => {
            error.help("if this is text, `O` writes the new cell too: a space may suit it better")
        }
    }
}
