//! From source text to the main tape.

mod error;
mod escapes;

use std::mem;

use esorun_core::Limit;
use esorun_core::int::Int;
use esorun_core::load::LoadError;
use esorun_core::meter::work;
use esorun_core::source::{Code, Position, Span};
use esorun_core::store::MeteredVec;

use self::error::{Bracket, SyntaxError};
pub(crate) use self::escapes::ESCAPES;
use crate::state::{Cell, PackedSpan, Tape, TapeKind};

/// What the parser meets that is no cell.
pub(crate) enum ParseEvent {
    Comment(Span),
    Bracket(Span),
    Error(SyntaxError),
}

/// Parses `code`, and stops at the first error.
pub(crate) fn program(code: &Code) -> Result<Tape, LoadError> {
    parse(code, |event| match event {
        ParseEvent::Error(error) => Err(LoadError::rejected(error)),
        ParseEvent::Comment(_) | ParseEvent::Bracket(_) => Ok(()),
    })
}

/// Parses `code`. After an error it goes on, unless `report` fails.
pub(crate) fn parse(
    code: &Code,
    report: impl FnMut(ParseEvent) -> Result<(), LoadError>,
) -> Result<Tape, LoadError> {
    let mut parser = Parser { cells: MeteredVec::new(), containers: MeteredVec::new(), report };
    let mut line_end = 0;
    for line in code.text().split('\n') {
        work::check(line.len() + 1)?;
        line_end += line.len();
        let text = line.trim_start_matches([' ', '\t']);
        parser.line(text, code.position(line_end - text.len()))?;
        line_end += 1;
    }
    while let Some((open, before)) = parser.containers.pop() {
        parser.error(SyntaxError::Unclosed(open))?;
        parser.end_tape(open, before, open.span)?;
    }
    Ok(Tape::new(TapeKind::Normal, parser.cells)?)
}

struct Parser<F> {
    /// The cells so far of the innermost tape.
    cells: MeteredVec<Cell>,
    /// Each bracket that is still open, with the cells before it in its container.
    containers: MeteredVec<(Bracket, MeteredVec<Cell>)>,
    report: F,
}

impl<F: FnMut(ParseEvent) -> Result<(), LoadError>> Parser<F> {
    fn line(&mut self, mut text: &str, mut position: Position) -> Result<(), LoadError> {
        if text.starts_with('#') {
            return (self.report)(ParseEvent::Comment(position.span(text.len())));
        }
        let last_brace = text.rfind('}').map(|offset| position.plus(offset));
        while let Some(c) = text.chars().next() {
            work::check(size_of::<Cell>())?;
            let mut span = position.span(c.len_utf8());
            match c {
                '[' => self.open(Bracket { kind: TapeKind::Normal, span })?,
                '(' => self.open(Bracket { kind: TapeKind::Cyclic, span })?,
                ']' => self.close(Bracket { kind: TapeKind::Normal, span })?,
                ')' => self.close(Bracket { kind: TapeKind::Cyclic, span })?,
                '\\' => span = self.escape(&text[1..], position, last_brace)?,
                _ => self.value(code_point(c), span)?,
            }
            text = &text[span.end.since(position)..];
            position = span.end;
        }
        Ok(())
    }

    fn value(&mut self, value: Int, span: Span) -> Result<(), Limit> {
        self.cells.push(Cell::value(value, Some(PackedSpan::new(span))))
    }

    fn error(&mut self, error: SyntaxError) -> Result<(), LoadError> {
        (self.report)(ParseEvent::Error(error))
    }

    fn open(&mut self, open: Bracket) -> Result<(), LoadError> {
        (self.report)(ParseEvent::Bracket(open.span))?;
        Ok(self.containers.push((open, mem::take(&mut self.cells)))?)
    }

    fn close(&mut self, close: Bracket) -> Result<(), LoadError> {
        (self.report)(ParseEvent::Bracket(close.span))?;
        let Some((open, before)) = self.containers.pop() else {
            return self.error(SyntaxError::Unopened(close));
        };
        if open.kind != close.kind {
            self.error(SyntaxError::Mismatched { open, close })?;
        }
        Ok(self.end_tape(open, before, close.span)?)
    }

    fn end_tape(
        &mut self,
        open: Bracket,
        before: MeteredVec<Cell>,
        end: Span,
    ) -> Result<(), Limit> {
        let mut tape = Tape::new(open.kind, mem::replace(&mut self.cells, before))?;
        tape.origin = Some(PackedSpan::new(open.span.to(end)));
        self.cells.push(Cell::closed(tape)?)
    }

    /// Reads the escape at `start`, given the `rest` of the line after its backslash. Knowing
    /// the line's `last_brace` saves each unclosed `\{` a search to the end.
    fn escape(
        &mut self,
        rest: &str,
        start: Position,
        last_brace: Option<Position>,
    ) -> Result<Span, LoadError> {
        let letter = rest.chars().next();
        let mut span = start.span(1 + letter.map_or(0, char::len_utf8));
        let value = match letter {
            None => Err(SyntaxError::LoneBackslash(span)),
            Some('{') => {
                match last_brace.filter(|&at| at > start).and_then(|_| rest[1..].split_once('}')) {
                    Some((digits, _)) => {
                        span = start.span(digits.len() + r"\{}".len());
                        Int::parse(digits)?.ok_or(SyntaxError::NotAnInteger(span))
                    }
                    None => Err(SyntaxError::UnclosedInteger(span)),
                }
            }
            Some(letter) => (ESCAPES.iter().find(|(known, _)| *known == letter))
                .map(|&(_, meant)| code_point(meant))
                .ok_or(SyntaxError::UnknownEscape { letter, span }),
        };
        match value {
            Ok(value) => self.value(value, span)?,
            Err(error) => self.error(error)?,
        }
        Ok(span)
    }
}

fn code_point(c: char) -> Int {
    Int::Small(u32::from(c).into())
}
