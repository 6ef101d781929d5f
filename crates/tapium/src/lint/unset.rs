//! Cells that are used before anything has set them, up to the program's first loop or call.

use std::collections::BTreeSet;

use esorun_core::analysis::Findings;
use esorun_core::diagnostic::Diagnostic;

use super::list::UNSET_CELL;
use super::unreachable::skipped_loop;
use crate::instruction::{Embedded, Instruction, Meaning, Operator, Type};
use crate::parse::Program;

/// The most cells that are followed.
const MOST_CELLS: usize = 1_000;

pub(super) fn check(program: &Program, findings: &mut Findings) {
    if let Some(warning) = first_warning(program) {
        findings.report(warning);
    }
}

fn first_warning(program: &Program) -> Option<Diagnostic> {
    let (mut index, mut pointer, mut set) = (0, 0_i64, BTreeSet::new());
    let still_zero = |pointer| format!("the pointer is on cell {pointer}, which is still 0");
    while pointer >= 0 && set.len() <= MOST_CELLS {
        match *program.instructions.get(index)? {
            Instruction::Right(count) => {
                pointer = pointer.checked_add(program.counts.get(count)?)?
            }
            Instruction::Left(count) => {
                pointer = pointer.checked_sub(program.counts.get(count)?)?
            }
            Instruction::Write(Type::String) if !set.is_empty() && !set.contains(&pointer) => {
                return Some(
                    Diagnostic::lint(&UNSET_CELL, "this `.%` prints 0")
                        .at(program.span(index), still_zero(pointer))
                        .help("move to the cell that holds the string"),
                );
            }
            Instruction::Write(_) => {}
            Instruction::Add(_)
            | Instruction::Subtract(_)
            | Instruction::Read(_)
            | Instruction::String { .. } => drop(set.insert(pointer)),
            Instruction::Call { name } => {
                let Meaning::Embedded(function) = program.meanings[name as usize] else { break };
                let is_alone = set.contains(&pointer) && !set.contains(&pointer.checked_add(1)?);
                if is_alone && is_pointless_with_zero(program, index, function) {
                    let message = format!("the operand of this `{}` is 0", program.text(index));
                    return Some(
                        Diagnostic::lint(&UNSET_CELL, message)
                            .at(program.span(index), "nothing has set the cell on the right")
                            .help("put the operands side by side, and move to the left one"),
                    );
                }
                set.insert(pointer);
            }
            Instruction::Define { definition } => {
                let definition = program.definitions[definition as usize];
                // From here on the name of that function means something else.
                if let Meaning::Embedded(_) = program.meanings[definition.name as usize] {
                    break;
                }
                index = definition.end as usize;
            }
            Instruction::LoopStart { .. }
                if !set.contains(&pointer) && !program.edition.loops_on(0) =>
            {
                return Some(skipped_loop(program, index)?.note(still_zero(pointer)));
            }
            _ => break,
        }
        index += 1;
    }
    None
}

/// Whether the call at `index` can hardly be meant if the cell on the right is 0.
fn is_pointless_with_zero(program: &Program, index: usize, function: Embedded) -> bool {
    let is_printed = matches!(program.instructions.get(index + 1), Some(Instruction::Write(_)));
    match function {
        // `mul` is the usual way to clear a cell.
        Embedded::Operator(operator) if !program.edition.has_stack() => {
            operator != Operator::Mul || is_printed
        }
        _ => false,
    }
}
