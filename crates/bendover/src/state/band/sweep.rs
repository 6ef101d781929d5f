//! Finds the overlaps of a band of many bends, without trying every pair of segments.
//!
//! It works out the bottom layer: which segment is at the bottom, along every row and column
//! of the band. A segment overlaps wherever the bottom layer is another segment. For `b` bends and
//! `r` ranges this takes a time of `(b + r) log b`, however high the piles are.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use esorun_core::Limit;
use esorun_core::meter::memory::Charge;
use esorun_core::meter::work;
use esorun_core::store::MeteredVec;

use super::geometry::{Area, Point};
use super::overlap::OverlapRange;
use super::segment::Segment;

/// The work of one search or one update, as about so many bytes touched.
const STEP_WORK: usize = 128;
/// The most that one segment takes in a heap or a tree of the standard library.
const SCRATCH_BYTES: usize = 48;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum GridLine {
    Row(i64),
    Column(i64),
}

/// A part of a row or a column, with both ends included, and the segment that lies there.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Interval {
    line: GridLine,
    low: i64,
    high: i64,
    segment: usize,
}

impl Interval {
    fn of(segments: &[Segment], segment: usize) -> Self {
        let Area { low, high } = segments[segment].area;
        if segments[segment].heading.is_horizontal() {
            Self { line: GridLine::Row(low.y), low: low.x, high: high.x, segment }
        } else {
            Self { line: GridLine::Column(low.x), low: low.y, high: high.y, segment }
        }
    }

    fn area(&self) -> Area {
        let point = |along| match self.line {
            GridLine::Row(y) => Point { x: along, y },
            GridLine::Column(x) => Point { x, y: along },
        };
        Area { low: point(self.low), high: point(self.high) }
    }
}

/// Adds the overlaps of `segments` to `ranges`, in order of their top cells.
pub(super) fn find_ranges(
    segments: &[Segment],
    ranges: &mut MeteredVec<OverlapRange>,
) -> Result<(), Limit> {
    let _scratch = Charge::new(segments.len() * SCRATCH_BYTES)?;
    let bottom = bottom_layer(segments)?;
    for (index, upper) in segments.iter().enumerate() {
        let own = Interval::of(segments, index);
        let start =
            bottom.partition_point(|interval| (interval.line, interval.high) < (own.line, own.low));
        let under = bottom[start..].iter().take_while(|p| p.line == own.line && p.low <= own.high);
        let before = ranges.len();
        for interval in under {
            work::check(STEP_WORK)?;
            if let Some(tops) =
                upper.cells_in(&interval.area()).filter(|_| interval.segment != index)
            {
                ranges.push(OverlapRange::new(tops, upper, &segments[interval.segment]))?;
            }
        }
        if upper.cell_at(upper.area.low) != upper.first {
            ranges[before..].reverse();
        }
    }
    Ok(())
}

/// The bottom layer, in order of line and position.
fn bottom_layer(segments: &[Segment]) -> Result<MeteredVec<Interval>, Limit> {
    let lowest = lowest_along_lines(segments)?;
    let crossings = crossings(&lowest)?;
    let mut crossings = crossings.iter().peekable();
    let mut bottom = MeteredVec::new();
    for mut interval in lowest.iter().copied() {
        while let Some(&cut) =
            crossings.next_if(|c| c.line == interval.line && c.low <= interval.high)
        {
            work::check(STEP_WORK)?;
            if interval.low < cut.low {
                bottom.push(Interval { high: cut.low - 1, ..interval })?;
            }
            bottom.push(cut)?;
            interval.low = cut.high + 1;
        }
        if interval.low <= interval.high {
            bottom.push(interval)?;
        }
    }
    Ok(bottom)
}

/// The bottom layer as it would be if no row crossed a column.
fn lowest_along_lines(segments: &[Segment]) -> Result<MeteredVec<Interval>, Limit> {
    let mut intervals =
        MeteredVec::collect((0..segments.len()).map(|i| Interval::of(segments, i)))?;
    sort(&mut intervals)?;
    let mut lowest = MeteredVec::<Interval>::new();
    let mut open = BinaryHeap::new();
    for line in intervals.chunk_by(|a, b| a.line == b.line) {
        let mut waiting = line.iter().peekable();
        let mut at = i64::MIN;
        loop {
            work::check(STEP_WORK)?;
            while let Some(interval) = waiting.next_if(|interval| interval.low <= at) {
                open.push(Reverse((interval.segment, interval.high)));
            }
            match (open.peek().copied(), waiting.peek()) {
                (None, None) => break,
                (None, Some(next)) => at = next.low,
                (Some(Reverse((_, high))), _) if high < at => _ = open.pop(),
                (Some(Reverse((segment, high))), next) => {
                    let high = next.map_or(high, |next| high.min(next.low - 1));
                    match lowest.last_mut() {
                        Some(last) if last.segment == segment && last.high + 1 == at => {
                            last.high = high;
                        }
                        _ => {
                            lowest.push(Interval { line: line[0].line, low: at, high, segment })?
                        }
                    }
                    at = high + 1;
                }
            }
        }
    }
    Ok(lowest)
}

/// Where a row of `lowest` crosses a column: an interval one cell long, in the line of the upper
/// segment, that names the lower.
fn crossings(lowest: &[Interval]) -> Result<MeteredVec<Interval>, Limit> {
    /// What the sweep meets on its way east, in the order that it must take at one `x`.
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    enum Event {
        RowStarts { y: i64 },
        Column,
        RowEnds { y: i64 },
    }

    let mut events = MeteredVec::new();
    for (index, interval) in lowest.iter().enumerate() {
        match interval.line {
            GridLine::Row(y) => events.extend([
                (interval.low, Event::RowStarts { y }, index),
                (interval.high, Event::RowEnds { y }, index),
            ])?,
            GridLine::Column(x) => events.push((x, Event::Column, index))?,
        }
    }
    sort(&mut events)?;
    let mut rows = BTreeMap::new();
    let mut crossings = MeteredVec::new();
    for &(x, event, index) in events.iter() {
        work::check(STEP_WORK)?;
        let interval = lowest[index];
        match event {
            Event::RowStarts { y } => _ = rows.insert(y, interval.segment),
            Event::RowEnds { y } => _ = rows.remove(&y),
            Event::Column => {
                for (&y, &row) in rows.range(interval.low..=interval.high) {
                    work::check(STEP_WORK)?;
                    crossings.push(if row < interval.segment {
                        Interval { line: GridLine::Column(x), low: y, high: y, segment: row }
                    } else {
                        Interval {
                            line: GridLine::Row(y),
                            low: x,
                            high: x,
                            segment: interval.segment,
                        }
                    })?;
                }
            }
        }
    }
    sort(&mut crossings)?;
    Ok(crossings)
}

/// Sorts in parts, between which the time limit is checked.
fn sort<T: Ord>(items: &mut [T]) -> Result<(), Limit> {
    const AT_ONCE: usize = 1 << 16;
    work::check(size_of_val(items))?;
    if items.len() <= AT_ONCE {
        items.sort_unstable();
        return Ok(());
    }
    // Halving recurses no deeper than the bits of a length.
    let (low, _, high) = items.select_nth_unstable(items.len() / 2);
    sort(low).and_then(|()| sort(high))
}
