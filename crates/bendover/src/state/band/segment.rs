use std::ops::RangeInclusive;

use super::bends::Bend;
use super::geometry::{Area, Heading, Point};

/// A straight part of the band: the cells after one pivot, up to and including the next.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Segment {
    pub(crate) first: usize,
    pub(crate) last: usize,
    pub(crate) heading: Heading,
    /// Where its first cell lies.
    start: Point,
    pub(crate) area: Area,
}

impl Segment {
    /// Where its cell `index` lies.
    pub(crate) fn point_of(&self, index: usize) -> Point {
        self.start.moved(self.heading, index - self.first)
    }

    /// Its cell that lies at `point`, which must be in its area.
    pub(crate) fn cell_at(&self, point: Point) -> usize {
        // One of the two differences is zero.
        self.first + (point.x - self.start.x + point.y - self.start.y).unsigned_abs() as usize
    }

    /// Its cells that lie in `area`.
    pub(crate) fn cells_in(&self, area: &Area) -> Option<RangeInclusive<usize>> {
        let common = self.area.intersection(area)?;
        let (a, b) = (self.cell_at(common.low), self.cell_at(common.high));
        Some(a.min(b)..=a.max(b))
    }
}

/// Lays the band down on the plane, one segment after another.
#[derive(Default)]
pub(crate) struct Layout {
    /// The next cell to lay.
    first: usize,
    start: Point,
    heading: Heading,
}

impl Layout {
    pub(crate) fn new(first: usize, heading: Heading) -> Self {
        Self { first, start: Point::default(), heading }
    }

    /// Lays the cells up to the pivot of `bend`, and turns.
    pub(crate) fn follow(&mut self, bend: Bend) -> Segment {
        let segment = self.straight_to(bend.pivot());
        self.first = bend.pivot() + 1;
        self.heading = self.heading + bend.turn();
        self.start = segment.point_of(bend.pivot()).moved(self.heading, 1);
        segment
    }

    /// The next segment, if it ended at the cell `last`. It has at least one cell.
    pub(crate) fn straight_to(&self, last: usize) -> Segment {
        let Self { first, start, heading } = *self;
        let last = last.max(first);
        let area = Area::between(start, start.moved(heading, last - first));
        Segment { first, last, heading, start, area }
    }

    /// Enough of the endless tail to pass all that has been laid, none of which can be further
    /// away than it is long.
    pub(crate) fn tail(&self) -> Segment {
        self.straight_to(2 * self.first)
    }
}
