//! The operators that make, enter, leave and open loops.

use std::mem;

use esorun_core::Limit;
use esorun_core::store::Shared;

use super::Stapler;
use crate::cell::Cell;
use crate::edition::Edition;
use crate::loops::Loop;

impl Stapler {
    /// `<`
    pub(super) fn staple(&mut self) -> Result<(), Limit> {
        self.staple_between().map(drop)
    }

    /// `>`
    pub(super) fn staple_and_enter(&mut self) -> Result<(), Limit> {
        self.staple_between()?.map_or(Ok(()), |index| self.enter(index))
    }

    /// Staples the cells between operator and operand, and gives the index of the new loop.
    fn staple_between(&mut self) -> Result<Option<usize>, Limit> {
        let Self { current, edition, .. } = self;
        let operand = current.operand_index(*edition);
        let Some(copy) = current.tape.get(operand).map(Cell::copy) else {
            return Ok(None);
        };
        let (low, high) = (current.ip.min(operand), current.ip.max(operand));
        let between = (low + 1).min(high)..high;
        let (replaced, ip) = match edition {
            // The count between would be odd.
            Edition::Mirror if between.contains(&current.pointer) => return Ok(None),
            Edition::Mirror if operand == high => (low + 1..high + 1, low),
            Edition::Mirror => (low..high, low + 1),
            Edition::Pointer => (low..high + 1, low - 1),
        };
        current.tape.make_mut()?.staple(replaced.clone(), between)?;
        current.ip = ip;
        if current.pointer >= replaced.end {
            current.pointer -= replaced.len() - 1;
        } else {
            current.pointer = current.pointer.min(replaced.start);
        }
        current.refit()?;
        self.buffer = Some(copy);
        Ok(Some(replaced.start))
    }

    /// `=`, for the cell at `index`.
    #[inline(always)]
    pub(super) fn enter(&mut self, index: usize) -> Result<(), Limit> {
        self.parents.reserve(1)?;
        let Some(cell) = self.current.cell_mut(index)? else {
            return Ok(());
        };
        if !matches!(cell, Cell::Visited(visited) if visited.is_unique()) {
            make_enterable(cell)?;
        }
        match mem::replace(cell, Cell::HOLES) {
            // The box that held the inner loop holds the outer one until `_` trades them back.
            Cell::Visited(mut boxed) => {
                self.current.ip = index;
                mem::swap(&mut self.current, boxed.make_mut()?);
                self.current.ip = 0;
                self.parents.push(boxed)?;
            }
            other => *cell = other,
        }
        Ok(())
    }

    /// `_`
    #[inline(always)]
    pub(super) fn leave(&mut self) -> Result<(), Limit> {
        if let Some(mut boxed) = self.parents.pop() {
            let parent = boxed.make_mut()?;
            parent.tape.make_mut()?;
            mem::swap(&mut self.current, parent);
            if let Some(cell) = self.current.cell_mut(self.current.ip)? {
                *cell = Cell::Visited(boxed);
            }
        }
        Ok(())
    }

    /// `{`
    pub(super) fn unstaple_operand(&mut self) -> Result<(), Limit> {
        self.unstaple(self.current.operand_index(self.edition))
    }

    /// `}`
    pub(super) fn unstaple_current(&mut self) -> Result<(), Limit> {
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

    /// Replaces the loop at `index` by its cells and the holes that its staple leaves.
    fn unstaple(&mut self, index: usize) -> Result<(), Limit> {
        let Self { current, edition, .. } = self;
        let Some(inner) = current.tape.get(index).map_or(Ok(None), Cell::to_tape)? else {
            return Ok(());
        };
        let tape = current.tape.make_mut()?;
        let len = tape.len();
        if let Some(cell) = tape.get_mut(index) {
            *cell = Cell::HOLES;
        }
        tape.splice(index, inner)?;
        // A pointer on the opened cell ends on the first holes.
        let first_moved = match edition {
            Edition::Mirror => index,
            Edition::Pointer => {
                tape.insert(index, Cell::HOLES)?;
                index + 1
            }
        };
        let added = tape.len() - len;
        for pointer in [&mut current.ip, &mut current.pointer] {
            if *pointer >= first_moved {
                *pointer += added;
            }
        }
        current.refit()
    }
}

/// Gives a loop pointers that it shares with no copy. A character stays as it is.
#[cold]
fn make_enterable(cell: &mut Cell) -> Result<(), Limit> {
    if let Cell::Visited(visited) = cell {
        visited.make_mut()?;
    } else if let Some(tape) = cell.to_tape()? {
        *cell = Cell::Visited(Shared::new(Loop::new(tape))?);
    }
    Ok(())
}
