//! From source text to the main tape.

use std::mem;

use esorun_core::Limit;
use esorun_core::int::Int;
use esorun_core::load::LoadError;
use esorun_core::meter::work;
use esorun_core::source::{Code, Position, Span};
use esorun_core::store::MeteredVec;

use crate::cell::{Cell, Origin};
use crate::error::{Bracket, SyntaxError};
use crate::notation::ESCAPES;
use crate::tape::{Kind, Tape};

pub(crate) fn parse(code: &Code) -> Result<Tape, LoadError> {
    let mut parser = Parser::default();
    let mut line_end = 0;
    for line in code.text().split('\n') {
        work::check(line.len() + 1)?;
        line_end += line.len();
        let text = line.trim_start_matches([' ', '\t']);
        if !text.starts_with('#') {
            parser.line(text, code.position(line_end - text.len()))?;
        }
        line_end += 1;
    }
    match parser.containers.pop() {
        Some((open, _)) => Err(SyntaxError::Unclosed(open).into()),
        None => Ok(Tape::new(Kind::Normal, parser.cells)?),
    }
}

#[derive(Default)]
struct Parser {
    /// The cells so far of the innermost tape.
    cells: MeteredVec<Cell>,
    /// Each bracket that is still open, with the cells before it in its container.
    containers: MeteredVec<(Bracket, MeteredVec<Cell>)>,
}

impl Parser {
    fn line(&mut self, mut text: &str, mut position: Position) -> Result<(), LoadError> {
        while let Some(c) = text.chars().next() {
            work::check(size_of::<Cell>())?;
            let mut span = position.span(c.len_utf8());
            match c {
                '[' => self.open(Bracket { kind: Kind::Normal, span })?,
                '(' => self.open(Bracket { kind: Kind::Cyclic, span })?,
                ']' => self.close(Bracket { kind: Kind::Normal, span })?,
                ')' => self.close(Bracket { kind: Kind::Cyclic, span })?,
                '\\' => {
                    let value;
                    (value, span) = escape(&text[1..], position)?;
                    self.value(value, span)?;
                }
                _ => self.value(code_point(c), span)?,
            }
            text = &text[span.end.since(position)..];
            position = span.end;
        }
        Ok(())
    }

    fn value(&mut self, value: Int, span: Span) -> Result<(), Limit> {
        self.cells.push(Cell::value(value, Some(Origin::new(span))))
    }

    fn open(&mut self, bracket: Bracket) -> Result<(), Limit> {
        self.containers.push((bracket, mem::take(&mut self.cells)))
    }

    fn close(&mut self, close: Bracket) -> Result<(), LoadError> {
        let (open, before) = self.containers.pop().ok_or(SyntaxError::Unopened(close))?;
        if open.kind != close.kind {
            return Err(SyntaxError::Mismatched { open, close }.into());
        }
        let mut tape = Tape::new(open.kind, mem::replace(&mut self.cells, before))?;
        tape.origin = Some(Origin::new(open.span.to(close.span)));
        Ok(self.cells.push(Cell::closed(tape)?)?)
    }
}

/// The value and span of the escape at `start`, given the `rest` of the line after its backslash.
fn escape(rest: &str, start: Position) -> Result<(Int, Span), LoadError> {
    let letter = rest.chars().next().ok_or(SyntaxError::LoneBackslash(start.span(1)))?;
    let span = start.span(1 + letter.len_utf8());
    if letter == '{' {
        let (digits, _) = rest[1..].split_once('}').ok_or(SyntaxError::UnclosedInteger(span))?;
        let span = start.span(digits.len() + r"\{}".len());
        return Ok((Int::parse(digits)?.ok_or(SyntaxError::NotAnInteger(span))?, span));
    }
    match ESCAPES.iter().find(|(known, _)| *known == letter) {
        Some(&(_, meant)) => Ok((code_point(meant), span)),
        None => Err(SyntaxError::UnknownEscape { letter, span }.into()),
    }
}

fn code_point(c: char) -> Int {
    Int::Small(u32::from(c).into())
}
