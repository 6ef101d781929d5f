//! From source text to the main loop's tape.

mod error;

use std::mem;

use esorun_core::Limit;
use esorun_core::diagnostic::Diagnostic;
use esorun_core::load::Loader;
use esorun_core::meter::work;
use esorun_core::source::{Code, Span};
use esorun_core::store::{MeteredVec, Shared};

pub(crate) use error::{SyntaxError, range};

use crate::edition::{Edition, PointerEvidence};
use crate::state::{Cell, Ring, Tape};

/// A parsed text, which can run only if it has no errors.
pub(crate) struct Program {
    pub(crate) code: Code,
    pub(crate) edition: Edition,
    pub(crate) main: Shared<Tape>,
    pub(crate) errors: MeteredVec<SyntaxError>,
    /// Each backslash that is no escape, with the character after it.
    pub(crate) dropped: MeteredVec<Span>,
    /// What chose `pointer`, if the user did not.
    evidence: Option<PointerEvidence>,
}

impl Program {
    /// The error to reject it for. Unpaired brackets come first, as they may explain the others.
    pub(crate) fn first_error(&self) -> Option<&SyntaxError> {
        self.errors.iter().min_by_key(|error| matches!(error, SyntaxError::EvenLoop { .. }))
    }

    pub(crate) fn explain(&self, error: &SyntaxError) -> Diagnostic {
        let diagnostic = error.explain(&self.code, self.edition);
        self.evidence
            .into_iter()
            .fold(diagnostic, |diagnostic, evidence| evidence.explain(diagnostic))
    }
}

/// Parses the program in the edition that was asked for, or else in the one that suits it.
pub(crate) fn program(loader: &mut Loader<'_>) -> Result<Program, Limit> {
    let code = loader.code();
    let parse = |edition| Parser::new(&code, edition)?.parse();
    if let Some(edition) = loader.requested() {
        return parse(edition);
    }
    let (mirror, evidence) = (parse(Edition::Mirror)?, PointerEvidence::find(&code));
    match evidence {
        Some(evidence) if mirror.errors.is_empty() => loader.remark(evidence.note()),
        Some(_) => {
            drop(mirror);
            loader.choose(Edition::Pointer);
            return Ok(Program { evidence, ..parse(Edition::Pointer)? });
        }
        None => {}
    }
    Ok(mirror)
}

struct Parser<'a> {
    code: &'a Code,
    edition: Edition,
    innermost: OpenLoop,
    /// The loops around that one, the main one first.
    outer: MeteredVec<OpenLoop>,
    errors: MeteredVec<SyntaxError>,
    dropped: MeteredVec<Span>,
    /// Once brackets do not pair up, the main loop's length says nothing.
    has_unpaired_bracket: bool,
}

/// A loop whose `]` has not come yet.
struct OpenLoop {
    /// The offset of its `[`.
    start: usize,
    cells: Ring,
    trailing_blank: Option<Span>,
}

impl OpenLoop {
    fn new(start: usize) -> Result<Self, Limit> {
        Ok(Self { start, cells: Ring::with_capacity(0)?, trailing_blank: None })
    }
}

impl<'a> Parser<'a> {
    fn new(code: &'a Code, edition: Edition) -> Result<Self, Limit> {
        let (outer, errors, dropped) = Default::default();
        let innermost = OpenLoop::new(0)?;
        Ok(Self { code, edition, innermost, outer, errors, dropped, has_unpaired_bracket: false })
    }

    fn parse(mut self) -> Result<Program, Limit> {
        let mut end = 0;
        for line in self.code.text().split('\n') {
            work::check(1)?;
            end += line.len();
            let unindented = line.trim_start_matches([' ', '\t']);
            self.line(unindented, end - unindented.len())?;
            end += 1;
        }
        while let Some(outer) = self.outer.pop() {
            let inner = mem::replace(&mut self.innermost, outer);
            let open = self.code.span(inner.start..inner.start + 1);
            self.unpaired(SyntaxError::Unclosed(open))?;
            self.innermost.cells.push(Cell::Stapled(Tape::new(inner.cells, Some(open))?))?;
        }
        let main = mem::replace(&mut self.innermost, OpenLoop::new(0)?);
        let main = self.staple(main, None)?;
        let Self { code, edition, errors, dropped, .. } = self;
        Ok(Program { code: code.clone(), edition, main, errors, dropped, evidence: None })
    }

    /// Takes in a line without its indentation and its line break, which begins at `start`.
    fn line(&mut self, line: &str, start: usize) -> Result<(), Limit> {
        let mut chars = line.char_indices().map(|(at, c)| (c, start + at));
        while let Some((c, offset)) = chars.next() {
            work::check(1)?;
            match c {
                '[' => self.outer.push(mem::replace(&mut self.innermost, OpenLoop::new(offset)?)),
                ']' => self.close(offset),
                '\\' if self.edition == Edition::Pointer => match chars.next() {
                    None => self.push('\n', offset),
                    Some((c @ ('\\' | '[' | ']'), at)) => self.push(c, at),
                    Some((c @ (' ' | '\t'), at)) if offset == start => self.push(c, at),
                    Some((c, at)) => self.dropped.push(self.code.span(offset..at + c.len_utf8())),
                },
                _ => self.push(c, offset),
            }?;
        }
        if line.ends_with([' ', '\t']) {
            let end = start + line.len();
            self.innermost.trailing_blank.get_or_insert(self.code.span(end - 1..end));
        }
        Ok(())
    }

    fn push(&mut self, c: char, offset: usize) -> Result<(), Limit> {
        let position = Some(self.code.position(offset));
        self.innermost.cells.push(Cell::of_char(c.into(), self.edition, position))
    }

    fn close(&mut self, offset: usize) -> Result<(), Limit> {
        let Some(outer) = self.outer.pop() else {
            return self.unpaired(SyntaxError::Unopened(self.code.span(offset..offset + 1)));
        };
        let inner = mem::replace(&mut self.innermost, outer);
        let span = self.code.span(inner.start..offset + 1);
        let tape = self.staple(inner, Some(span))?;
        self.innermost.cells.push(Cell::Stapled(tape))
    }

    fn unpaired(&mut self, error: SyntaxError) -> Result<(), Limit> {
        self.has_unpaired_bracket = true;
        self.errors.push(error)
    }

    /// Makes the tape of a loop, which is the main one if it has no `span`.
    fn staple(&mut self, open: OpenLoop, span: Option<Span>) -> Result<Shared<Tape>, Limit> {
        let OpenLoop { cells, trailing_blank, .. } = open;
        let tape = Tape::new(cells, span)?;
        let is_checked = span.is_some() || !self.has_unpaired_bracket;
        if self.edition == Edition::Mirror && is_checked && tape.len().is_multiple_of(2) {
            self.errors.push(SyntaxError::EvenLoop { tape: tape.clone(), trailing_blank })?;
        }
        Ok(tape)
    }
}
