//! The breakpoints that are set in a program, and the steps that reach them.

use std::ops::RangeInclusive;
use std::rc::Rc;

use esorun_core::source::{Code, Sources, Span};
use esorun_core::{Run, Source, hint};
use thiserror::Error;

use super::Breakpoint;

/// The breakpoints that are set.
#[derive(Default)]
pub struct Breakpoints(Vec<Resolved>);

/// A breakpoint with its position in the text.
struct Resolved {
    place: Breakpoint,
    /// The file, however many times it is included.
    source: Rc<Source>,
    /// The bytes of its line, and the line break.
    line: RangeInclusive<usize>,
    /// The byte of its column, if it has one.
    offset: Option<usize>,
}

/// Why a breakpoint cannot be set.
#[derive(Debug, Error)]
#[non_exhaustive]
pub enum BreakpointError {
    /// Its file is not part of the program.
    #[error("the program includes no such file")]
    File,
    /// The file has only so many lines.
    #[error("the file has {}", hint::count(*.0, "line"))]
    Line(usize),
    /// The line has only so many characters.
    #[error("the line has {}", hint::count(*.0, "character"))]
    Column(usize),
}

impl Resolved {
    fn new(place: &Breakpoint, sources: &Sources) -> Result<Self, BreakpointError> {
        let files = || sources.codes().iter().map(Code::source);
        let source = match &place.file {
            Some(name) => (files().find(|file| file.path() == name))
                .or_else(|| files().find(|file| file.path().ends_with(name))),
            None => files().next(),
        };
        let source = source.ok_or(BreakpointError::File)?;
        let lines = line_count(source);
        let line = source.line(place.line).filter(|_| place.line <= lines);
        let (start, text) = line.ok_or(BreakpointError::Line(lines))?;
        let offset = |column: usize| match text.char_indices().nth(column.wrapping_sub(1)) {
            Some((offset, _)) => Ok(start + offset),
            None => Err(BreakpointError::Column(text.chars().count())),
        };
        Ok(Self {
            place: Breakpoint { file: Some(source.path().into()), ..*place },
            source: Rc::clone(source),
            line: start..=start + text.len(),
            offset: place.column.map(offset).transpose()?,
        })
    }

    /// Whether the instruction at `span` begins on this line and, given a column, lies on that.
    fn covers(&self, span: Option<Span>, sources: &Sources) -> bool {
        let range = span.and_then(|span| {
            let code = sources.code_at(span.start)?;
            Rc::ptr_eq(code.source(), &self.source).then(|| code.range(span))
        });
        range.is_some_and(|range| {
            self.line.contains(&range.start)
                && self.offset.is_none_or(|offset| range.contains(&offset))
        })
    }
}

impl Breakpoints {
    /// Whether none is set.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn add(
        &mut self,
        breakpoint: &Breakpoint,
        sources: &Sources,
    ) -> Result<(), BreakpointError> {
        let breakpoint = Resolved::new(breakpoint, sources)?;
        if self.0.iter().all(|known| known.place != breakpoint.place) {
            self.0.push(breakpoint);
        }
        Ok(())
    }

    pub(crate) fn toggle(
        &mut self,
        breakpoint: &Breakpoint,
        sources: &Sources,
    ) -> Result<(), BreakpointError> {
        let breakpoint = Resolved::new(breakpoint, sources)?;
        match self.0.iter().position(|known| known.place == breakpoint.place) {
            Some(index) => _ = self.0.remove(index),
            None => self.0.push(breakpoint),
        }
        Ok(())
    }

    /// Carries them over to a new text of the program, and gives the number that found no place.
    pub(crate) fn move_to(&mut self, sources: &Sources) -> usize {
        let before = self.0.len();
        self.0 = self.0.iter().filter_map(|old| Resolved::new(&old.place, sources).ok()).collect();
        before - self.0.len()
    }

    /// Those on `line` of `source`: the byte of each in the file, or `None` for the whole line.
    pub fn on_line(&self, source: &Rc<Source>, line: usize) -> impl Iterator<Item = Option<usize>> {
        (self.0.iter())
            .filter(move |b| b.place.line == line && Rc::ptr_eq(&b.source, source))
            .map(|b| b.offset)
    }

    /// Whether the next instruction of `run` has one.
    pub fn cover(&self, run: &Run) -> bool {
        self.0.iter().any(|breakpoint| breakpoint.covers(run.machine().position(), run.sources()))
    }

    /// Whether a step from the instruction at `from` to the next of `run` reaches a breakpoint. A
    /// line holds many instructions, so one on a whole line is reached only from elsewhere.
    pub(crate) fn are_reached(&self, from: Option<Span>, run: &Run) -> bool {
        let (to, sources) = (run.machine().position(), run.sources());
        (self.0.iter())
            .any(|b| b.covers(to, sources) && (b.offset.is_some() || !b.covers(from, sources)))
    }
}

/// The lines of a file as an editor counts them: its last line break begins none.
pub fn line_count(source: &Source) -> usize {
    source.line_count() - usize::from(source.text().ends_with('\n'))
}
