//! Draws the part of a tape or a stack that fits one row.

use std::collections::BTreeMap;

use super::{Line, Tone};
use crate::escape;

/// The shape of a sequence that is drawn along a row, such as a tape or a stack.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Strip<'a> {
    len: usize,
    foci: &'a [usize],
    spacing: usize,
    ends: [&'a str; 2],
}

/// One item of a [`Strip`].
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Cell {
    text: Line,
    caption: Line,
    marks: Line,
}

impl Cell {
    /// A cell that shows `text`, which should be short.
    pub fn new(text: impl AsRef<str>, tone: Tone) -> Self {
        let text = escape::text(text.as_ref());
        // Alone, a combining mark would take no column and fuse with its neighbour.
        let base = if !text.is_empty() && escape::width(&text) == 0 { "◌" } else { "" };
        Self { text: Line::new().with(format!("{base}{text}"), tone), ..Self::default() }
    }

    /// Adds a second reading of the cell, or its index, below it.
    pub fn caption(mut self, caption: impl AsRef<str>) -> Self {
        self.caption.push(caption, Tone::Dim);
        self
    }

    /// Points at the cell from below.
    pub fn mark(mut self, symbol: &str, tone: Tone) -> Self {
        self.marks.push(symbol, tone);
        self
    }

    fn width(&self) -> usize {
        (self.text.width().max(self.caption.width())).max(self.marks.width()).max(1)
    }
}

impl<'a> Strip<'a> {
    /// A sequence of `len` cells that is shown around `foci`, the most important first.
    pub fn new(len: usize, foci: &'a [usize]) -> Self {
        Self { len, foci, spacing: 0, ends: ["", ""] }
    }

    /// Puts a space between cells.
    pub fn spaced(self) -> Self {
        Self { spacing: 1, ..self }
    }

    /// Puts `open` before the cells and `close` after them.
    pub fn between(self, open: &'a str, close: &'a str) -> Self {
        Self { ends: [open, close], ..self }
    }

    /// The row of cells, and those of captions and marks that are not blank.
    pub(super) fn lay_out(self, columns: usize, cell: impl FnMut(usize) -> Cell) -> Vec<Line> {
        let mut rows = [Line::new().with(self.ends[0], Tone::Dim), Line::new(), Line::new()];
        let mut column = rows[0].width();
        let mut put = |cell: Cell| {
            let width = cell.width();
            for (row, part) in rows.iter_mut().zip([cell.text, cell.caption, cell.marks]) {
                if part.width() > 0 {
                    row.pad_to(column);
                    row.append(part);
                }
            }
            column += width + self.spacing;
        };
        let mut next = 0;
        for (index, cell) in self.choose(columns, cell) {
            if index > next {
                put(Cell::new("…", Tone::Dim));
            }
            put(cell);
            next = index + 1;
        }
        if next < self.len {
            put(Cell::new("…", Tone::Dim));
        }
        let [mut cells, captions, marks] = rows;
        cells.pad_to(column.saturating_sub(self.spacing));
        cells.push(self.ends[1], Tone::Dim);
        let below = [captions, marks].into_iter().filter(|row| row.width() > 0);
        [cells].into_iter().chain(below).collect()
    }

    /// Takes cells outwards from every focus in turn, while they fit.
    fn choose(self, columns: usize, mut cell: impl FnMut(usize) -> Cell) -> BTreeMap<usize, Cell> {
        let foci = if self.foci.is_empty() { &[0] } else { self.foci };
        let mut chosen = BTreeMap::new();
        let mut used: usize = self.ends.iter().map(|end| escape::width(end)).sum();
        for distance in 0..=columns {
            for focus in foci.iter().map(|&focus| focus.min(self.len.saturating_sub(1))) {
                for index in [focus.checked_add(distance), focus.checked_sub(distance)] {
                    let Some(index) = index.filter(|i| *i < self.len && !chosen.contains_key(i))
                    else {
                        continue;
                    };
                    let cell = cell(index);
                    used += cell.width() + self.spacing;
                    chosen.insert(index, cell);
                    let needed = used + self.gaps(&chosen) * (1 + self.spacing) - self.spacing;
                    if needed > columns && chosen.len() > 1 {
                        chosen.remove(&index);
                        return chosen;
                    }
                }
            }
        }
        chosen
    }

    /// The number of stretches that are left out.
    fn gaps(self, chosen: &BTreeMap<usize, Cell>) -> usize {
        let ends = [0].into_iter().chain(chosen.keys().map(|index| index + 1));
        let starts = chosen.keys().copied().chain([self.len]);
        ends.zip(starts).filter(|(end, start)| start > end).count()
    }
}
