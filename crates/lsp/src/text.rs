//! Between offsets in a [`Source`] and the protocol's positions, which count UTF-16 units.
//!
//! A source has `\n` for each of the protocol's three line ends, so lines agree. It lacks the
//! byte-order mark that an editor may count.

use std::ops::Range;
use std::rc::Rc;

use esorun_core::Source;
use lsp_types::Position;

const MARK: char = '\u{FEFF}';

pub(crate) struct Utf16Text {
    source: Rc<Source>,
    /// The byte-order marks that begin the editor's copy.
    marks: usize,
    /// The offsets of the characters that take two units.
    wide: Vec<usize>,
}

impl Utf16Text {
    /// `in_editor` is the text that `source` was made from, if it is open.
    pub(crate) fn new(source: Rc<Source>, in_editor: &str) -> Self {
        let bytes = source.text().bytes().enumerate();
        Self {
            wide: bytes.filter(|&(_, byte)| units(byte) == 2).map(|(offset, _)| offset).collect(),
            marks: in_editor.chars().take_while(|&c| c == MARK).count(),
            source,
        }
    }

    pub(crate) fn as_str(&self) -> &str {
        self.source.text()
    }

    pub(crate) fn position(&self, offset: usize) -> Position {
        let line = self.source.line_of(offset);
        let start = self.source.line(line).map_or(0, |(start, _)| start);
        let wide_before = |offset| self.wide.partition_point(|&at| at < offset);
        let characters = self.source.column_of(offset) - 1 + self.marks_on(line - 1);
        Position::new(
            line as u32 - 1,
            (characters + wide_before(offset) - wide_before(start)) as u32,
        )
    }

    pub(crate) fn range(&self, bytes: Range<usize>) -> lsp_types::Range {
        lsp_types::Range::new(self.position(bytes.start), self.position(bytes.end))
    }

    /// The offset of the character at `position`. Past the end of a line or of the text, it is
    /// that end.
    pub(crate) fn offset(&self, position: Position) -> usize {
        let index = position.line as usize;
        let Some((start, line)) = self.source.line(index.saturating_add(1)) else {
            return self.as_str().len();
        };
        let mut end = self.marks_on(index);
        let found = line.bytes().position(|byte| {
            end += units(byte) as usize;
            units(byte) > 0 && end > position.character as usize
        });
        start + found.unwrap_or(line.len())
    }

    /// The editor's text with `range` replaced.
    pub(crate) fn edited(&self, range: lsp_types::Range, replacement: &str) -> String {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        let marks = MARK.to_string().repeat(self.marks);
        [&marks, &self.as_str()[..start], replacement, &self.as_str()[end.max(start)..]].concat()
    }

    fn marks_on(&self, line_index: usize) -> usize {
        if line_index == 0 { self.marks } else { 0 }
    }
}

/// The UTF-16 units of the character that begins with `byte`, or 0 if none begins there.
pub(crate) fn units(byte: u8) -> u32 {
    match byte {
        0x80..0xC0 => 0,
        0xF0.. => 2,
        _ => 1,
    }
}
