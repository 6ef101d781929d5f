//! The band: its cells, its bends and the pointer.
//!
//! Cells and bends are kept apart, so that the band's shape can be worked out from its bends
//! alone, however long it is.

mod bends;
mod cells;
mod geometry;
mod memo;
mod overlaps;
mod stretch;
mod sweep;

use esorun_core::Limit;

pub(crate) use bends::{Bend, Bends};
pub(crate) use cells::Cells;
pub(crate) use geometry::{Area, Heading, Point, Turn};
use memo::Memo;
pub(crate) use overlaps::{Overlap, Run};
pub(crate) use stretch::{Course, Stretch};

use crate::value::{Str, Value};

#[derive(Clone, Debug)]
pub(crate) struct Band {
    cells: Cells,
    bends: Bends,
    pointer: usize,
    memo: Memo,
}

impl Band {
    /// The band as a program finds it.
    pub(crate) fn new(alphabet: Str) -> Result<Self, Limit> {
        let mut cells = Cells::default();
        cells.set(1, Value::ONE)?;
        cells.set(2, alphabet.into())?;
        Ok(Self { cells, bends: Bends::default(), pointer: 0, memo: Memo::default() })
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
    #[inline(always)]
    pub(crate) fn current(&self) -> &Value {
        self.cells.get(self.pointer)
    }

    #[inline(always)]
    pub(crate) fn set_current(&mut self, value: Value) -> Result<(), Limit> {
        self.cells.set(self.pointer, value)
    }

    /// `>`
    #[inline(always)]
    pub(crate) fn move_out(&mut self) -> Result<(), Limit> {
        self.bends.leave_outwards(self.pointer)?;
        self.pointer += 1;
        Ok(())
    }

    /// `<`
    #[inline(always)]
    pub(crate) fn move_in(&mut self) -> Result<(), Limit> {
        if let Some(previous) = self.pointer.checked_sub(1) {
            self.bends.enter_inwards(previous)?;
            self.pointer = previous;
        }
        Ok(())
    }

    /// `L` and `R`
    #[inline(always)]
    pub(crate) fn bend(&mut self, turn: Turn) {
        if self.pointer > 0 {
            self.bends.add(turn);
        }
    }

    /// `@`
    #[inline(always)]
    pub(crate) fn clone_cell(&mut self) -> Result<(), Limit> {
        self.cells.divide(self.pointer, |value| Ok(value.clone()))?;
        self.bends.push_out(self.pointer)
    }

    /// `$`
    #[inline(always)]
    pub(crate) fn split(&mut self) -> Result<(), Limit> {
        self.cells.divide(self.pointer, Value::split)?;
        self.bends.push_out(self.pointer)
    }

    /// `c`
    #[inline(always)]
    pub(crate) fn convert(&mut self) -> Result<(), Limit> {
        match self.cells.get_mut(self.pointer) {
            Some(cell) => cell.converted().map(|converted| cell.set(converted)),
            None => self.set_current(Value::Empty.converted()?),
        }
    }

    /// `/`
    #[inline(always)]
    pub(crate) fn snip(&mut self) -> Result<(), Limit> {
        self.bends.snip(self.pointer)?;
        self.cells.remove(self.pointer);
        Ok(())
    }

    /// The overlaps in order of their top cells, and the cells to flatten.
    #[inline(always)]
    pub(crate) fn overlaps(&mut self) -> Result<(&[Run], &mut Cells), Limit> {
        Ok((self.memo.overlaps(&mut self.bends, self.pointer)?, &mut self.cells))
    }
}
