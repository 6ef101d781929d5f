//! Breakpoints on places in the source.

use std::ops::RangeInclusive;
use std::rc::Rc;

use esorun_core::source::{Code, Sources, Span};
use esorun_core::{Source, hint};
use thiserror::Error;

use crate::Place;

#[derive(Default)]
pub(crate) struct Breakpoints(Vec<Breakpoint>);

pub(crate) struct Breakpoint {
    place: Place,
    /// The file, however many times it is included.
    source: Rc<Source>,
    /// The bytes of its line, and the line break.
    line: RangeInclusive<usize>,
    /// The byte of its column, if it has one.
    offset: Option<usize>,
}

/// Why a place is not in the program.
#[derive(Debug, Error)]
pub(crate) enum Misplaced {
    #[error("the program includes no such file")]
    File,
    #[error("the file has {}", hint::count(*.0, "line"))]
    Line(usize),
    #[error("the line has {}", hint::count(*.0, "character"))]
    Column(usize),
}

impl Breakpoint {
    pub(crate) fn at(place: &Place, sources: &Sources) -> Result<Self, Misplaced> {
        let files = || sources.codes().iter().map(Code::source);
        let source = match &place.file {
            Some(name) => (files().find(|file| file.path() == name))
                .or_else(|| files().find(|file| file.path().ends_with(name))),
            None => files().next(),
        };
        let source = source.ok_or(Misplaced::File)?;
        let lines = line_count(source);
        let line = source.line(place.line).filter(|_| place.line <= lines);
        let (start, text) = line.ok_or(Misplaced::Line(lines))?;
        let offset = |column: usize| match text.char_indices().nth(column - 1) {
            Some((offset, _)) => Ok(start + offset),
            None => Err(Misplaced::Column(text.chars().count())),
        };
        Ok(Self {
            place: Place { file: Some(source.path().into()), ..*place },
            source: Rc::clone(source),
            line: start..=start + text.len(),
            offset: place.column.map(offset).transpose()?,
        })
    }

    pub(crate) fn offset(&self) -> Option<usize> {
        self.offset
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
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn add(&mut self, breakpoint: Breakpoint) {
        if self.0.iter().all(|known| known.place != breakpoint.place) {
            self.0.push(breakpoint);
        }
    }

    pub(crate) fn toggle(&mut self, breakpoint: Breakpoint) {
        match self.0.iter().position(|known| known.place == breakpoint.place) {
            Some(index) => _ = self.0.remove(index),
            None => self.0.push(breakpoint),
        }
    }

    /// Carries them over to a new text of the program, and gives the number that found no place.
    pub(crate) fn move_to(&mut self, sources: &Sources) -> usize {
        let before = self.0.len();
        self.0 = self.0.iter().filter_map(|old| Breakpoint::at(&old.place, sources).ok()).collect();
        before - self.0.len()
    }

    pub(crate) fn on_line(
        &self,
        source: &Rc<Source>,
        line: usize,
    ) -> impl Iterator<Item = &Breakpoint> {
        (self.0.iter()).filter(move |b| b.place.line == line && Rc::ptr_eq(&b.source, source))
    }

    pub(crate) fn cover(&self, span: Option<Span>, sources: &Sources) -> bool {
        self.0.iter().any(|breakpoint| breakpoint.covers(span, sources))
    }

    /// Whether a step from the instruction at `from` to the one at `to` reaches a breakpoint. A
    /// line holds many instructions, so one on a whole line is reached only from elsewhere.
    pub(crate) fn are_reached(
        &self,
        from: Option<Span>,
        to: Option<Span>,
        sources: &Sources,
    ) -> bool {
        (self.0.iter())
            .any(|b| b.covers(to, sources) && (b.offset.is_some() || !b.covers(from, sources)))
    }
}

/// The lines of a file as an editor counts them: its last line break begins none.
pub(crate) fn line_count(source: &Source) -> usize {
    source.line_count() - usize::from(source.text().ends_with('\n'))
}
