//! Input and output: `get getc put putc`.

use esorun_core::io::{Input, Output};

use super::fault::{Cause, Setback};
use super::state::State;
use crate::command::Place;
use crate::parse::{self, ParseError};
use crate::value::{Str, Value};

/// The most columns of a line of input that a message quotes.
const LINE_COLUMNS: usize = 60;

impl State {
    pub(super) fn get(&mut self, input: &mut Input) -> Result<(), Setback> {
        let line = input.line()?.or_default().unwrap_or_default();
        match parse::line(line.as_text()) {
            Ok(mut tokens) => Ok(self.current.extend(tokens.drain_from(0))?),
            Err(ParseError::Limit(limit)) => Err(limit.into()),
            Err(ParseError::Syntax(error)) => {
                Err(Cause::BadInput { error, line: line.as_text().preview(LINE_COLUMNS) }.into())
            }
        }
    }

    pub(super) fn getc(&mut self, place: Place, input: &mut Input) -> Result<(), Setback> {
        match input.line()?.or_default() {
            Some(line) => self.deliver(Value::String(Str::new(line)?).into(), place),
            None => Ok(()),
        }
    }

    pub(super) fn put(&mut self, place: Place, output: &mut Output) -> Result<(), Setback> {
        let [a] = self.operands(place)?;
        a.value.write(output)?;
        self.discard(1, place);
        Ok(())
    }

    pub(super) fn putc(&mut self, place: Place, output: &mut Output) -> Result<(), Setback> {
        let [a] = self.operands(place)?;
        let character = match a.value {
            Value::Small(code) => u32::try_from(code).ok().and_then(char::from_u32),
            Value::Big(_) => None,
            _ => return self.put(place, output),
        };
        output.char(character.ok_or_else(|| Cause::NoCharacter { code: a.into() })?.into());
        self.discard(1, place);
        Ok(())
    }
}
