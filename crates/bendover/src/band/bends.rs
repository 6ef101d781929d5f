use std::mem;

use esorun_core::Limit;
use esorun_core::store::MeteredVec;

use super::{Heading, Turn};

/// A turn of all that lies beyond the cell `pivot`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bend {
    pub(crate) pivot: usize,
    pub(crate) turn: Turn,
}

/// The band's bends, in two stacks that meet at the pointer, so that no edit there has to
/// renumber the others. The methods that take an index must be given the pointer's.
#[derive(Clone, Debug, Default)]
pub(crate) struct Bends {
    /// Those inward of the pointer, the nearest last.
    inner: MeteredVec<Bend>,
    /// The turn at the pointer's own cell.
    here: Turn,
    /// Those outward of the pointer, the nearest last, with `shift` taken off their pivots.
    outer: MeteredVec<Bend>,
    shift: usize,
    /// The way the band runs into the pointer's cell.
    heading: Heading,
    has_changed: bool,
}

impl Bends {
    pub(crate) fn count(&self) -> usize {
        self.inner.len() + usize::from(self.here != Turn::NONE) + self.outer.len()
    }

    /// Whether the band's shape may have changed since the last call.
    #[inline]
    pub(super) fn take_change(&mut self) -> bool {
        mem::take(&mut self.has_changed)
    }

    #[inline(always)]
    fn shifted(&self, bend: &Bend) -> Bend {
        Bend { pivot: bend.pivot.wrapping_add(self.shift), turn: bend.turn }
    }

    /// The bends from the anchor outwards, but only up to `reach` on either side of the pointer.
    #[inline(always)]
    pub(crate) fn near(&self, pointer: usize, reach: usize) -> impl Iterator<Item = Bend> {
        let inner = self.inner[self.inner.len().saturating_sub(reach)..].iter().copied();
        let here = (self.here != Turn::NONE).then_some(Bend { pivot: pointer, turn: self.here });
        let outer = self.outer[self.outer.len().saturating_sub(reach)..].iter().rev();
        inner.chain(here).chain(outer.map(|bend| self.shifted(bend)))
    }

    /// The cell from which the band runs straight to the first of [`Bends::near`], and its heading.
    pub(crate) fn start_of_near(&self, reach: usize) -> (usize, Heading) {
        let (far, near) = self.inner.split_at(self.inner.len().saturating_sub(reach));
        let heading = near.iter().fold(self.heading, |heading, bend| heading - bend.turn);
        (far.last().map_or(0, |bend| bend.pivot), heading)
    }

    /// The pivot of the first bend beyond [`Bends::near`].
    pub(crate) fn end_of_near(&self, reach: usize) -> Option<usize> {
        self.outer.iter().nth_back(reach).map(|bend| self.shifted(bend).pivot)
    }

    /// Follows the pointer from the cell `from` to the next.
    #[inline(always)]
    pub(super) fn leave_outwards(&mut self, from: usize) -> Result<(), Limit> {
        if self.here != Turn::NONE {
            self.inner.push(Bend { pivot: from, turn: self.here })?;
            self.heading = self.heading + self.here;
        }
        self.here = self.take_outer(from + 1);
        Ok(())
    }

    /// Follows the pointer to the cell `to` from the next.
    #[inline(always)]
    pub(super) fn enter_inwards(&mut self, to: usize) -> Result<(), Limit> {
        if self.here != Turn::NONE {
            self.put_outer(to + 1)?;
        }
        self.here = self.take_inner(to);
        Ok(())
    }

    #[inline(always)]
    pub(super) fn add(&mut self, turn: Turn) {
        self.here = self.here + turn;
        self.has_changed = true;
    }

    /// Makes way for a new cell after the pointer's, which takes over the bend there.
    #[inline(always)]
    pub(super) fn push_out(&mut self, pointer: usize) -> Result<(), Limit> {
        if self.here != Turn::NONE {
            self.put_outer(pointer)?;
            self.here = Turn::NONE;
        }
        self.shift = self.shift.wrapping_add(1);
        self.has_changed |= !self.outer.is_empty();
        Ok(())
    }

    /// Closes up over the pointer's cell, whose bend goes to the cell before.
    #[inline(always)]
    pub(super) fn snip(&mut self, pointer: usize) -> Result<(), Limit> {
        self.has_changed |= self.here != Turn::NONE || !self.outer.is_empty();
        if self.here != Turn::NONE && pointer > 1 {
            self.inner.reserve(1)?;
            let turn = self.here + self.take_inner(pointer - 1);
            if turn != Turn::NONE {
                self.inner.push(Bend { pivot: pointer - 1, turn })?;
                self.heading = self.heading + turn;
            }
        }
        self.shift = self.shift.wrapping_sub(1);
        let turn = self.take_outer(pointer);
        self.here = if pointer > 0 { turn } else { Turn::NONE };
        Ok(())
    }

    #[inline(always)]
    fn put_outer(&mut self, pivot: usize) -> Result<(), Limit> {
        self.outer.push(Bend { pivot: pivot.wrapping_sub(self.shift), turn: self.here })
    }

    #[inline(always)]
    fn take_outer(&mut self, pivot: usize) -> Turn {
        match self.outer.last().map(|bend| self.shifted(bend)) {
            Some(bend) if bend.pivot == pivot => {
                self.outer.pop();
                bend.turn
            }
            _ => Turn::NONE,
        }
    }

    #[inline(always)]
    fn take_inner(&mut self, pivot: usize) -> Turn {
        match self.inner.last().copied() {
            Some(bend) if bend.pivot == pivot => {
                self.inner.pop();
                self.heading = self.heading - bend.turn;
                bend.turn
            }
            _ => Turn::NONE,
        }
    }
}
