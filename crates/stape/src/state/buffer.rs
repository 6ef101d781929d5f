//! The one cell that is not on the tape.

use std::mem;

use super::cell::Cell;

/// It never holds a staple or a visited loop.
#[derive(Clone, Default)]
pub(crate) struct Buffer(Option<Cell>);

impl Buffer {
    #[inline]
    pub(crate) fn cell(&self) -> Option<&Cell> {
        self.0.as_ref()
    }

    #[inline]
    pub(crate) fn take(&mut self) -> Option<Cell> {
        self.0.take()
    }

    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        match self.0 {
            Some(Cell::Stapled(_) | Cell::Visited(_)) => self.0 = None,
            // Nothing is to be freed, and this saves the call that would find so.
            _ => mem::forget(self.0.take()),
        }
    }

    #[inline(always)]
    pub(crate) fn fill(&mut self, cell: Cell) {
        self.clear();
        mem::forget(self.0.replace(cell));
    }

    /// Takes a copy of `cell`, unless that is a staple. A loop's copy is freshly stapled.
    #[inline(always)]
    pub(crate) fn copy(&mut self, cell: &Cell) {
        match cell {
            Cell::Staple => {}
            Cell::Visited(visited) => self.fill(Cell::Stapled(visited.tape.clone())),
            _ => self.fill(cell.clone()),
        }
    }
}
