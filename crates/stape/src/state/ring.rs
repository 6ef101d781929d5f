//! The storage of a loop's cells.
//!
//! A loop is cyclic, so its cells are kept as one slice that may begin at any of them. An edit
//! rotates the slice until the edit is at its end, which costs the distance from the previous edit.
//! Unlike the core's `GapVec`, this lets a step index a plain slice, and lets stapling and
//! unstapling move only the shorter of the two loops.

use std::ops::Range;
use std::{hint, mem};

use esorun_core::Limit;
use esorun_core::meter::work;
use esorun_core::store::{MeteredVec, TryClone};

use super::cell::Cell;

/// An *index* counts from the staple, as the language does. A *slot* counts along the slice.
pub(crate) struct Ring {
    /// Unused cells that make room for rotating, and then the loop's cells.
    storage: MeteredVec<Cell>,
    margin: usize,
    /// The slot of index 0.
    staple: usize,
}

/// `from + distance` modulo `len`, where `from < len` and the distance is at most `len` each way.
#[inline]
pub(crate) fn moved(from: usize, distance: isize, len: usize) -> usize {
    let to = from.wrapping_add_signed(distance);
    if to < len {
        return to;
    }
    hint::cold_path();
    to.wrapping_add(if (to as isize) < 0 { len } else { len.wrapping_neg() })
}

impl Ring {
    /// A ring of a staple alone, with room for `capacity` more cells.
    pub(crate) fn with_capacity(capacity: usize) -> Result<Self, Limit> {
        let mut storage = MeteredVec::with_capacity(capacity + 1)?;
        storage.push(Cell::Staple)?;
        Ok(Self { storage, margin: 0, staple: 0 })
    }

    /// The number of cells, counting the staple.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.storage.len() - self.margin
    }

    #[inline]
    pub(crate) fn slot(&self, index: usize) -> usize {
        moved(self.staple, index as isize, self.len())
    }

    pub(crate) fn index(&self, slot: usize) -> usize {
        moved(slot, -(self.staple as isize), self.len())
    }

    #[inline]
    pub(crate) fn slots(&self) -> &[Cell] {
        &self.storage[self.margin..]
    }

    #[inline]
    pub(crate) fn slots_mut(&mut self) -> &mut [Cell] {
        &mut self.storage[self.margin..]
    }

    /// The cells in order, without the staple.
    pub(crate) fn cells(&self) -> impl Iterator<Item = &Cell> {
        let (before, rest) = self.slots().split_at(self.staple);
        rest[1..].iter().chain(before)
    }

    /// Adds `cell` after the last slot.
    #[inline]
    pub(crate) fn push(&mut self, cell: Cell) -> Result<(), Limit> {
        self.storage.push(cell)
    }

    /// Removes some cell, which leaves the ring fit only for dropping.
    pub(crate) fn pop(&mut self) -> Option<Cell> {
        self.storage.pop()
    }

    /// Puts `cell` before the cell at `index`.
    pub(crate) fn insert(&mut self, index: usize, cell: Cell) -> Result<(), Limit> {
        self.rotate_to(index)?;
        self.push(cell)
    }

    /// Puts copies of the cells of `other` before the cell at `index`.
    pub(crate) fn insert_copy(&mut self, index: usize, other: &Self) -> Result<(), Limit> {
        self.rotate_to(index)?;
        note_moved(other.len());
        self.storage.extend(other.cells().cloned())
    }

    /// As [`Ring::insert_copy`], but only this ring's cells move. `other` is used up.
    pub(crate) fn insert_longer(&mut self, index: usize, other: &mut Self) -> Result<(), Limit> {
        self.rotate_to(index)?;
        other.rotate_to(1)?;
        other.storage.reserve(self.len())?;
        note_moved(self.len());
        other.storage.pop();
        other.staple = other.len() + self.staple;
        other.storage.extend(self.storage.drain_from(self.margin))?;
        mem::swap(self, other);
        Ok(())
    }

    /// Removes the cells `removed`, and makes a ring of those among them that are `kept`. The
    /// cells that stay move or the kept ones do, whichever are fewer.
    pub(crate) fn cut_out(
        &mut self,
        removed: Range<usize>,
        kept: Range<usize>,
    ) -> Result<Self, Limit> {
        self.rotate_to(removed.end)?;
        let staying = self.len() - removed.len();
        let first_kept = self.margin + staying + (kept.start - removed.start);
        let mut shorter = Self::with_capacity(kept.len().min(staying))?;
        note_moved(kept.len().min(staying));
        self.storage.truncate(first_kept + kept.len());
        if kept.len() <= staying {
            shorter.storage.extend(self.storage.drain_from(first_kept))?;
            self.storage.truncate(self.margin + staying);
            return Ok(shorter);
        }
        shorter.storage.pop();
        shorter.storage.extend(self.storage[self.margin..first_kept].iter_mut().map(take))?;
        shorter.storage.truncate(staying);
        shorter.staple = self.staple;
        (self.margin, self.staple) = (first_kept - 1, 0);
        self.storage[self.margin] = Cell::Staple;
        Ok(mem::replace(self, shorter))
    }

    /// Brings the cell at `index`, which is at most the length, to the first slot.
    fn rotate_to(&mut self, index: usize) -> Result<(), Limit> {
        let (len, forwards) = (self.len(), self.slot(index));
        let backwards = len - forwards;
        // A short rotation goes through the margins, and so pays for renewing them.
        let short = len / 8;
        if forwards <= short {
            if self.margin > len {
                self.set_margin(short)?;
            }
            self.storage.reserve(forwards)?;
            for _ in 0..forwards {
                let cell = take(&mut self.storage[self.margin]);
                self.storage.push(cell)?;
                self.margin += 1;
            }
        } else if backwards <= short.max(self.margin) {
            if self.margin < backwards {
                self.set_margin(2 * short)?;
            }
            self.margin -= backwards;
            let (front, back) = self.storage.split_at_mut(self.margin + len);
            front[self.margin..][..backwards].swap_with_slice(back);
            self.storage.truncate(self.margin + len);
        } else {
            self.slots_mut().rotate_left(forwards);
        }
        note_moved(forwards.min(backwards));
        self.staple = moved(self.staple, backwards as isize, len);
        Ok(())
    }

    #[cold]
    fn set_margin(&mut self, margin: usize) -> Result<(), Limit> {
        let len = self.len();
        note_moved(len);
        if margin > self.margin {
            self.storage.resize(margin + len, Cell::HOLES)?;
            self.storage.rotate_right(margin - self.margin);
        } else {
            self.storage.rotate_left(self.margin - margin);
            self.storage.truncate(margin + len);
        }
        self.margin = margin;
        Ok(())
    }
}

impl TryClone for Ring {
    fn try_clone(&self) -> Result<Self, Limit> {
        // A copy is made to be edited, so it gets room for a few cells at each end.
        let margin = (self.len() / 4).min(32);
        let mut storage = MeteredVec::with_capacity(self.len() + 2 * margin)?;
        storage.resize(margin, Cell::HOLES)?;
        storage.extend_from_slice(self.slots())?;
        Ok(Self { storage, margin, staple: self.staple })
    }
}

fn take(cell: &mut Cell) -> Cell {
    mem::replace(cell, Cell::HOLES)
}

fn note_moved(cells: usize) {
    work::note(cells * size_of::<Cell>());
}
