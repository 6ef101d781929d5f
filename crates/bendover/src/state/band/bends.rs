use std::mem;

use esorun_core::Limit;
use esorun_core::store::MeteredVec;

use super::geometry::{Heading, Turn};

/// A turn of all that lies beyond one cell, its pivot. The two share a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bend(u64);

impl Bend {
    fn new(pivot: usize, turn: Turn) -> Self {
        Self((pivot as u64) << 2 | turn.index() as u64)
    }

    pub(crate) fn pivot(self) -> usize {
        (self.0 >> 2) as usize
    }

    pub(crate) fn turn(self) -> Turn {
        Turn::quarters(self.0 as u8)
    }

    /// The bend `cells` further out. It wraps, so that a move can always be undone.
    fn moved(self, cells: i64) -> Self {
        Self(self.0.wrapping_add_signed(cells << 2))
    }
}

/// The band's bends, in two stacks that meet at the pointer, so that no edit there has to
/// renumber the others. The methods that take an index must be given the pointer's.
#[derive(Clone, Debug, Default)]
pub(crate) struct Bends {
    /// Those inward of the pointer, the nearest last.
    inner: MeteredVec<Bend>,
    /// The turn at the pointer's own cell.
    here: Turn,
    /// Those outward of the pointer, the nearest last, each still to be moved by `shift`.
    outer: MeteredVec<Bend>,
    shift: i64,
    /// The way the band runs into the pointer's cell.
    heading: Heading,
    has_changed: bool,
}

impl Bends {
    pub(crate) fn count(&self) -> usize {
        self.inner.len() + usize::from(self.here != Turn::NONE) + self.outer.len()
    }

    /// Whether the band's shape may have changed since the last call.
    pub(super) fn take_change(&mut self) -> bool {
        mem::take(&mut self.has_changed)
    }

    /// Whether these are exactly `bends`, from the anchor outwards.
    pub(super) fn equals(&self, pointer: usize, bends: &[Bend]) -> bool {
        let Some((inner, rest)) = bends.split_at_checked(self.inner.len()) else { return false };
        let outer = match rest {
            _ if self.here == Turn::NONE => rest,
            [first, outer @ ..] if *first == Bend::new(pointer, self.here) => outer,
            _ => return false,
        };
        outer.len() == self.outer.len()
            && inner.iter().zip(self.inner.iter()).all(|(a, b)| a == b)
            && outer.iter().zip(self.outer.iter().rev()).all(|(a, b)| *a == b.moved(self.shift))
    }

    /// The bends from the anchor outwards, but only up to `reach` on either side of the pointer.
    pub(crate) fn near(&self, pointer: usize, reach: usize) -> impl Iterator<Item = Bend> {
        let inner = self.inner[self.inner.len().saturating_sub(reach)..].iter().copied();
        let here = (self.here != Turn::NONE).then(|| Bend::new(pointer, self.here));
        let outer = self.outer[self.outer.len().saturating_sub(reach)..].iter().rev();
        inner.chain(here).chain(outer.map(|bend| bend.moved(self.shift)))
    }

    /// The cell from which the band runs straight to the first of [`Bends::near`], and its heading.
    pub(crate) fn start_of_near(&self, reach: usize) -> (usize, Heading) {
        let (far, near) = self.inner.split_at(self.inner.len().saturating_sub(reach));
        let heading = near.iter().fold(self.heading, |heading, bend| heading - bend.turn());
        (far.last().map_or(0, |bend| bend.pivot()), heading)
    }

    /// The pivot of the first bend beyond [`Bends::near`].
    pub(crate) fn end_of_near(&self, reach: usize) -> Option<usize> {
        self.outer.iter().nth_back(reach).map(|bend| bend.moved(self.shift).pivot())
    }

    /// Follows the pointer from the cell `from` to the next.
    pub(super) fn move_out(&mut self, from: usize) -> Result<(), Limit> {
        if self.here != Turn::NONE {
            self.push_inner(from, self.here)?;
        }
        self.here = self.take_outer(from + 1);
        Ok(())
    }

    /// Follows the pointer to the cell `to` from the next.
    pub(super) fn move_in(&mut self, to: usize) -> Result<(), Limit> {
        if self.here != Turn::NONE {
            self.push_outer(to + 1)?;
        }
        self.here = self.take_inner(to);
        Ok(())
    }

    pub(super) fn add(&mut self, turn: Turn) {
        self.here = self.here + turn;
        self.has_changed = true;
    }

    /// Makes room for a new cell after the pointer's, which takes over the bend there.
    pub(super) fn insert_cell(&mut self, pointer: usize) -> Result<(), Limit> {
        if self.here != Turn::NONE {
            self.push_outer(pointer)?;
            self.here = Turn::NONE;
        } else if self.outer.is_empty() {
            return Ok(());
        }
        self.shift += 1;
        self.has_changed = true;
        Ok(())
    }

    /// Removes the pointer's cell, whose bend goes to the cell before. The anchor takes none.
    #[inline(always)]
    pub(super) fn remove_cell(&mut self, pointer: usize) -> Result<(), Limit> {
        if self.here != Turn::NONE {
            let turn = self.here + self.take_inner(pointer - 1);
            if turn != Turn::NONE && pointer > 1 {
                self.push_inner(pointer - 1, turn)?;
            }
        } else if self.outer.is_empty() {
            return Ok(());
        }
        self.shift -= 1;
        self.has_changed = true;
        let turn = self.take_outer(pointer);
        self.here = if pointer > 0 { turn } else { Turn::NONE };
        Ok(())
    }

    fn push_inner(&mut self, pivot: usize, turn: Turn) -> Result<(), Limit> {
        self.inner.push(Bend::new(pivot, turn))?;
        self.heading = self.heading + turn;
        Ok(())
    }

    fn push_outer(&mut self, pivot: usize) -> Result<(), Limit> {
        self.outer.push(Bend::new(pivot, self.here).moved(-self.shift))
    }

    fn take_inner(&mut self, pivot: usize) -> Turn {
        match self.inner.last() {
            Some(&bend) if bend.pivot() == pivot => {
                self.inner.pop();
                self.heading = self.heading - bend.turn();
                bend.turn()
            }
            _ => Turn::NONE,
        }
    }

    fn take_outer(&mut self, pivot: usize) -> Turn {
        match self.outer.last() {
            Some(&bend) if bend.moved(self.shift).pivot() == pivot => {
                self.outer.pop();
                bend.turn()
            }
            _ => Turn::NONE,
        }
    }
}
