//! The cells in order: a row of values above a row of indices and bends.

use std::collections::VecDeque;

use esorun_core::Limit;
use esorun_core::meter::work;
use esorun_core::view::{Line, Tone};

use super::label::cell;
use super::shape::REACH;
use crate::state::band::{Band, Bend};

/// The columns of a string, where room is short.
const STRING_COLUMNS: usize = 24;
const SPACING: usize = 2;
/// The work of listing one cell.
const CELL_WORK: usize = 1024;

pub(super) struct Listing {
    pub(super) rows: Vec<Line>,
}

/// A cell's value and its caption.
struct ListedCell([Line; 2]);

impl ListedCell {
    fn new(band: &Band, bends: &[Bend], index: usize, string_columns: usize) -> Self {
        let mut caption = Line::new().with(index.to_string(), Tone::Dim);
        if let Ok(found) = bends.binary_search_by_key(&index, |bend| bend.pivot()) {
            caption.push(bends[found].turn().instructions(), Tone::Accent);
        }
        Self([cell(band, index, string_columns), caption])
    }

    fn more() -> Self {
        Self([Line::new().with("…", Tone::Dim), Line::new()])
    }

    fn width(&self) -> usize {
        self.0[0].width().max(self.0[1].width()) + SPACING
    }
}

impl Listing {
    pub(super) const LEAST_ROWS: usize = 2;

    /// The first `count` cells.
    pub(super) fn whole(band: &Band, count: usize, columns: usize) -> Result<Self, Limit> {
        work::check(band.bends().count())?;
        let bends = band.bends().near(band.pointer(), usize::MAX);
        let bends: Vec<_> = bends.take_while(|bend| bend.pivot() < count).collect();
        let mut listing = Self { rows: Vec::new() };
        for index in 0..count {
            work::check(CELL_WORK)?;
            listing.push(ListedCell::new(band, &bends, index, columns - 4), columns);
        }
        Ok(listing)
    }

    /// The first `count` cells if they fit `rows`, or else a row of those around the pointer.
    pub(super) fn within(band: &Band, count: usize, columns: usize, rows: usize) -> Self {
        let bends: Vec<_> = band.bends().near(band.pointer(), REACH).collect();
        let entry = |index| ListedCell::new(band, &bends, index, STRING_COLUMNS.min(columns / 2));
        let mut listing = Self { rows: Vec::new() };
        if count <= REACH {
            (0..count).for_each(|index| listing.push(entry(index), columns));
            if listing.rows.len() <= rows {
                return listing;
            }
            listing.rows.clear();
        }
        around(band.pointer(), count, columns, entry).for_each(|it| listing.push(it, usize::MAX));
        listing
    }

    /// Adds `entry`, in a new pair of rows if it does not fit the last.
    fn push(&mut self, entry: ListedCell, columns: usize) {
        let mut start = self.rows.iter().rev().take(2).map(|row| row.width() + SPACING).max();
        if start.is_none_or(|start| start + entry.width() - SPACING > columns) {
            self.rows.extend([Line::new(), Line::new()]);
            start = None;
        }
        for (row, part) in self.rows.iter_mut().rev().zip(entry.0.into_iter().rev()) {
            row.pad_to(start.unwrap_or(0));
            row.append(part);
        }
    }
}

/// As many entries around `focus` as fit `columns`, with `…` for the others below `count`.
fn around(
    focus: usize,
    count: usize,
    columns: usize,
    entry: impl Fn(usize) -> ListedCell,
) -> impl Iterator<Item = ListedCell> {
    let mut chosen = VecDeque::from([entry(focus)]);
    let mut shown = focus..focus + 1;
    let mut used = chosen[0].width() + 2 * ListedCell::more().width() - SPACING;
    while shown.len() < count {
        let is_inward = shown.end == count || (shown.start > 0 && shown.len() % 2 == 0);
        let next = entry(if is_inward { shown.start - 1 } else { shown.end });
        used += next.width();
        if used > columns {
            break;
        } else if is_inward {
            chosen.push_front(next);
            shown.start -= 1;
        } else {
            chosen.push_back(next);
            shown.end += 1;
        }
    }
    let (before, after) = (shown.start > 0, shown.end < count);
    before.then(ListedCell::more).into_iter().chain(chosen).chain(after.then(ListedCell::more))
}
