use std::ops::{Range, RangeInclusive};

use super::segment::Segment;

/// A cell that lies on others, and the innermost of those.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Overlap {
    pub(crate) top: usize,
    pub(crate) bottom: usize,
}

/// The overlaps of consecutive cells of one segment with another segment, to iterate over.
#[derive(Clone, Debug)]
pub(crate) struct OverlapRange {
    pub(crate) tops: Range<usize>,
    /// The bottom cell under the first top cell.
    bottom: usize,
    /// 1 if the bottom cells go outwards too, and -1 if they go inwards.
    step: isize,
}

impl OverlapRange {
    pub(super) fn new(tops: RangeInclusive<usize>, upper: &Segment, lower: &Segment) -> Self {
        let (first, last) = tops.into_inner();
        let step = if upper.heading == lower.heading { 1 } else { -1 };
        Self { tops: first..last + 1, bottom: lower.cell_at(upper.point_of(first)), step }
    }

    /// Drops the overlaps whose top cell comes before `from`.
    pub(crate) fn skip_to(&mut self, from: usize) {
        if from > self.tops.start {
            let skipped = (from - self.tops.start).cast_signed();
            self.bottom = self.bottom.wrapping_add_signed(skipped * self.step);
            self.tops.start = from;
        }
    }
}

impl Iterator for OverlapRange {
    type Item = Overlap;

    fn next(&mut self) -> Option<Overlap> {
        let overlap = Overlap { top: self.tops.next()?, bottom: self.bottom };
        self.bottom = self.bottom.wrapping_add_signed(self.step);
        Some(overlap)
    }
}
