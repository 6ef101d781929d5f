//! The band: its cells, its bends and the pointer.
//!
//! Cells and bends are kept apart, so that the band's shape can be worked out from its bends
//! alone, however long it is.

mod bends;
mod cache;
mod cells;
mod geometry;
mod overlap;
mod search;
mod segment;
mod sweep;

use esorun_core::Limit;

pub(crate) use bends::{Bend, Bends};
use cache::OverlapCache;
pub(crate) use cells::Cells;
pub(crate) use geometry::{Area, Heading, Point, Turn};
pub(crate) use overlap::{Overlap, OverlapRange};
pub(crate) use segment::{Layout, Segment};

use crate::state::value::{Str, Value};

#[derive(Clone, Debug)]
pub(crate) struct Band {
    cells: Cells,
    bends: Bends,
    pointer: usize,
    cache: OverlapCache,
}

impl Band {
    /// The band as a program finds it.
    pub(crate) fn new(alphabet: Str) -> Result<Self, Limit> {
        let mut cells = Cells::default();
        cells.set(1, Value::ONE)?;
        cells.set(2, alphabet.into())?;
        Ok(Self { cells, bends: Bends::default(), pointer: 0, cache: OverlapCache::default() })
    }

    pub(crate) fn cells(&self) -> &Cells {
        &self.cells
    }

    pub(crate) fn bends(&self) -> &Bends {
        &self.bends
    }

    pub(crate) fn pointer(&self) -> usize {
        self.pointer
    }

    /// The value under the pointer.
    pub(crate) fn current(&self) -> &Value {
        self.cells.get(self.pointer)
    }

    pub(crate) fn set_current(&mut self, value: Value) -> Result<(), Limit> {
        self.cells.set(self.pointer, value)
    }

    pub(crate) fn move_out(&mut self) -> Result<(), Limit> {
        self.bends.move_out(self.pointer)?;
        self.pointer += 1;
        Ok(())
    }

    /// On the anchor this does nothing.
    pub(crate) fn move_in(&mut self) -> Result<(), Limit> {
        if let Some(previous) = self.pointer.checked_sub(1) {
            self.bends.move_in(previous)?;
            self.pointer = previous;
        }
        Ok(())
    }

    /// On the anchor this does nothing.
    pub(crate) fn bend(&mut self, turn: Turn) {
        if self.pointer > 0 {
            self.bends.add(turn);
        }
    }

    /// Makes two cells of the current one: `inner` gives the inner cell, and may change the outer,
    /// which takes the bend.
    pub(crate) fn divide(
        &mut self,
        inner: impl FnOnce(&mut Value) -> Result<Value, Limit>,
    ) -> Result<(), Limit> {
        self.cells.divide(self.pointer, inner)?;
        self.bends.insert_cell(self.pointer)
    }

    #[inline(always)]
    pub(crate) fn snip(&mut self) -> Result<(), Limit> {
        self.bends.remove_cell(self.pointer)?;
        self.cells.remove(self.pointer);
        Ok(())
    }

    /// The overlaps in order of their top cells, and the cells to flatten.
    #[inline(always)]
    pub(crate) fn overlaps(&mut self) -> Result<(&[OverlapRange], &mut Cells), Limit> {
        Ok((self.cache.overlaps(&mut self.bends, self.pointer)?, &mut self.cells))
    }
}
