//! Finds the overlaps of a band of many bends, without trying every pair of stretches.
//!
//! It works out the *floor*: which stretch is at the bottom, along every row and column that the
//! band runs in. A stretch overlaps wherever the floor under it is another's. For `b` bends and
//! `r` runs this takes a time of `(b + r) log b`, however high the stacks are.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use esorun_core::Limit;
use esorun_core::meter::memory::Charge;
use esorun_core::meter::work;
use esorun_core::store::MeteredVec;

use super::{Area, Point, Run, Stretch};

/// The work of one search or one update, as about so many bytes touched.
const STEP_WORK: usize = 128;
/// The most that one stretch takes in a heap or a tree of the standard library.
const SCRATCH_BYTES: usize = 48;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Line {
    Row(i64),
    Column(i64),
}

/// A part of a row or a column, with both ends included, and the stretch that lies there.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Piece {
    line: Line,
    low: i64,
    high: i64,
    stretch: usize,
}

impl Piece {
    fn of(stretches: &[Stretch], stretch: usize) -> Self {
        let Area { low, high } = stretches[stretch].area;
        if stretches[stretch].heading.is_horizontal() {
            Self { line: Line::Row(low.y), low: low.x, high: high.x, stretch }
        } else {
            Self { line: Line::Column(low.x), low: low.y, high: high.y, stretch }
        }
    }

    fn area(&self) -> Area {
        let point = |along| match self.line {
            Line::Row(y) => Point { x: along, y },
            Line::Column(x) => Point { x, y: along },
        };
        Area { low: point(self.low), high: point(self.high) }
    }
}

/// Adds the overlaps of `stretches` to `runs`, in order of their top cells.
pub(super) fn find_runs(stretches: &[Stretch], runs: &mut MeteredVec<Run>) -> Result<(), Limit> {
    let _scratch = Charge::new(stretches.len() * SCRATCH_BYTES)?;
    let floor = floor(stretches)?;
    for (index, upper) in stretches.iter().enumerate() {
        let own = Piece::of(stretches, index);
        let start = floor.partition_point(|piece| (piece.line, piece.high) < (own.line, own.low));
        let under = floor[start..].iter().take_while(|p| p.line == own.line && p.low <= own.high);
        let before = runs.len();
        for piece in under {
            work::check(STEP_WORK)?;
            if let Some(tops) = upper.cells_in(&piece.area()).filter(|_| piece.stretch != index) {
                runs.push(Run::new(tops, upper, &stretches[piece.stretch]))?;
            }
        }
        if upper.cell_at(upper.area.low) != upper.first {
            runs[before..].reverse();
        }
    }
    Ok(())
}

/// The floor, in order of line and place.
fn floor(stretches: &[Stretch]) -> Result<MeteredVec<Piece>, Limit> {
    let lowest = lowest_along_lines(stretches)?;
    let crossings = crossings(&lowest)?;
    let mut crossings = crossings.iter().peekable();
    let mut floor = MeteredVec::new();
    for mut piece in lowest.iter().copied() {
        while let Some(&cut) = crossings.next_if(|c| c.line == piece.line && c.low <= piece.high) {
            work::check(STEP_WORK)?;
            if piece.low < cut.low {
                floor.push(Piece { high: cut.low - 1, ..piece })?;
            }
            floor.push(cut)?;
            piece.low = cut.high + 1;
        }
        if piece.low <= piece.high {
            floor.push(piece)?;
        }
    }
    Ok(floor)
}

/// The floor as it would be if no row crossed a column.
fn lowest_along_lines(stretches: &[Stretch]) -> Result<MeteredVec<Piece>, Limit> {
    let mut pieces = MeteredVec::collect((0..stretches.len()).map(|i| Piece::of(stretches, i)))?;
    sort(&mut pieces)?;
    let mut lowest = MeteredVec::<Piece>::new();
    let mut open = BinaryHeap::new();
    for line in pieces.chunk_by(|a, b| a.line == b.line) {
        let mut waiting = line.iter().peekable();
        let mut at = i64::MIN;
        loop {
            work::check(STEP_WORK)?;
            while let Some(piece) = waiting.next_if(|piece| piece.low <= at) {
                open.push(Reverse((piece.stretch, piece.high)));
            }
            match (open.peek().copied(), waiting.peek()) {
                (None, None) => break,
                (None, Some(next)) => at = next.low,
                (Some(Reverse((_, high))), _) if high < at => _ = open.pop(),
                (Some(Reverse((stretch, high))), next) => {
                    let high = next.map_or(high, |next| high.min(next.low - 1));
                    match lowest.last_mut() {
                        Some(last) if last.stretch == stretch && last.high + 1 == at => {
                            last.high = high;
                        }
                        _ => lowest.push(Piece { line: line[0].line, low: at, high, stretch })?,
                    }
                    at = high + 1;
                }
            }
        }
    }
    Ok(lowest)
}

/// Where a row of `lowest` crosses a column: a piece one cell long, in the line of the upper
/// stretch, that names the lower.
fn crossings(lowest: &[Piece]) -> Result<MeteredVec<Piece>, Limit> {
    /// What the sweep meets on its way east, in the order that it must take at one `x`.
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    enum Event {
        RowStarts { y: i64 },
        Column,
        RowEnds { y: i64 },
    }

    let mut events = MeteredVec::new();
    for (index, piece) in lowest.iter().enumerate() {
        match piece.line {
            Line::Row(y) => events.extend([
                (piece.low, Event::RowStarts { y }, index),
                (piece.high, Event::RowEnds { y }, index),
            ])?,
            Line::Column(x) => events.push((x, Event::Column, index))?,
        }
    }
    sort(&mut events)?;
    let mut rows = BTreeMap::new();
    let mut crossings = MeteredVec::new();
    for &(x, event, index) in events.iter() {
        work::check(STEP_WORK)?;
        let piece = lowest[index];
        match event {
            Event::RowStarts { y } => _ = rows.insert(y, piece.stretch),
            Event::RowEnds { y } => _ = rows.remove(&y),
            Event::Column => {
                for (&y, &row) in rows.range(piece.low..=piece.high) {
                    work::check(STEP_WORK)?;
                    crossings.push(if row < piece.stretch {
                        Piece { line: Line::Column(x), low: y, high: y, stretch: row }
                    } else {
                        Piece { line: Line::Row(y), low: x, high: x, stretch: piece.stretch }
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
