//! The user's cursor in the source, for reading it and for setting breakpoints.

use std::rc::Rc;

use esorun_core::source::{Code, Sources};
use esorun_core::{Run, Source, Status};
use esorun_timeline::{Breakpoint, RunState, line_count};

/// The most frames in which to look for a call that is in the source.
const FRAMES_SEARCHED: usize = 64;

#[derive(Clone)]
pub(crate) struct Cursor {
    pub(crate) source: Rc<Source>,
    pub(crate) line: usize,
    /// The column it aims for, from 1, which it keeps while it passes over shorter lines.
    wanted_column: usize,
}

#[derive(Clone, Copy)]
pub(crate) enum CursorMove {
    Lines(isize),
    Columns(isize),
    NextFile,
}

impl Cursor {
    /// On the current instruction, or on the call that led to it if the program made it. Failing
    /// that, at the start of the program, or on its last line once it has ended.
    pub(crate) fn at_instruction(state: &RunState) -> Option<Self> {
        Self::at_position(state.run()).or_else(|| {
            let source = Rc::clone(state.run().sources().codes().first()?.source());
            let has_ended = state.status() == Status::Ended && state.run().failure().is_none();
            let line = if has_ended { line_count(&source) } else { 1 };
            Some(Self { source, line, wanted_column: 1 })
        })
    }

    fn at_position(run: &Run) -> Option<Self> {
        let call = || run.machine().frames(FRAMES_SEARCHED).iter().find_map(|frame| frame.site);
        let span = run.machine().position().or_else(call)?;
        let source = Rc::clone(run.sources().code_at(span.start)?.source());
        let location = run.sources().locate(span)?;
        Some(Self { source, line: location.line, wanted_column: location.column })
    }

    pub(crate) fn column(&self) -> usize {
        let end = self.source.line(self.line).map_or(0, |(start, text)| start + text.len());
        self.wanted_column.min(self.source.column_of(end) - 1).max(1)
    }

    /// The byte of the file that it is on.
    pub(crate) fn offset(&self) -> usize {
        self.source.offset_of(self.line, self.column()).unwrap_or(0)
    }

    pub(crate) fn breakpoint(&self) -> Breakpoint {
        Breakpoint::at(self.source.path(), self.line, Some(self.column()))
    }

    pub(crate) fn line_breakpoint(&self) -> Breakpoint {
        Breakpoint::at(self.source.path(), self.line, None)
    }

    pub(super) fn go(&mut self, movement: CursorMove, sources: &Sources) {
        match movement {
            CursorMove::Lines(lines) => {
                self.line =
                    self.line.saturating_add_signed(lines).clamp(1, line_count(&self.source));
            }
            CursorMove::Columns(columns) => {
                self.wanted_column = self.column().saturating_add_signed(columns);
                self.wanted_column = self.column();
            }
            CursorMove::NextFile => {
                // In order of their paths, which passes once over a file that is included twice.
                let files = sources.codes().iter().map(Code::source);
                let next =
                    files.min_by_key(|file| (file.path() <= self.source.path(), file.path()));
                if let Some(next) = next {
                    *self = Self { source: Rc::clone(next), line: 1, wanted_column: 1 };
                }
            }
        }
    }
}
