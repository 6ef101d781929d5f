use esorun_core::Limit;
use esorun_core::store::MeteredVec;

use super::bends::{Bend, Bends};
use super::overlap::OverlapRange;
use super::search::{self, FEW_BENDS};
use super::segment::Segment;

/// The most shapes that are remembered.
const CAPACITY: usize = 24;

/// The overlaps of shapes that the band has had, since a loop takes the same few again and again.
#[derive(Clone, Debug, Default)]
pub(super) struct OverlapCache {
    /// A ring, in the order in which they came.
    shapes: MeteredVec<CachedShape>,
    /// The shape that the band had when it was last flattened.
    latest: usize,
    /// The slot of the last shape of few bends that was new.
    newest: usize,
    scratch: MeteredVec<Segment>,
}

#[derive(Clone, Debug, Default)]
struct CachedShape {
    bends: MeteredVec<Bend>,
    ranges: MeteredVec<OverlapRange>,
    /// The slot of the shape that followed it last time.
    next: usize,
}

impl OverlapCache {
    /// The overlaps that `bends` give, in order of their top cells.
    #[inline(always)]
    pub(super) fn overlaps(
        &mut self,
        bends: &mut Bends,
        pointer: usize,
    ) -> Result<&[OverlapRange], Limit> {
        if bends.take_change() && !self.has(self.latest, bends, pointer) {
            self.latest = self.find(bends, pointer)?;
        }
        Ok(self.shapes.get(self.latest).map_or(&[], |shape| &shape.ranges))
    }

    fn has(&self, slot: usize, bends: &Bends, pointer: usize) -> bool {
        self.shapes.get(slot).is_some_and(|shape| bends.equals(pointer, &shape.bends))
    }

    /// The slot of the shape, which is most likely the one that followed the latest before.
    #[inline(never)]
    fn find(&mut self, bends: &Bends, pointer: usize) -> Result<usize, Limit> {
        let guess = self.shapes.get(self.latest).map_or(0, |shape| shape.next);
        if self.has(guess, bends, pointer) {
            return Ok(guess);
        }
        let found = (0..self.shapes.len()).find(|&slot| self.has(slot, bends, pointer));
        let slot = found.map_or_else(|| self.insert(bends, pointer), Ok)?;
        self.shapes[self.latest].next = slot;
        Ok(slot)
    }

    fn insert(&mut self, bends: &Bends, pointer: usize) -> Result<usize, Limit> {
        // The first slot is kept for shapes of many bends, so that only one of them is held.
        let slot = if bends.count() > FEW_BENDS {
            0
        } else {
            self.newest = self.newest % (CAPACITY - 1) + 1;
            self.newest
        };
        if self.shapes.len() <= slot {
            self.shapes.resize(slot + 1, CachedShape::default())?;
        }
        let shape = &mut self.shapes[slot];
        shape.bends.truncate(0);
        shape.bends.extend(bends.near(pointer, usize::MAX))?;
        search::find(&shape.bends, &mut self.scratch, &mut shape.ranges)?;
        Ok(slot)
    }
}
