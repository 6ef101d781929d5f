//! The operators that read into the buffer.

use std::iter;

use esorun_core::Limit;
use esorun_core::io::{Input, Read};
use esorun_core::machine::Stop;
use esorun_core::text::{Char, Text};

use super::Buffer;
use crate::cell::Cell;
use crate::edition::Edition;
use crate::tape::Tape;

/// End of transmission, which also ends `mirror`'s read of everything.
const EOT: Char = Char::new('\u{4}');

impl Buffer {
    /// `I`
    #[inline(never)]
    pub(crate) fn read(
        &mut self,
        operand: &Cell,
        edition: Edition,
        input: &mut Input,
    ) -> Result<(), Stop> {
        match (operand.integer(edition)?, edition) {
            (None, Edition::Mirror) if operand.char().is_some() => match input.char()? {
                Read::Item(c) => self.fill(Cell::of_char(c, edition, None)),
                Read::Empty => self.clear(),
                Read::Keep => {}
            },
            (None, _) => {}
            (Some(pairs), Edition::Mirror) if pairs.is_negative() => {
                self.staple_input(input.chars_through(|c, _| c == EOT)?, edition, Some(EOT))?;
            }
            (Some(pairs), _) if pairs.is_negative() || pairs.is_zero() => {
                self.fill(Cell::Stapled(Tape::of_cells(iter::empty())?));
            }
            (Some(pairs), _) => {
                let pairs = pairs.to_i64().and_then(|pairs| usize::try_from(pairs).ok());
                let wanted = pairs.map_or(usize::MAX, |pairs| pairs.saturating_mul(2));
                self.staple_input(input.chars_through(|_, count| count == wanted)?, edition, None)?;
            }
        }
        Ok(())
    }

    /// `J`
    #[inline(never)]
    pub(crate) fn read_through(&mut self, operand: &Cell, input: &mut Input) -> Result<(), Stop> {
        let read = input.chars_through(|c, _| Some(c) == operand.char())?;
        Ok(self.staple_input(read, Edition::Pointer, None)?)
    }

    /// Takes what was read as a loop, without the character `dropped`.
    fn staple_input(
        &mut self,
        read: Read<Text>,
        edition: Edition,
        dropped: Option<Char>,
    ) -> Result<(), Limit> {
        if let Some(text) = read.or_default() {
            let chars = text.as_text().chars().filter(|&c| Some(c) != dropped);
            let is_short = edition == Edition::Mirror && chars.clone().count() % 2 == 1;
            let cells = chars.map(|c| Cell::of_char(c, edition, None));
            self.fill(Cell::Stapled(Tape::of_cells(cells.chain(is_short.then_some(Cell::HOLES)))?));
        }
        Ok(())
    }
}
