//! The operators that read into the buffer.

use std::iter;

use esorun_core::io::{Input, Read};
use esorun_core::machine::Stop;
use esorun_core::text::{Char, Text};

use super::Stapler;
use crate::cell::Cell;
use crate::edition::Edition;

/// End of transmission, which also ends `mirror`'s read of everything.
const EOT: Char = Char::new('\u{4}');

impl Stapler {
    /// `I`
    pub(super) fn read(&mut self, input: &mut Input) -> Result<(), Stop> {
        let edition = self.edition;
        match (self.integer_operand(edition)?, edition) {
            (None, Edition::Mirror) if self.current.operand(edition).is_some() => {
                match input.char()? {
                    Read::Item(c) => self.buffer = Some(Cell::made(c)),
                    Read::Empty => self.buffer = None,
                    Read::Keep => {}
                }
                Ok(())
            }
            (None, _) => Ok(()),
            (Some(pairs), Edition::Mirror) if pairs.is_negative() => {
                self.staple_input(input.chars_through(|c, _| c == EOT)?, Some(EOT))
            }
            (Some(pairs), _) if pairs.is_negative() || pairs.is_zero() => {
                self.buffer = Some(Cell::stapled(iter::empty())?);
                Ok(())
            }
            (Some(pairs), _) => {
                let pairs = pairs.to_i64().and_then(|pairs| usize::try_from(pairs).ok());
                let wanted = pairs.map_or(usize::MAX, |pairs| pairs.saturating_mul(2));
                self.staple_input(input.chars_through(|_, count| count == wanted)?, None)
            }
        }
    }

    /// `J`
    pub(super) fn read_through(&mut self, input: &mut Input) -> Result<(), Stop> {
        let last = self.current.operand(Edition::Pointer).and_then(Cell::char);
        self.staple_input(input.chars_through(|c, _| Some(c) == last)?, None)
    }

    /// Puts what was read in the buffer as a loop, without the character `dropped`.
    fn staple_input(&mut self, read: Read<Text>, dropped: Option<Char>) -> Result<(), Stop> {
        if let Some(text) = read.or_default() {
            let chars = text.as_text().chars().filter(|&c| Some(c) != dropped);
            let is_short = self.edition == Edition::Mirror && chars.clone().count() % 2 == 1;
            let padding = is_short.then_some(Char::new(':'));
            self.buffer = Some(Cell::stapled(chars.chain(padding))?);
        }
        Ok(())
    }
}
