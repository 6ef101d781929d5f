//! Searches along the tape.

use tapium_ir::Offset;

use super::ops::offset;

/// The cells that are tested after one check of the bounds.
const GROUP: usize = 16;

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
        // With a constant stride, a group needs no arithmetic.
        match self.stride {
            1 => self.groups(1),
            -1 => self.groups(-1),
            2 => self.groups(2),
            -2 => self.groups(-2),
            4 => self.groups(4),
            -4 => self.groups(-4),
            stride => self.groups(stride),
        }
    }

    #[inline(always)]
    fn groups(self, stride: Offset) -> i64 {
        let (step, mut strides) = (stride.unsigned_abs() as usize, 0);
        let (mut rest, width) = (
            if stride < 0 { &self.cells[..self.start] } else { &self.cells[self.start + 1..] },
            GROUP * step,
        );
        while strides + GROUP as i64 <= self.most && rest.len() >= width {
            let group;
            if stride < 0 {
                (rest, group) = rest.split_at(rest.len() - width);
            } else {
                (group, rest) = rest.split_at(width);
            }
            for nth in 1..GROUP + 1 {
                if group[if stride < 0 { width - nth * step } else { nth * step - 1 }]
                    == self.sought
                {
                    return strides + nth as i64;
                }
            }
            strides += GROUP as i64;
        }
        strides + self.after(strides).singly()
    }
}
