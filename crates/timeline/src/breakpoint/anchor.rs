use std::ops::Range;
use std::path::Path;
use std::rc::Rc;

use esorun_core::Source;
use esorun_core::source::{Code, Sources, Span};

use super::error::BreakpointError;

/// The line or the character that a breakpoint is on.
#[derive(Clone)]
pub(super) struct Anchor {
    /// The file, however many times it is included.
    pub(super) source: Rc<Source>,
    pub(super) line: usize,
    /// The character's byte in the file. Without one, the whole line is meant.
    pub(super) offset: Option<usize>,
}

impl Anchor {
    pub(super) fn new(
        code: &Code,
        line: usize,
        column: Option<usize>,
    ) -> Result<Self, BreakpointError> {
        let source = code.source();
        let lines = line_count(source);
        if !(1..=lines).contains(&line) {
            return Err(BreakpointError::Line(lines));
        }
        let anchor = Self { source: Rc::clone(source), line, offset: None };
        let length = source.column_of(anchor.line_bytes().end) - 1;
        match column {
            Some(column) if !(1..=length).contains(&column) => Err(BreakpointError::Column(length)),
            _ => Ok(Self { offset: column.and_then(|c| source.offset_of(line, c)), ..anchor }),
        }
    }

    /// On the character at the byte `offset` of `source`.
    pub(super) fn at(source: &Rc<Source>, offset: usize) -> Self {
        Self { source: Rc::clone(source), line: source.line_of(offset), offset: Some(offset) }
    }

    /// An anchor of the same kind as this one, at the byte `offset` of `source`.
    pub(super) fn moved_to(&self, source: &Rc<Source>, offset: usize) -> Self {
        Self { offset: self.offset.and(Some(offset)), ..Self::at(source, offset) }
    }

    /// Without the line break.
    pub(super) fn line_bytes(&self) -> Range<usize> {
        self.source.line(self.line).map_or(0..0, |(start, text)| start..start + text.len())
    }

    /// Whether the instruction at `span` begins on this line and, given a character, covers that.
    pub(super) fn covers(&self, span: Option<Span>, sources: &Sources) -> bool {
        let range = span.and_then(|span| {
            let code = sources.code_at(span.start)?;
            Rc::ptr_eq(code.source(), &self.source).then(|| code.range(span))
        });
        let line = self.line_bytes();
        range.is_some_and(|range| {
            (line.start..=line.end).contains(&range.start)
                && self.offset.is_none_or(|offset| range.contains(&offset))
        })
    }
}

impl PartialEq for Anchor {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.source, &other.source)
            && (self.line, self.offset) == (other.line, other.offset)
    }
}

/// The file whose path is `name` or else ends so. Without a name, the main file.
pub(super) fn find_file<'a>(
    sources: &'a Sources,
    name: Option<&Path>,
) -> Result<&'a Code, BreakpointError> {
    let codes = || sources.codes().iter();
    let code = match name {
        Some(name) => (codes().find(|code| code.source().path() == name))
            .or_else(|| codes().find(|code| code.source().path().ends_with(name))),
        None => codes().next(),
    };
    code.ok_or(BreakpointError::File)
}

/// The lines of a file as an editor counts them: its last line break begins none.
pub fn line_count(source: &Source) -> usize {
    source.line_count() - usize::from(source.text().ends_with('\n'))
}
