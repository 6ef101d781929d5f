//! Which cells lie on which, found from the bends alone.

use std::ops::{Range, RangeInclusive};

use esorun_core::Limit;
use esorun_core::meter::work;
use esorun_core::store::MeteredVec;

use super::{Bend, Course, Stretch, sweep};

/// Up to this many bends, trying every pair of stretches is quicker than a sweep.
pub(super) const FEW_BENDS: usize = 48;

/// A cell that lies on others, and the innermost of those.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Overlap {
    pub(crate) top: usize,
    pub(crate) bottom: usize,
}

/// The overlaps of consecutive cells of one stretch with another stretch, to iterate over.
#[derive(Clone, Debug)]
pub(crate) struct Run {
    pub(crate) tops: Range<usize>,
    /// The bottom cell under the first top cell.
    bottom: usize,
    /// 1 if the bottom cells run outwards too, and -1 if they run inwards.
    step: isize,
}

impl Run {
    #[inline(always)]
    pub(super) fn new(tops: RangeInclusive<usize>, upper: &Stretch, lower: &Stretch) -> Self {
        let (first, last) = tops.into_inner();
        let step = if upper.heading == lower.heading { 1 } else { -1 };
        Self { tops: first..last + 1, bottom: lower.cell_at(upper.point_of(first)), step }
    }

    /// Drops the overlaps whose top cell comes before `from`.
    #[inline(always)]
    pub(crate) fn skip_to(&mut self, from: usize) {
        if from > self.tops.start {
            let skipped = (from - self.tops.start).cast_signed();
            self.bottom = self.bottom.wrapping_add_signed(skipped * self.step);
            self.tops.start = from;
        }
    }
}

impl Iterator for Run {
    type Item = Overlap;

    #[inline(always)]
    fn next(&mut self) -> Option<Overlap> {
        let overlap = Overlap { top: self.tops.next()?, bottom: self.bottom };
        self.bottom = self.bottom.wrapping_add_signed(self.step);
        Some(overlap)
    }
}

/// Replaces `runs` with the overlaps that `bends` give, in order of their top cells.
/// `stretches` is scratch space.
pub(super) fn find(
    bends: &[Bend],
    stretches: &mut MeteredVec<Stretch>,
    runs: &mut MeteredVec<Run>,
) -> Result<(), Limit> {
    stretches.truncate(0);
    runs.truncate(0);
    let mut course = Course::default();
    for &bend in bends {
        stretches.push(course.follow(bend))?;
    }
    stretches.push(course.tail())?;
    work::note(size_of_val(&**stretches));
    if bends.len() > FEW_BENDS {
        return sweep::find_runs(stretches, runs);
    }
    for (count, upper) in stretches.iter().enumerate().skip(1) {
        let mut from = upper.first;
        while from <= upper.last
            && let Some(run) = first_run(upper, &stretches[..count], from)
        {
            from = run.tops.end;
            runs.push(run)?;
        }
    }
    Ok(())
}

/// The first run of `upper` on any of the stretches `inward` of it, from the cell `from` on.
#[inline(always)]
fn first_run(upper: &Stretch, inward: &[Stretch], from: usize) -> Option<Run> {
    // Where two stretches lie under one cell, the earlier is the bottom, so each find leaves
    // only the cells before it to the later stretches.
    let mut end = upper.last + 1;
    let mut found = None;
    for lower in inward {
        if let Some(cells) = upper.cells_in(&lower.area) {
            let (first, last) = (from.max(*cells.start()), (end - 1).min(*cells.end()));
            if first <= last {
                found = Some((first..=last, lower));
                end = first;
            }
        }
    }
    found.map(|(tops, lower)| Run::new(tops, upper, lower))
}
