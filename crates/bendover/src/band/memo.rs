use esorun_core::Limit;
use esorun_core::store::MeteredVec;

use super::overlaps::{self, FEW_BENDS};
use super::{Bend, Bends, Run, Stretch};

/// The most shapes that are remembered.
const CAPACITY: usize = 24;

/// The overlaps of shapes that the band has had, since a loop takes the same few again and again.
#[derive(Clone, Debug, Default)]
pub(super) struct Memo {
    /// A ring, in the order in which they came.
    shapes: MeteredVec<Shape>,
    /// The shape that the band had when it was last flattened.
    latest: usize,
    /// The place of the last shape of few bends that was new.
    newest: usize,
    scratch: MeteredVec<Stretch>,
}

#[derive(Clone, Debug, Default)]
struct Shape {
    bends: MeteredVec<Bend>,
    runs: MeteredVec<Run>,
}

impl Memo {
    /// The overlaps that `bends` give, in order of their top cells.
    #[inline(always)]
    pub(super) fn overlaps(&mut self, bends: &mut Bends, pointer: usize) -> Result<&[Run], Limit> {
        if bends.take_change() && !self.has(self.latest, bends, pointer) {
            self.latest = self.find(bends, pointer)?;
        }
        Ok(self.shapes.get(self.latest).map_or(&[], |shape| &shape.runs))
    }

    #[inline(always)]
    fn has(&self, place: usize, bends: &Bends, pointer: usize) -> bool {
        self.shapes.get(place).is_some_and(|shape| bends.are(pointer, &shape.bends))
    }

    /// The place of the shape, which is most likely the next in the ring.
    #[inline(never)]
    fn find(&mut self, bends: &Bends, pointer: usize) -> Result<usize, Limit> {
        let mut others = (self.latest + 1..self.shapes.len()).chain(0..self.latest);
        match others.find(|&place| self.has(place, bends, pointer)) {
            Some(place) => Ok(place),
            None => self.learn(bends, pointer),
        }
    }

    fn learn(&mut self, bends: &Bends, pointer: usize) -> Result<usize, Limit> {
        // The first place is kept for shapes of many bends, so that only one of them is held.
        let place = if bends.count() > FEW_BENDS {
            0
        } else {
            self.newest = self.newest % (CAPACITY - 1) + 1;
            self.newest
        };
        if self.shapes.len() <= place {
            self.shapes.resize(place + 1, Shape::default())?;
        }
        let shape = &mut self.shapes[place];
        shape.bends.truncate(0);
        shape.bends.extend(bends.near(pointer, usize::MAX))?;
        overlaps::find(&shape.bends, &mut self.scratch, &mut shape.runs)?;
        Ok(place)
    }
}
