//! Maps each [`Position`] to its file, line and column, across a program's includes.

use std::fmt;
use std::iter;
use std::ops::Range;
use std::rc::Rc;

use super::{Position, Source, Span};

/// One file at one place in a program. A file that is included twice has two.
#[derive(Clone, Debug)]
pub struct Code {
    source: Rc<Source>,
    /// The position of the file's first byte.
    base: Position,
    /// The bytes of a skipped `#!` line.
    skipped: usize,
    included_at: Option<Span>,
}

impl Code {
    /// The text to parse: all but a first line such as `#!/usr/bin/env esorun`.
    pub fn text(&self) -> &str {
        &self.source.text()[self.skipped..]
    }

    /// The position of the byte `offset` of [`Code::text`].
    #[inline]
    pub fn position(&self, offset: usize) -> Position {
        self.base.plus(self.skipped + offset)
    }

    /// The span of the bytes `range` of [`Code::text`].
    #[inline]
    pub fn span(&self, range: Range<usize>) -> Span {
        self.position(range.start).span(range.len())
    }

    /// The whole file.
    pub fn source(&self) -> &Rc<Source> {
        &self.source
    }

    /// The bytes of the whole file that `span` covers, widened to whole characters.
    pub fn range(&self, span: Span) -> Range<usize> {
        let text = self.source.text();
        let start = text.floor_char_boundary(span.start.since(self.base));
        start..text.ceil_char_boundary(span.end.since(self.base)).max(start)
    }

    /// The position of the byte `offset` of the whole file.
    pub fn file_position(&self, offset: usize) -> Position {
        self.base.plus(offset.min(self.source.text().len()))
    }

    /// The file's `#!` line without its line break. The span is empty if there is no such line.
    pub fn shebang_span(&self) -> Span {
        self.base.span(self.source.text()[..self.skipped].trim_end_matches('\n').len())
    }

    /// The include that brought the file in, unless it is the main one.
    pub fn included_at(&self) -> Option<Span> {
        self.included_at
    }

    fn locate(&self, offset: usize) -> Location {
        Location {
            file: self.source.path().display().to_string(),
            line: self.source.line_of(offset),
            column: self.source.column_of(offset),
        }
    }

    pub(crate) fn guess_span(&self) -> Option<Span> {
        Some(self.base.plus(self.source.guessed_at()?).span(1))
    }
}

/// All the files of one program, the main one first.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    codes: Vec<Code>,
}

impl Sources {
    pub(crate) fn add(&mut self, source: Rc<Source>, included_at: Option<Span>) -> Code {
        // The gap gives the end of each file a position of its own.
        let after = |last: &Code| last.base.plus(last.source.text().len() + 1);
        let code = Code {
            base: self.codes.last().map_or(Position::FIRST, after),
            skipped: source.code_start(),
            source,
            included_at,
        };
        self.codes.push(code.clone());
        code
    }

    pub(crate) fn truncate(&mut self, len: usize) {
        self.codes.truncate(len);
    }

    /// Every file, in the order in which they were reached.
    pub fn codes(&self) -> &[Code] {
        &self.codes
    }

    /// The file that holds `position`.
    pub fn code_at(&self, position: Position) -> Option<&Code> {
        let after = self.codes.partition_point(|code| code.base <= position);
        self.codes[..after].last()
    }

    /// The text of `span`, as far as it lies in the file in which it starts.
    pub fn text(&self, span: Span) -> &str {
        self.code_at(span.start).map_or("", |code| &code.source.text()[code.range(span)])
    }

    /// The includes through which `position` came into the program, the innermost first.
    pub fn include_chain(&self, position: Position) -> impl Iterator<Item = Span> {
        let including = |position| self.code_at(position)?.included_at;
        iter::successors(including(position), move |span| including(span.start))
    }

    /// The file, line and column at which `span` starts.
    pub fn locate(&self, span: Span) -> Option<Location> {
        let code = self.code_at(span.start)?;
        Some(code.locate(code.range(span).start))
    }

    /// The file, line and column just after `span`, or the end of the file in which it starts.
    pub fn locate_end(&self, span: Span) -> Option<Location> {
        let code = self.code_at(span.start)?;
        Some(code.locate(code.range(span).end))
    }
}

/// A place in a file as people count it. It displays as `file:line:column`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// The file's path, with control characters not yet escaped.
    pub file: String,
    /// The line, from 1.
    pub line: usize,
    /// The character within the line, from 1.
    pub column: usize,
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let file = crate::escape::text(&self.file);
        write!(f, "{file}:{}:{}", self.line, self.column)
    }
}
