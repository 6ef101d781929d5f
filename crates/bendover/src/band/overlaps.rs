//! Which cells lie on which, found from the bends alone.

use std::ops::RangeInclusive;

use esorun_core::Limit;
use esorun_core::meter::work;
use esorun_core::store::MeteredVec;

use super::{Bends, Course, Stretch, sweep};

/// Up to this many stretches, trying every pair is quicker than a sweep, and needs no heap.
const FEW_STRETCHES: usize = 48;

/// A cell that lies on others, and the innermost of those.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Overlap {
    pub(crate) top: usize,
    pub(crate) bottom: usize,
}

/// The overlaps of consecutive cells of one stretch with another stretch.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Run {
    first: Overlap,
    /// The cell after the last top cell.
    pub(crate) end: usize,
    /// Whether the bottom cells run outwards too.
    is_parallel: bool,
}

impl Run {
    #[inline(always)]
    pub(super) fn new(tops: RangeInclusive<usize>, upper: &Stretch, lower: &Stretch) -> Self {
        let (top, last) = tops.into_inner();
        let first = Overlap { top, bottom: lower.cell_at(upper.point_of(top)) };
        Self { first, end: last + 1, is_parallel: upper.heading == lower.heading }
    }

    /// Its overlaps whose top is the cell `from` or beyond.
    #[inline(always)]
    pub(crate) fn overlaps(self, from: usize) -> impl Iterator<Item = Overlap> {
        let Overlap { top: first, bottom } = self.first;
        (first.max(from)..self.end).map(move |top| Overlap {
            top,
            bottom: if self.is_parallel { bottom + (top - first) } else { bottom - (top - first) },
        })
    }
}

/// The overlaps of the shape that the band had when it was last flattened.
#[derive(Clone, Debug, Default)]
pub(super) struct Overlaps {
    stretches: MeteredVec<Stretch>,
    runs: MeteredVec<Run>,
}

impl Overlaps {
    /// The overlaps of the shape that `bends` give, in order of their top cells.
    #[inline]
    pub(super) fn of(&mut self, bends: &mut Bends, pointer: usize) -> Result<&[Run], Limit> {
        if bends.take_change() {
            self.find(bends, pointer)?;
        }
        Ok(&self.runs)
    }

    fn find(&mut self, bends: &Bends, pointer: usize) -> Result<(), Limit> {
        self.stretches.truncate(0);
        self.runs.truncate(0);
        let mut course = Course::default();
        bends.near(pointer, usize::MAX).try_for_each(|b| self.stretches.push(course.follow(b)))?;
        self.stretches.push(course.tail())?;
        work::note(size_of_val(&*self.stretches));
        if self.stretches.len() > FEW_STRETCHES {
            return sweep::find_runs(&self.stretches, &mut self.runs);
        }
        for (count, upper) in self.stretches.iter().enumerate().skip(1) {
            let mut from = upper.first;
            while let Some(run) = first_run(upper, &self.stretches[..count], from) {
                self.runs.push(run)?;
                from = run.end;
            }
        }
        Ok(())
    }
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
