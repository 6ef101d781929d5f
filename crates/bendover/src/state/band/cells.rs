use std::mem;

use esorun_core::Limit;
use esorun_core::store::MeteredVec;

use crate::state::value::Value;

/// The values along the band. Beyond those that are stored, it is ε for ever.
///
/// They are a gap buffer whose gap is filled with ε. It lies before the cell that was last cloned,
/// split or snipped, so another such edit there moves nothing. Unlike the core's `GapVec`, it is
/// always one slice, so finding a cell takes one comparison, and a flattener can borrow two at
/// once.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cells {
    slots: MeteredVec<Value>,
    gap_start: usize,
    gap_len: usize,
}

impl Cells {
    /// An index from which all cells are ε.
    pub(crate) fn stored(&self) -> usize {
        self.slots.len() - self.gap_len
    }

    fn slot(&self, index: usize) -> usize {
        if index < self.gap_start { index } else { index + self.gap_len }
    }

    pub(crate) fn get(&self, index: usize) -> &Value {
        self.slots.get(self.slot(index)).unwrap_or(&Value::Empty)
    }

    /// The value to change, if the cell is stored.
    pub(crate) fn get_mut(&mut self, index: usize) -> Option<&mut Value> {
        let slot = self.slot(index);
        self.slots.get_mut(slot)
    }

    /// Two values to change, if both cells are stored and `inner` comes before `outer`.
    pub(crate) fn pair_mut(&mut self, inner: usize, outer: usize) -> Option<[&mut Value; 2]> {
        let (inner, outer) = (self.slot(inner), self.slot(outer));
        let (before, rest) = self.slots.split_at_mut_checked(outer)?;
        Some([before.get_mut(inner)?, rest.first_mut()?])
    }

    pub(crate) fn set(&mut self, index: usize, value: Value) -> Result<(), Limit> {
        match self.get_mut(index) {
            Some(cell) => cell.set(value),
            None if value.is_empty() => {}
            None => {
                self.slots.resize(self.slot(index), Value::Empty)?;
                self.slots.push(value)?;
            }
        }
        Ok(())
    }

    /// Makes two cells of one: `inner` gives the inner cell, and may change the outer.
    pub(super) fn divide(
        &mut self,
        index: usize,
        inner: impl FnOnce(&mut Value) -> Result<Value, Limit>,
    ) -> Result<(), Limit> {
        if self.gap_start != index && !self.move_gap_to(index) {
            return Ok(());
        }
        if self.gap_len == 0 {
            self.widen_gap()?;
        }
        let slot = index + self.gap_len;
        if let Some(cell) = self.slots.get_mut(slot) {
            let value = inner(cell)?;
            self.gap_len -= 1;
            self.fill(slot - 1, value);
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn remove(&mut self, index: usize) {
        if (self.gap_start == index || self.move_gap_to(index))
            && let Some(cell) = self.slots.get_mut(index + self.gap_len)
        {
            cell.set(Value::Empty);
            self.gap_len += 1;
        }
    }

    /// Moves the gap before the cell `index`, if that is stored. This is no further than the
    /// pointer has moved since the last edit.
    #[inline(always)]
    fn move_gap_to(&mut self, index: usize) -> bool {
        if index >= self.stored() {
            return false;
        }
        if self.gap_start + 1 == index {
            self.move_across_gap(self.gap_start + self.gap_len, self.gap_start);
        } else if self.gap_start == index + 1 {
            self.move_across_gap(index, index + self.gap_len);
        } else {
            self.move_gap_far(index);
        }
        self.gap_start = index;
        true
    }

    #[inline(never)]
    fn move_gap_far(&mut self, index: usize) {
        (self.gap_start..index).for_each(|slot| self.move_across_gap(slot + self.gap_len, slot));
        (index..self.gap_start)
            .rev()
            .for_each(|slot| self.move_across_gap(slot, slot + self.gap_len));
    }

    fn move_across_gap(&mut self, from: usize, to: usize) {
        let value = mem::take(&mut self.slots[from]);
        self.fill(to, value);
    }

    /// Puts `value` in a slot of the gap, whose ε needs no dropping.
    fn fill(&mut self, slot: usize, value: Value) {
        mem::forget(mem::replace(&mut self.slots[slot], value));
    }

    #[cold]
    #[inline(never)]
    fn widen_gap(&mut self) -> Result<(), Limit> {
        let added = self.slots.len() / 4 + 8;
        self.slots.resize(self.slots.len() + added, Value::Empty)?;
        self.slots[self.gap_start..].rotate_right(added);
        self.gap_len += added;
        Ok(())
    }
}
