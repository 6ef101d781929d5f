//! Warnings about the next step, for `--warn`.

use esorun_core::diagnostic::Diagnostic;
use esorun_core::io::Warnings;
use esorun_core::lint::Lint;

use super::step::character;
use crate::edition::Edition;
use crate::instruction::{Instruction, OperandType, Row};
use crate::state::{Cell, State};

pub(crate) const NO_EFFECT: Lint = Lint::new(
    "no-effect",
    "An instruction did nothing.",
    "An instruction does nothing when its operand has the wrong type, and `V`, `O` and `Q` do \
     nothing when the buffer is empty. Programs branch on this, but often a cell too many or too \
     few has shifted the operand. `--trace` shows the operand that each step used.",
)
.example("C+O}x3", "C+O}43")
.at_run_time();

pub(crate) const NOT_A_NUMBER: Lint = Lint::new(
    "not-a-number",
    "`+` or `*` took something that is no integer for one.",
    "A loop counts as its digits and `-` signs, whatever else it holds: `[1.5]` is 15, and `[abc]` \
     is 0. A buffer that is empty or holds another character counts as 0. Stape has only integers.",
)
.example("C+O}[1.25]2", "C+O}[0125]2")
.at_run_time();

pub(crate) const SUB_LOOP_NOT_WRITTEN: Lint = Lint::new(
    "sub-loop-not-written",
    "`O` wrote a loop that has another inside it.",
    "`O` does not write the cells of a sub-loop: `mirror` writes `[]`, and `pointer` nothing. In \
     `pointer`, `Q` writes them, and `\\[` and `\\]` are the brackets as characters.",
)
.example(
    "#!/usr/bin/env -S esorun --edition pointer\n[a[0] = 1]HCO_",
    "#!/usr/bin/env -S esorun --edition pointer\n[a\\[0\\] = 1]HCO_",
)
.at_run_time();

/// How many of a loop's cells are looked at to tell whether it is a number.
const NUMBER_CELLS: usize = 64;

pub(super) fn warn(state: &State, warnings: &mut Warnings) {
    let (cell, operand) = (state.cell(), state.operand());
    let Some((row, span)) = cell.row(state.edition).zip(cell.span()) else {
        return;
    };
    let name = row.info.spelling;
    if let Some(reason) = why_no_effect(state, row) {
        return warnings.add(&NO_EFFECT, span, || {
            let marked = operand.span().filter(|&it| it != span && reason.starts_with("its"));
            Diagnostic::lint(&NO_EFFECT, format!("`{name}` did nothing: {reason}"))
                .related(marked, "the operand")
        });
    }
    let mut add = |lint, what: String| {
        warnings.add(lint, span, || Diagnostic::lint(lint, format!("`{name}` {what}")));
    };
    match (row.instruction, state.buffer.cell()) {
        (Instruction::Multiply, None) => add(&NOT_A_NUMBER, "took the empty buffer for 0".into()),
        (Instruction::Add | Instruction::Multiply, buffer) => {
            for cell in [Some(operand), buffer].into_iter().flatten() {
                if let Some(reading) = misread(cell, state.edition) {
                    add(&NOT_A_NUMBER, format!("took {} for {reading}", cell.description()));
                }
            }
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

/// Why the instruction of `row`, which is the next to run, will do nothing.
fn why_no_effect(state: &State, row: &Row) -> Option<String> {
    let State { edition, current, buffer, .. } = state;
    let (operand, is_mirror) = (state.operand(), *edition == Edition::Mirror);
    if is_mirror && current.ip() == current.pointer() {
        return Some("the 0 pointer is on it".to_owned());
    }
    let wanted = match row.operand {
        _ if operand.has_type(row.operand, *edition) => None,
        OperandType::Character => Some(", not a character"),
        OperandType::Integer => Some(", not an integer"),
        OperandType::Loop => Some(", not a loop"),
        OperandType::Any | OperandType::Unchecked => Some(""),
    };
    let is_code =
        || operand.integer(*edition).ok().flatten().as_ref().and_then(character).is_some();
    let ends = [current.ip(), current.operand(*edition)];
    match row.instruction {
        _ if let Some(wanted) = wanted => {
            Some(format!("its operand is {}{wanted}", operand.description()))
        }
        Instruction::Paste | Instruction::Write | Instruction::WriteFlat
            if buffer.cell().is_none() =>
        {
            Some("the buffer is empty".to_owned())
        }
        Instruction::ToCharacter if !is_code() => {
            Some(format!("its operand is {}, not a character's code", operand.description()))
        }
        Instruction::Staple | Instruction::StapleAndEnter
            if is_mirror && (ends[0] < current.pointer()) != (ends[1] < current.pointer()) =>
        {
            Some("the 0 pointer lies between it and its operand".to_owned())
        }
        _ => None,
    }
}

/// What arithmetic takes `cell` for, if that is not what it looks like.
fn misread(cell: &Cell, edition: Edition) -> Option<&'static str> {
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
