//! Warnings about the next step, for `--warn`.

use esorun_core::diagnostic::Diagnostic;
use esorun_core::io::Warnings;

use super::NoEffect;
use crate::edition::Edition;
use crate::instruction::Instruction;
use crate::lint::list::{NO_EFFECT, NOT_A_NUMBER, SUB_LOOP_NOT_WRITTEN};
use crate::state::{Cell, State};

/// How many of a loop's cells are looked at to tell whether it is a number.
const NUMBER_CELLS: usize = 64;

pub(super) fn warn(state: &State, warnings: &mut Warnings) {
    let (cell, operand) = (state.cell(), state.operand());
    let Some((row, span)) = cell.row(state.edition).zip(cell.span()) else {
        return;
    };
    let name = row.info.spelling;
    if let Some(cause) = NoEffect::of(state, row) {
        return warnings.add(&NO_EFFECT, span, || {
            let marked = operand.span().filter(|&it| it != span && cause.is_of_operand());
            Diagnostic::lint(&NO_EFFECT, format!("`{name}` did nothing: {}", cause.reason(operand)))
                .related(marked, "the operand")
        });
    }
    let mut add = |lint, what: String| {
        warnings.add(lint, span, || Diagnostic::lint(lint, format!("`{name}` {what}")));
    };
    let misread = |cell: &Cell| {
        misread_as(cell, state.edition).map(|it| format!("took {} for {it}", cell.description()))
    };
    match (row.instruction, state.buffer.cell()) {
        (Instruction::Multiply, None) => add(&NOT_A_NUMBER, "took the empty buffer for 0".into()),
        (Instruction::Add | Instruction::Multiply, buffer) => {
            if let Some(what) = [operand].into_iter().chain(buffer).find_map(misread) {
                add(&NOT_A_NUMBER, what);
            }
        }
        (Instruction::ToNumber | Instruction::ToCharacter | Instruction::Read, _)
            if operand.is_loop()
                && let Some(what) = misread(operand) =>
        {
            add(&NOT_A_NUMBER, what);
        }
        (Instruction::Write, Some(text @ Cell::Stapled(tape)))
            if tape.cells().any(Cell::is_loop) =>
        {
            add(
                &SUB_LOOP_NOT_WRITTEN,
                format!("left out what is in the sub-loops of `{}`", text.brief()),
            );
        }
        _ => {}
    }
}

/// The integer that `cell` counts as, if that is not what it looks like.
fn misread_as(cell: &Cell, edition: Edition) -> Option<&'static str> {
    let is_padding = |c: char| c == ':';
    if let Some(c) = cell.char() {
        let is_meant = cell.known_integer(edition).is_some() || c.scalar().is_some_and(is_padding);
        return (!is_meant).then_some("0");
    }
    let tape = cell.tape().filter(|tape| tape.len() <= NUMBER_CELLS)?;
    let chars: Vec<char> = tape.cells().filter_map(Cell::scalar).collect();
    if !chars.iter().any(char::is_ascii_digit) {
        return (!chars.into_iter().all(is_padding)).then_some("0");
    }
    let is_fraction = |three: &[char]| matches!(three, ['0'..='9', '.' | '/', '0'..='9']);
    chars.windows(3).any(is_fraction).then_some("the integer that its digits spell")
}
