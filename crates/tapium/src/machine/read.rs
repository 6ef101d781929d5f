//! `,`, `,#` and `,%`

use esorun_core::escape;
use esorun_core::io::{Input, Read};
use esorun_core::machine::Stop;
use tapium_ir::runtime::is_white_space;

use super::Interpreter;
use super::fault::Fault;
use crate::instruction::Type;

/// The columns to which input is cut in a message.
const SHOWN_COLUMNS: usize = 40;

impl Interpreter {
    #[inline(always)]
    pub(super) fn read(&mut self, io_type: Type, input: &mut Input) -> Result<(), Stop> {
        let value = match io_type {
            Type::Char => input.byte()?.or_default().map(i64::from),
            Type::Integer => self.read_integer(input)?,
            Type::String => self.read_word(input)?,
        };
        Ok(value.map_or(Ok(()), |value| self.state.regions.set(value))?)
    }

    fn read_integer(&self, input: &mut Input) -> Result<Option<i64>, Stop> {
        input.skip_while(is_white_space)?;
        let belongs =
            |byte: u8, index| byte.is_ascii_digit() || index == 0 && b"+-".contains(&byte);
        let text = match input.bytes_while(belongs)? {
            Read::Item(text) => text,
            Read::Empty => return Ok(Some(0)),
            Read::Keep => return Ok(None),
        };
        if let Ok(Ok(integer)) = str::from_utf8(text).map(str::parse) {
            return Ok(Some(integer));
        }
        let shown = escape::preview(escape::decode(text), SHOWN_COLUMNS);
        Err(self.fault(if text.last().is_some_and(u8::is_ascii_digit) {
            Fault::IntegerTooLarge(shown)
        } else {
            Fault::NotAnInteger(shown + &escape::bytes(input.peek().as_slice()))
        }))
    }

    fn read_word(&mut self, input: &mut Input) -> Result<Option<i64>, Stop> {
        input.skip_while(is_white_space)?;
        Ok(match input.bytes_while(|byte, _| !is_white_space(byte))? {
            Read::Item(word) => {
                let index = self.state.words.add(word)?;
                Some(self.state.words.address(index))
            }
            Read::Empty => Some(0),
            Read::Keep => None,
        })
    }
}
