//! What one pass of a simple loop does to the cell that the loop tests.

use crate::instruction::{Instruction, Type};
use crate::parse::Program;

#[derive(Clone, Copy, Default)]
pub(crate) struct Pass {
    /// What it adds to the cell, after the string if there is one.
    pub(crate) change: i64,
    /// The index of the last string that it stores in the cell.
    pub(crate) string: Option<usize>,
    pub(crate) prints: bool,
}

impl Pass {
    /// The pass of the loop at `start`, if it ends on the cell where it began and is plain enough
    /// to follow. This stops at any inner loop, so all loops together take linear time.
    pub(crate) fn of(program: &Program, start: usize) -> Option<Self> {
        let written = |count| program.counts.get(count);
        let (mut pass, mut offset) = (Self::default(), 0_i64);
        for (index, &instruction) in program.instructions.iter().enumerate().skip(start + 1) {
            match instruction {
                Instruction::Right(count) => offset = offset.checked_add(written(count)?)?,
                Instruction::Left(count) => offset = offset.checked_sub(written(count)?)?,
                Instruction::Add(_) | Instruction::Subtract(_) | Instruction::String { .. }
                    if offset != 0 => {}
                Instruction::Add(count) => {
                    pass.change = pass.change.checked_add(written(count)?)?
                }
                Instruction::Subtract(count) => {
                    pass.change = pass.change.checked_sub(written(count)?)?;
                }
                Instruction::String { .. } => (pass.string, pass.change) = (Some(index), 0),
                // A cell that is printed as a character is no counter.
                Instruction::Write(Type::Char) if offset == 0 => return None,
                Instruction::Write(_) => pass.prints = true,
                Instruction::LoopEnd { .. } => break,
                _ => return None,
            }
        }
        (offset == 0).then_some(pass)
    }
}
