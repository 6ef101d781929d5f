//! Searches along the tape.

use tapium_ir::Offset;

use super::ops::offset;

/// The cells that are tested after one check of the bounds.
const GROUP: usize = 8;

/// A search from `start`, by `stride`, until a cell holds `sought`, the next is not stored, or it has
/// made `most` strides. Each way of doing it gives the number of strides.
#[derive(Clone, Copy)]
pub(super) struct Search<'a> {
    pub(super) cells: &'a [i64],
    pub(super) start: usize,
    pub(super) stride: Offset,
    pub(super) sought: i64,
    pub(super) most: i64,
}

impl Search<'_> {
    /// What is left of it after `strides`.
    #[inline]
    pub(super) fn after(self, strides: i64) -> Self {
        let start = self.start.wrapping_add_signed(strides as isize * self.stride as isize);
        Self { start, most: self.most - strides, ..self }
    }

    #[inline(always)]
    pub(super) fn singly(self) -> i64 {
        let (mut at, mut cell, mut strides) = (self.start, self.cells[self.start], 0);
        while cell != self.sought && strides < self.most {
            at = offset(at, self.stride);
            let Some(&next) = self.cells.get(at) else { break };
            (cell, strides) = (next, strides + 1);
        }
        strides
    }

    /// The first cell must not be the one that is sought.
    #[inline(never)]
    pub(super) fn in_groups(self) -> i64 {
        // With a constant step, a group needs no arithmetic.
        let groups = match self.stride.unsigned_abs() {
            1 => self.groups(1),
            2 => self.groups(2),
            4 => self.groups(4),
            step => self.groups(step as usize),
        };
        let strides = (groups * GROUP) as i64;
        strides + self.after(strides).singly()
    }

    /// How many whole groups of cells, `step` apart, it passes.
    #[inline(always)]
    fn groups(self, step: usize) -> usize {
        let most = self.most as usize / GROUP;
        let passes = |group: &[i64], first: usize| {
            (0..GROUP).all(|nth| group[first + nth * step] != self.sought)
        };
        if self.stride < 0 {
            let groups = self.cells[..self.start].rchunks_exact(GROUP * step).take(most);
            groups.take_while(|group| passes(group, 0)).count()
        } else {
            let groups = self.cells[self.start + 1..].chunks_exact(GROUP * step).take(most);
            groups.take_while(|group| passes(group, step - 1)).count()
        }
    }
}
