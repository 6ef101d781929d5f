use std::fmt;

use crate::escape;

/// What a piece of a picture is, which decides its colour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tone {
    /// The program's data.
    #[default]
    Plain,
    /// The name of a row.
    Label,
    /// What is not data: brackets, indices, legends, empty cells.
    Dim,
    /// The instruction pointer and what it is on.
    Code,
    /// The data pointer and what it is on.
    Data,
    /// Anything else that should stand out.
    Accent,
}

/// Text in one tone.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Segment {
    /// The text, escaped.
    pub text: String,
    /// Its tone.
    pub tone: Tone,
}

/// One line of a picture.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Line {
    segments: Vec<Segment>,
    width: usize,
}

impl Line {
    /// An empty line.
    pub fn new() -> Self {
        Self::default()
    }

    /// Appends `text`, escaped.
    pub fn push(&mut self, text: impl AsRef<str>, tone: Tone) {
        let text = escape::text(text.as_ref());
        self.width += escape::width(&text);
        match self.segments.last_mut() {
            _ if text.is_empty() => {}
            Some(last) if last.tone == tone => last.text.push_str(&text),
            _ => self.segments.push(Segment { text: text.into_owned(), tone }),
        }
    }

    /// As [`Line::push`], for chaining.
    #[must_use]
    pub fn with(mut self, text: impl AsRef<str>, tone: Tone) -> Self {
        self.push(text, tone);
        self
    }

    /// Appends another line.
    pub fn append(&mut self, other: Self) {
        for Segment { text, tone } in other.segments {
            self.push(text, tone);
        }
    }

    /// Appends spaces up to `column`.
    pub fn pad_to(&mut self, column: usize) {
        self.push(" ".repeat(column.saturating_sub(self.width)), Tone::Plain);
    }

    /// The columns that it takes.
    pub fn width(&self) -> usize {
        self.width
    }

    /// Its pieces.
    pub fn segments(&self) -> &[Segment] {
        &self.segments
    }

    pub(super) fn clipped(self, columns: usize) -> Self {
        let line = self.trimmed();
        if line.width <= columns {
            return line;
        }
        let mut clipped = Self::new();
        for Segment { text, tone } in line.segments {
            let room = columns - clipped.width;
            if escape::width(&text) >= room {
                // The extra character forces the `…` even if this piece just fits.
                clipped.push(escape::preview(text.chars().chain([' ']), room), tone);
                break;
            }
            clipped.push(text, tone);
        }
        clipped
    }

    pub(super) fn trimmed(mut self) -> Self {
        while let Some(last) = self.segments.last_mut() {
            let kept = last.text.trim_end_matches(' ').len();
            self.width = self.width.saturating_sub(last.text.len() - kept);
            last.text.truncate(kept);
            if kept > 0 {
                break;
            }
            self.segments.pop();
        }
        self
    }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.segments.iter()).try_for_each(|segment| f.write_str(&segment.text))
    }
}
