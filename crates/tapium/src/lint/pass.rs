//! What one pass of a simple loop does to the cell that the loop tests.

use crate::instruction::{Embedded, Instruction, Meaning, Type};
use crate::parse::Program;

/// The most instructions of inner loops, tuples and macros that are followed for one loop, so that
/// all loops together take linear time.
const MOST_INNER: usize = 64;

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
    /// to follow. Calls are followed if `definitions` counts those of each name.
    pub(crate) fn of(program: &Program, start: usize, definitions: &[u32]) -> Option<Self> {
        let mut walk = Walk { program, definitions, pass: Self::default(), offset: 0, inner: 0 };
        walk.body(start, Part::Own)?;
        (walk.offset == 0).then_some(walk.pass)
    }
}

struct Walk<'a> {
    program: &'a Program,
    definitions: &'a [u32],
    pass: Pass,
    /// From the tested cell to the pointer.
    offset: i64,
    /// The instructions followed that are not the loop's own.
    inner: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    Own,
    /// A macro that runs once in each pass.
    Called,
    /// Code that may run any number of times.
    Repeated,
}

impl Walk<'_> {
    /// Follows the loop, tuple or macro that begins at `start`, and gives the index of its end.
    fn body(&mut self, start: usize, part: Part) -> Option<usize> {
        let mut index = start;
        loop {
            index += 1;
            self.inner += usize::from(part != Part::Own);
            match *self.program.instructions.get(index).filter(|_| self.inner <= MOST_INNER)? {
                Instruction::LoopEnd { .. }
                | Instruction::TupleEnd { .. }
                | Instruction::Return => {
                    return Some(index);
                }
                Instruction::LoopStart { .. } | Instruction::TupleStart { .. } => {
                    let offset = self.offset;
                    index = self.body(index, Part::Repeated).filter(|_| self.offset == offset)?;
                }
                Instruction::Call { name } => self.call(name as usize, part)?,
                instruction => self.plain(instruction, index, part)?,
            }
        }
    }

    fn call(&mut self, name: usize, part: Part) -> Option<()> {
        match (self.program.meanings[name], self.definitions.get(name)?) {
            (Meaning::Macro { start }, 1) => {
                self.body(start as usize, part.max(Part::Called)).map(drop)
            }
            (Meaning::Embedded(embedded), 0) => {
                (self.offset != 0 || embedded == Embedded::Push).then_some(())
            }
            _ => None,
        }
    }

    fn plain(&mut self, instruction: Instruction, index: usize, part: Part) -> Option<()> {
        let Self { program, pass, offset, .. } = self;
        let written = |count| program.counts.get(count);
        match instruction {
            Instruction::Right(count) => *offset = offset.checked_add(written(count)?)?,
            Instruction::Left(count) => *offset = offset.checked_sub(written(count)?)?,
            // A cell that is printed as a character is no counter.
            Instruction::Write(Type::Char) if *offset == 0 => return None,
            Instruction::Write(_) => pass.prints = true,
            Instruction::Add(_) | Instruction::Subtract(_) | Instruction::String { .. }
                if *offset != 0 => {}
            _ if part == Part::Repeated => return None,
            Instruction::Add(count) => pass.change = pass.change.checked_add(written(count)?)?,
            Instruction::Subtract(count) => {
                pass.change = pass.change.checked_sub(written(count)?)?;
            }
            Instruction::String { .. } => (pass.string, pass.change) = (Some(index), 0),
            _ => return None,
        }
        Some(())
    }
}
