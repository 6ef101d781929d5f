//! From source text to the main loop's tape.

use std::mem;

use esorun_core::load::{LoadError, Loader};
use esorun_core::meter::work;
use esorun_core::source::{Code, Span};
use esorun_core::store::{MeteredVec, Shared};
use esorun_core::{Limit, escape};

use crate::cell::Cell;
use crate::edition::{Edition, PointerSign};
use crate::error::SyntaxError;
use crate::ring::Ring;
use crate::tape::Tape;

/// How much of a loop a message quotes.
const NAME_COLUMNS: usize = 24;

/// Parses the program in the edition that was asked for, or else in the one that suits it.
pub(crate) fn program(loader: &mut Loader<'_>) -> Result<(Edition, Shared<Tape>), LoadError> {
    let code = loader.code();
    let parse = |edition| Parser::new(&code, edition)?.parse().map(|tape| (edition, tape));
    if let Some(edition) = loader.requested_edition().and_then(Edition::named) {
        return parse(edition);
    }
    match (parse(Edition::Mirror), PointerSign::find(&code)) {
        (Ok(mirror), Some(sign)) => {
            loader.remark(sign.overruled());
            Ok(mirror)
        }
        (Err(LoadError::Rejected(_)), Some(sign)) => {
            loader.choose_edition(Edition::Pointer.name());
            parse(Edition::Pointer).map_err(|error| match error {
                LoadError::Rejected(rejection) => LoadError::rejected(sign.explain(*rejection)),
                other => other,
            })
        }
        (mirror, _) => mirror,
    }
}

struct Parser<'a> {
    code: &'a Code,
    edition: Edition,
    strip: Strip,
    /// The strips around `strip`, the main one first.
    outer: MeteredVec<Strip>,
    /// The first loop of an even length. Unbalanced brackets would explain it, so it waits.
    even_loop: Option<SyntaxError>,
}

/// A loop that is not yet stapled.
struct Strip {
    /// The offset of its `[`.
    start: usize,
    cells: Ring,
    trailing_blank: Option<Span>,
}

impl Strip {
    fn new(start: usize) -> Result<Self, Limit> {
        Ok(Self { start, cells: Ring::with_capacity(0)?, trailing_blank: None })
    }
}

impl<'a> Parser<'a> {
    fn new(code: &'a Code, edition: Edition) -> Result<Self, Limit> {
        Ok(Self { code, edition, strip: Strip::new(0)?, outer: MeteredVec::new(), even_loop: None })
    }

    fn parse(mut self) -> Result<Shared<Tape>, LoadError> {
        let (code, edition) = (self.code, self.edition);
        let mut end = 0;
        for line in code.text().split('\n') {
            work::check(1)?;
            end += line.len();
            let unindented = line.trim_start_matches([' ', '\t']);
            self.line(unindented, end - unindented.len())?;
            end += 1;
        }
        if !self.outer.is_empty() {
            let open = code.span(self.strip.start..self.strip.start + 1);
            return Err(LoadError::rejected(SyntaxError::Unclosed { open, edition }));
        }
        let start = code.text().len() - code.text().trim_start_matches([' ', '\t', '\n']).len();
        self.check_parity(code.span(start..code.text().len()), || "the main loop".to_owned());
        match self.even_loop {
            Some(error) => Err(LoadError::rejected(error)),
            None => Ok(Tape::new(self.strip.cells, None)?),
        }
    }

    /// Takes in a line without its indentation and its line break, which begins at `start`.
    fn line(&mut self, line: &str, start: usize) -> Result<(), LoadError> {
        let mut chars = line.char_indices().map(|(at, c)| (c, start + at));
        while let Some((c, offset)) = chars.next() {
            work::check(1)?;
            match c {
                '[' => self.open(offset)?,
                ']' => self.close(offset)?,
                '\\' if self.edition == Edition::Pointer => match chars.next() {
                    None => self.push('\n', offset)?,
                    Some((c @ ('\\' | '[' | ']'), at)) => self.push(c, at)?,
                    Some((c @ (' ' | '\t'), at)) if offset == start => self.push(c, at)?,
                    Some(_) => {}
                },
                _ => self.push(c, offset)?,
            }
        }
        if line.ends_with([' ', '\t']) {
            let end = start + line.len();
            self.strip.trailing_blank.get_or_insert(self.code.span(end - 1..end));
        }
        Ok(())
    }

    fn push(&mut self, c: char, offset: usize) -> Result<(), Limit> {
        self.strip.cells.push(Cell::of_char(
            c.into(),
            self.edition,
            Some(self.code.position(offset)),
        ))
    }

    fn open(&mut self, start: usize) -> Result<(), Limit> {
        self.outer.push(mem::replace(&mut self.strip, Strip::new(start)?))
    }

    fn close(&mut self, offset: usize) -> Result<(), LoadError> {
        let Some(outer) = self.outer.pop() else {
            let (close, edition) = (self.code.span(offset..offset + 1), self.edition);
            return Err(LoadError::rejected(SyntaxError::Unopened { close, edition }));
        };
        let range = self.strip.start..offset + 1;
        let (text, span) = (&self.code.text()[range.clone()], self.code.span(range));
        self.check_parity(span, || {
            let lines = text.split('\n').flat_map(|line| line.trim_start().chars());
            format!("the loop `{}`", escape::preview(lines, NAME_COLUMNS))
        });
        let inner = mem::replace(&mut self.strip, outer);
        let tape = Tape::new(inner.cells, Some(span))?;
        Ok(self.strip.cells.push(Cell::Stapled(tape))?)
    }

    fn check_parity(&mut self, span: Span, name: impl FnOnce() -> String) {
        let cells = self.strip.cells.len();
        if self.edition == Edition::Mirror && cells.is_multiple_of(2) && self.even_loop.is_none() {
            let (name, trailing_blank) = (name(), self.strip.trailing_blank);
            self.even_loop = Some(SyntaxError::EvenLoop { name, span, cells, trailing_blank });
        }
    }
}
