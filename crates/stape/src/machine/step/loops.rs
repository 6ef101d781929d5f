//! The instructions that enter, leave, staple and unstaple loops.

use std::mem;

use esorun_core::Limit;
use esorun_core::source::Position;
use esorun_core::store::Shared;

use crate::edition::Edition;
use crate::state::{Cell, Loop, State, Tape};

impl State {
    /// `=`, written at `site`, for the loop in `slot`.
    pub(super) fn enter(&mut self, slot: usize, site: Option<Position>) -> Result<(), Limit> {
        self.parents.reserve(1)?;
        let cell = self.current.slot_mut(slot)?;
        match cell {
            Cell::Visited(visited) if visited.is_unique() => {}
            Cell::Visited(visited) => _ = visited.make_mut()?,
            _ if let Some(tape) = cell.to_tape()? => {
                *cell = Cell::Visited(Shared::new(Loop::new(tape))?)
            }
            _ => {}
        }
        // The box that held the inner loop holds the outer one until `_` swaps them back.
        if let Cell::Visited(mut boxed) = mem::replace(cell, Cell::HOLES) {
            self.current.ip_slot = slot;
            mem::swap(&mut self.current, boxed.make_mut()?);
            self.parents.push(boxed)?;
            (self.current.ip_slot, self.current.entered_by) = (self.current.tape.slot(0), site);
        }
        Ok(())
    }

    /// `_`
    pub(super) fn leave(&mut self) -> Result<(), Limit> {
        let Some(boxed) = self.parents.last_mut() else {
            return Ok(());
        };
        // Only a clone of the whole machine shares a parent, but the copy may be refused.
        let parent = boxed.make_mut()?;
        if !parent.tape.is_unique() {
            parent.tape.make_mut()?;
        }
        mem::swap(&mut self.current, parent);
        let cell = self.current.slot_mut(self.current.ip_slot)?;
        if let Some(boxed) = self.parents.pop() {
            cell.overwrite(Cell::Visited(boxed));
        }
        Ok(())
    }

    /// `<`, which gives the slot of the new loop unless it fails.
    pub(super) fn staple(&mut self) -> Result<Option<usize>, Limit> {
        let Self { current, edition, buffer, .. } = self;
        let (operand, pointer) = (current.operand(*edition), current.pointer());
        let (low, high) = (current.ip().min(operand), current.ip().max(operand));
        let between = (low + 1).min(high)..high;
        let (replaced, ip) = match edition {
            _ if operand == 0 => return Ok(None),
            // The count between would be odd.
            Edition::Mirror if between.contains(&pointer) => return Ok(None),
            Edition::Mirror if operand == high => (low + 1..high + 1, low),
            Edition::Mirror => (low..high, low + 1),
            Edition::Pointer => (low..high + 1, low - 1),
        };
        buffer.copy(current.tape.cell(operand));
        let ring = current.tape.make_mut()?.edit();
        let inner = Tape::new(ring.cut_out(replaced.clone(), between)?, None)?;
        ring.insert(replaced.start, Cell::Stapled(inner))?;
        let pointer = if pointer >= replaced.end {
            pointer - (replaced.len() - 1)
        } else {
            pointer.min(replaced.start)
        };
        current.set_pointers(ip, pointer)?;
        Ok(Some(current.tape.slot(replaced.start)))
    }

    /// `{`: replaces the loop at `index` by its cells and the holes that its staple leaves.
    pub(super) fn unstaple(&mut self, index: usize) -> Result<(), Limit> {
        let Self { current, edition, .. } = self;
        let Some(mut inner) = current.tape.cell(index).to_tape()? else {
            return Ok(());
        };
        let pointers = [current.ip(), current.pointer()];
        *current.slot_mut(current.tape.slot(index))? = Cell::HOLES;
        let ring = current.tape.make_mut()?.edit();
        let len = ring.len();
        match inner.get_mut() {
            Some(longer) if longer.len() > len => ring.insert_longer(index, longer.edit())?,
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
        let [ip, pointer] = pointers.map(|at| if at >= first_moved { at + added } else { at });
        current.set_pointers(ip, pointer)
    }

    /// `}`
    pub(super) fn unstaple_current(&mut self) -> Result<(), Limit> {
        let inner_ip = self.current.ip();
        self.leave()?;
        let index = self.current.ip();
        self.unstaple(index)?;
        self.current.ip_slot = self.current.tape.slot(match self.edition {
            Edition::Mirror => index + inner_ip - 1,
            Edition::Pointer => index + inner_ip,
        });
        Ok(())
    }
}
