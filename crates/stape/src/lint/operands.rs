//! Lints on cells of code, and on the operands that they got in the dry run.

use esorun_core::diagnostic::Diagnostic;

use super::list::{BRACKETED_CHARACTER, NO_SUCH_INSTRUCTION, STRAY_SPACE, WRONG_EDITION};
use super::outline::{Outline, Role};
use crate::edition::Edition;
use crate::instruction::{Instruction, OperandType};
use crate::state::Tape;

pub(super) fn lint(outline: &Outline<'_>, report: &mut impl FnMut(Diagnostic)) {
    outline
        .loops_with(Role::Code)
        .find_map(|tape| wrong_edition(outline, tape))
        .into_iter()
        .for_each(&mut *report);
    for (cell, tape, index) in outline.code_cells() {
        let found = match cell.instruction() {
            Some(_) => stray_space(outline, tape, index)
                .or_else(|| bracketed_character(outline, tape, index)),
            None => no_such_instruction(outline, tape, index),
        };
        found.into_iter().for_each(&mut *report);
    }
}

fn wrong_edition(outline: &Outline<'_>, tape: &Tape) -> Option<Diagnostic> {
    let (cell, _) = tape.cells().zip(1..).find(|&(cell, index)| {
        let may_be_data = || {
            let image = tape.cell(tape.len() - index);
            !outline.run.is_complete() && image.is_one_of("CX#")
        };
        cell.instruction().is_none()
            && cell.row(Edition::Pointer).is_some()
            && outline.is_only_passed(cell)
            && !outline.text_after(cell).starts_with(char::is_lowercase)
            && !may_be_data()
    })?;
    let message = format!("this runs as `mirror`, where `{}` does nothing", cell.brief());
    Some(
        Diagnostic::lint(&WRONG_EDITION, message)
            .at(cell.span(), "an instruction only in `pointer`")
            .help("make the first line `#!/usr/bin/env -S esorun --edition pointer`"),
    )
}

/// The instruction at `index` gets a space, while the value next to that is never used.
fn stray_space(outline: &Outline<'_>, tape: &Tape, index: usize) -> Option<Diagnostic> {
    let row = tape.cell(index).row(outline.edition)?;
    let at = outline.first_operand(tape, index)?;
    let space = Some(tape.cell(at)).filter(|cell| cell.is_one_of(" \t"))?;
    let is_suspect = match row.operand {
        OperandType::Integer | OperandType::Loop => true,
        _ => outline.run.is_complete() && tape.cell(index).is_one_of("CX"),
    };
    let span = space.span().filter(|_| is_suspect)?;
    let neighbours = [at - 1, (at + 1) % tape.len()].map(|index| tape.cell(index));
    let meant = neighbours.into_iter().find(|cell| {
        let touches =
            outline.span(cell).is_some_and(|it| it.end == span.start || it.start == span.end);
        touches
            && cell.has_type(OperandType::Integer, outline.edition)
            && !outline.run.facts(cell).is_used
    })?;
    let message = format!(
        "`{}` gets this space as its operand, and not `{}`",
        row.info.spelling,
        meant.brief()
    );
    Some(
        Diagnostic::lint(&STRAY_SPACE, message)
            .at(span, "")
            .related(tape.cell(index).span(), "the instruction")
            .help("a space within a line is a cell: remove it, or break the line instead"),
    )
}

/// A `J` or a `#` that gets one character in a loop, and so takes no character.
fn bracketed_character(outline: &Outline<'_>, tape: &Tape, index: usize) -> Option<Diagnostic> {
    let effect = match tape.cell(index).instruction()? {
        Instruction::ReadThrough => "`J` reads all the input",
        Instruction::ToNumber if outline.edition == Edition::Pointer => "`#` gives 0",
        _ => return None,
    };
    let operand = tape.cell(outline.first_operand(tape, index)?);
    let inner = operand.tape().filter(|inner| inner.len() == 2)?.cell(1);
    let is_meant = inner.is_loop() || inner.is_one_of(":0123456789") || !outline.run.is_straight();
    let message = format!("{effect}: its operand `{}` is a loop, not a character", operand.brief());
    let warning = Diagnostic::lint(&BRACKETED_CHARACTER, message).at(operand.span(), "");
    (!is_meant).then(|| warning.help("leave out the brackets"))
}

/// A `-`, `/` or small `c` that would get a value which nothing else uses.
fn no_such_instruction(outline: &Outline<'_>, tape: &Tape, index: usize) -> Option<Diagnostic> {
    let cell = tape.cell(index);
    let help = match cell.scalar()? {
        '-' => "to subtract, add a negative number, such as `[-7]`",
        '/' => "Stape has no division",
        'c' => "instructions are capitals",
        _ => return None,
    };
    let operand = tape.cell(outline.first_operand(tape, index)?);
    let is_suspect = outline.run.is_straight()
        && outline.is_only_passed(cell)
        && tape.cell(index + 1).is_one_of("OQo")
        && operand.has_type(OperandType::Integer, outline.edition)
        && !operand.is_one_of("-")
        && !outline.run.facts(operand).is_used;
    is_suspect.then(|| {
        let message =
            format!("`{}` is no instruction, so `{}` is never used", cell.brief(), operand.brief());
        Diagnostic::lint(&NO_SUCH_INSTRUCTION, message).at(cell.span(), "").help(help)
    })
}
