//! The operators that make, enter, leave and open loops.

use std::mem;

use esorun_core::Limit;
use esorun_core::machine::{Machine, Stop};
use esorun_core::store::Shared;

use super::Stapler;
use crate::cell::Cell;
use crate::edition::Edition;
use crate::loops::Loop;
use crate::tape::Tape;

/// The operators that a sprint cannot run.
#[derive(Clone, Copy, Debug)]
pub(super) enum Stapling {
    Staple,
    StapleAndEnter,
    Enter,
    Leave,
    UnstapleOperand,
    UnstapleCurrent,
}

impl Stapler {
    #[inline(always)]
    pub(super) fn restaple(&mut self, stapling: Stapling, edition: Edition) -> Result<(), Stop> {
        Ok(match stapling {
            Stapling::Staple => self.rearrange(|it| it.staple().map(drop)),
            Stapling::StapleAndEnter => {
                self.rearrange(|it| it.staple()?.map_or(Ok(()), |index| it.enter(index)))
            }
            Stapling::Enter => self.enter(self.current.operand_index(edition)),
            Stapling::Leave | Stapling::UnstapleCurrent if self.parents.is_empty() => {
                return Err(Stop::Halted);
            }
            Stapling::Leave => self.leave(),
            Stapling::UnstapleOperand => {
                self.rearrange(|it| it.unstaple(it.current.operand_index(it.edition)))
            }
            Stapling::UnstapleCurrent => self.rearrange(Self::unstaple_current),
        }?)
    }

    /// Runs an operator that moves cells. A limit that cuts it short may leave the pointers
    /// beyond the tape, so they go to the staple, and the operator's place is kept for the message.
    #[inline(never)]
    fn rearrange(&mut self, operator: fn(&mut Self) -> Result<(), Limit>) -> Result<(), Limit> {
        let position = self.position();
        operator(self).inspect_err(|_| {
            let Loop { tape, ip, pointer, .. } = &mut self.current;
            [ip, pointer].into_iter().filter(|it| **it >= tape.len()).for_each(|it| *it = 0);
            self.cut_short = position;
        })
    }

    /// `<`, which gives the index of the new loop unless it fails.
    fn staple(&mut self) -> Result<Option<usize>, Limit> {
        let Self { current, edition, buffer, .. } = self;
        let operand = current.operand_index(*edition);
        let (low, high) = (current.ip.min(operand), current.ip.max(operand));
        let between = (low + 1).min(high)..high;
        let (replaced, ip) = match edition {
            _ if operand == 0 => return Ok(None),
            // The count between would be odd.
            Edition::Mirror if between.contains(&current.pointer) => return Ok(None),
            Edition::Mirror if operand == high => (low + 1..high + 1, low),
            Edition::Mirror => (low..high, low + 1),
            Edition::Pointer => (low..high + 1, low - 1),
        };
        buffer.copy(current.tape.cell(operand));
        let ring = current.tape.make_mut()?.edit();
        let inner = Tape::new(ring.cut_out(replaced.clone(), between)?, None)?;
        ring.insert(replaced.start, Cell::Stapled(inner))?;
        current.ip = ip;
        if current.pointer >= replaced.end {
            current.pointer -= replaced.len() - 1;
        } else {
            current.pointer = current.pointer.min(replaced.start);
        }
        current.refit()?;
        Ok(Some(replaced.start))
    }

    /// `=`, for the cell at `index`.
    fn enter(&mut self, index: usize) -> Result<(), Limit> {
        let cell = self.current.cell_mut(index)?;
        if let Cell::Visited(visited) = cell {
            visited.make_mut()?.ip = 0;
        } else if let Some(tape) = cell.to_tape()? {
            *cell = Cell::Visited(Shared::new(Loop::new(tape))?);
        }
        self.descend(index)
    }

    /// Makes the visited loop at `index` the current one. Any other cell stays as it is.
    pub(super) fn descend(&mut self, index: usize) -> Result<(), Limit> {
        self.parents.reserve(1)?;
        let cell = self.current.cell_mut(index)?;
        match mem::replace(cell, Cell::HOLES) {
            // The box that held the inner loop holds the outer one until `_` trades them back.
            Cell::Visited(mut boxed) => {
                self.current.ip = index;
                mem::swap(&mut self.current, boxed.make_mut()?);
                self.parents.push(boxed)?;
            }
            other => *cell = other,
        }
        Ok(())
    }

    /// `_`
    fn leave(&mut self) -> Result<(), Limit> {
        let Some(boxed) = self.parents.last_mut() else {
            return Ok(());
        };
        // Only a clone of the whole machine shares a parent, but the copy may be refused.
        let parent = boxed.make_mut()?;
        parent.tape.make_mut()?;
        mem::swap(&mut self.current, parent);
        let cell = self.current.cell_mut(self.current.ip)?;
        if let Some(boxed) = self.parents.pop() {
            cell.overwrite(Cell::Visited(boxed));
        }
        Ok(())
    }

    /// `}`
    fn unstaple_current(&mut self) -> Result<(), Limit> {
        let inner_ip = self.current.ip;
        self.leave()?;
        let index = self.current.ip;
        self.unstaple(index)?;
        self.current.ip = match self.edition {
            Edition::Mirror => index + inner_ip - 1,
            Edition::Pointer => index + inner_ip,
        };
        Ok(())
    }

    /// `{`: replaces the loop at `index` by its cells and the holes that its staple leaves.
    fn unstaple(&mut self, index: usize) -> Result<(), Limit> {
        let Self { current, edition, .. } = self;
        let Some(mut inner) = current.tape.cell(index).to_tape()? else {
            return Ok(());
        };
        *current.cell_mut(index)? = Cell::HOLES;
        let ring = current.tape.make_mut()?.edit();
        let len = ring.len();
        match inner.get_mut() {
            Some(longer) if longer.len() > len => ring.wrap_around(index, longer.edit())?,
            _ => ring.insert_copy(index, &inner)?,
        }
        // A pointer on the opened cell ends on the first holes.
        let first_moved = match edition {
            Edition::Mirror => index,
            Edition::Pointer => {
                ring.insert(index, Cell::HOLES)?;
                index + 1
            }
        };
        let added = ring.len() - len;
        for pointer in [&mut current.ip, &mut current.pointer] {
            if *pointer >= first_moved {
                *pointer += added;
            }
        }
        current.refit()
    }
}
