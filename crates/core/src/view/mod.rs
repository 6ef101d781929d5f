//! A machine's state as a picture in plain data: labelled rows of text, in which each piece has a
//! [`Tone`], its style.
//!
//! A picture says everything with its characters; tones only add colour. Text is escaped and
//! clipped as it is added, so a picture is always safe to show and fits its window.

mod line;
mod strip;

use std::fmt::{self, Display};

pub use line::{Line, Segment, Tone};
pub use strip::{Cell, Strip};

/// The columns that labels take, the space after them included.
const LABEL_COLUMNS: usize = 10;

/// The space that a picture may fill.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    /// The width, labels included.
    pub columns: usize,
    /// The height. A machine leaves out what matters least to stay within it, but may need a
    /// minimum of about eight rows.
    pub rows: usize,
}

impl Default for Window {
    fn default() -> Self {
        Self { columns: 80, rows: 24 }
    }
}

/// A picture of a machine's state. It displays as plain text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct View {
    window: Window,
    lines: Vec<Line>,
}

impl View {
    /// An empty picture.
    pub fn new(window: Window) -> Self {
        let lines = Vec::new();
        Self { window, lines }
    }

    /// The columns that a row has after its label.
    pub fn columns(&self) -> usize {
        self.window.columns.saturating_sub(LABEL_COLUMNS).max(10)
    }

    /// The rows of the window that are still empty.
    pub fn rows_left(&self) -> usize {
        self.window.rows.saturating_sub(self.lines.len())
    }

    /// Adds a row. The label has up to nine columns, and is empty to go on from the row above.
    pub fn row(&mut self, label: &str, content: Line) {
        let mut line = Line::new().with(label, Tone::Label).clipped(LABEL_COLUMNS - 1);
        line.pad_to(LABEL_COLUMNS);
        line.append(content.clipped(self.columns()));
        self.lines.push(line.trimmed());
    }

    /// Adds a row of plain text.
    pub fn fact(&mut self, label: &str, value: impl Display) {
        self.row(label, Line::new().with(value.to_string(), Tone::Plain));
    }

    /// Adds a row that explains the symbols in the picture.
    pub fn legend(&mut self, entries: &[(&str, Tone, &str)]) {
        let mut line = Line::new();
        for &(symbol, tone, meaning) in entries {
            line.push(symbol, tone);
            line.push(format!(" {meaning}  "), Tone::Dim);
        }
        self.row("", line);
    }

    /// Adds as much of a sequence as fits: a row of cells, then a row of captions and a row of
    /// marks if there are any. `cell` is called only for indices near the strip's foci.
    pub fn strip(&mut self, label: &str, strip: Strip<'_>, cell: impl FnMut(usize) -> Cell) {
        let mut label = label;
        for line in strip.lay_out(self.columns(), cell) {
            self.row(label, line);
            label = "";
        }
    }

    /// The finished rows.
    pub fn lines(&self) -> &[Line] {
        &self.lines
    }
}

impl Display for View {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.lines.iter().try_for_each(|line| writeln!(f, "{line}"))
    }
}
