//! Which cells lie on which, found from the bends alone.

use esorun_core::Limit;
use esorun_core::meter::work;
use esorun_core::store::MeteredVec;

use super::bends::Bend;
use super::overlap::OverlapRange;
use super::segment::{Layout, Segment};
use super::sweep;

/// Up to this many bends, trying every pair of segments is quicker than a sweep.
pub(super) const FEW_BENDS: usize = 48;

/// Replaces `ranges` with the overlaps that `bends` give, in order of their top cells.
/// `segments` is scratch space.
pub(super) fn find(
    bends: &[Bend],
    segments: &mut MeteredVec<Segment>,
    ranges: &mut MeteredVec<OverlapRange>,
) -> Result<(), Limit> {
    segments.truncate(0);
    ranges.truncate(0);
    let mut layout = Layout::default();
    for &bend in bends {
        segments.push(layout.follow(bend))?;
    }
    segments.push(layout.tail())?;
    work::note(size_of_val(&**segments));
    if bends.len() > FEW_BENDS {
        return sweep::find_ranges(segments, ranges);
    }
    for (count, upper) in segments.iter().enumerate().skip(1) {
        let mut from = upper.first;
        while from <= upper.last
            && let Some(range) = first_range(upper, &segments[..count], from)
        {
            from = range.tops.end;
            ranges.push(range)?;
        }
    }
    Ok(())
}

/// The first overlaps of `upper` on any of the segments `inward` of it, from the cell `from` on.
fn first_range(upper: &Segment, inward: &[Segment], from: usize) -> Option<OverlapRange> {
    // Where two segments lie under one cell, the earlier is the bottom, so each match leaves
    // only the cells before it to the later segments.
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
    found.map(|(tops, lower)| OverlapRange::new(tops, upper, lower))
}
