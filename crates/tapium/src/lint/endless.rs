//! Loops and macros that cannot end.

use esorun_core::Limit;
use esorun_core::analysis::Findings;
use esorun_core::diagnostic::Diagnostic;
use esorun_core::lint::Lint;
use esorun_core::store::MeteredVec;

use crate::instruction::{Instruction, Meaning, Type};
use crate::parse::{Definition, Program};

pub(super) const NEVER_ENDS: Lint = Lint::new(
    "never-ends",
    "A loop never changes the cell that it tests, or a macro always calls itself.",
    "A loop does not count by itself: each pass must change its cell, usually with `-`, or end on \
     another cell. A macro that calls itself must do so inside a loop, which can be skipped. A \
     loop that prints may be meant to go on for ever, and is reported only after a count.",
)
.example("+3 { > +2 < } > .#", "+3 { - > +2 < } > .#");

pub(super) fn check(program: &Program, findings: &mut Findings) -> Result<(), Limit> {
    for (start, instruction) in program.instructions.iter().enumerate() {
        if let Instruction::LoopStart { .. } = instruction
            && is_endless(program, start) == Some(true)
        {
            findings.report(
                Diagnostic::lint(&NEVER_ENDS, "once it is entered, this loop never ends")
                    .at(program.span(start), "no pass changes the cell that it tests")
                    .help("count the cell down with `-`, or repeat with a tuple: `( ... )3`"),
            );
        }
    }
    let mut definitions = MeteredVec::new();
    definitions.resize(program.meanings.len(), 0_u32)?;
    program.definitions.iter().for_each(|definition| definitions[definition.name as usize] += 1);
    for &definition in
        program.definitions.iter().filter(|each| definitions[each.name as usize] == 1)
    {
        if let Some(call) = certain_recursion(program, definition) {
            findings.report(
                Diagnostic::lint(&NEVER_ENDS, "this macro always calls itself")
                    .at(program.span(call), "the calls pile up until the memory limit")
                    .help("put the call in a loop that is skipped when the work is done"),
            );
        }
    }
    Ok(())
}

/// Whether the loop at `start` is endless by mistake. `None` if its body is not plain enough to
/// tell. It stops at any inner loop, so each instruction is looked at once.
fn is_endless(program: &Program, start: usize) -> Option<bool> {
    let written = |count| program.counts.get(count);
    let (mut offset, mut change, mut prints) = (0_i64, 0_i64, false);
    for &instruction in &program.instructions[start + 1..] {
        match instruction {
            Instruction::Right(count) => offset = offset.checked_add(written(count)?)?,
            Instruction::Left(count) => offset = offset.checked_sub(written(count)?)?,
            Instruction::Add(count) if offset == 0 => change = change.wrapping_add(written(count)?),
            Instruction::Subtract(count) if offset == 0 => {
                change = change.wrapping_sub(written(count)?)
            }
            Instruction::Add(_) | Instruction::Subtract(_) | Instruction::String { .. }
                if offset != 0 => {}
            // A cell that is printed as a character is no counter.
            Instruction::Write(Type::Char) if offset == 0 => return None,
            Instruction::Write(_) => prints = true,
            Instruction::LoopEnd { .. } => break,
            _ => return None,
        }
    }
    let follows_count = matches!(
        program.instructions[..start],
        [.., Instruction::Add(count)] if written(count) > Some(1)
    );
    Some(offset == 0 && change == 0 && (!prints || follows_count))
}

/// The macro's call of itself, if nothing before that can branch, read, or end the program.
fn certain_recursion(program: &Program, definition: Definition) -> Option<usize> {
    for index in definition.start as usize + 1..definition.end as usize {
        match program.instructions[index] {
            Instruction::Call { name } if name == definition.name => return Some(index),
            Instruction::Call { name }
                if matches!(program.meanings[name as usize], Meaning::Macro { .. }) =>
            {
                break;
            }
            Instruction::LoopStart { .. }
            | Instruction::TupleStart { .. }
            | Instruction::Define { .. }
            | Instruction::Read(_) => break,
            _ => {}
        }
    }
    None
}
