//! Strings that are cheap to clone, split and extend.

use std::{mem, str};

use esorun_core::Limit;
use esorun_core::int::Int;
use esorun_core::io::Output;
use esorun_core::meter::work;
use esorun_core::store::Shared;
use esorun_core::text::{Char, Text, TextRef};

use crate::fault::{BadShift, SumError};

/// The bytes that fit beside a length and a tag in the three words of a value.
const SHORT: usize = 22;

#[derive(Clone, Debug)]
pub(crate) enum Str {
    /// Valid UTF-8, held off the heap.
    Short { len: u8, bytes: [u8; SHORT] },
    /// `text` from the byte `start` on, so that splitting copies nothing.
    Long { text: Shared<Text>, start: usize },
}

impl Str {
    pub(crate) const EMPTY: Self = Self::Short { len: 0, bytes: [0; SHORT] };

    pub(crate) fn new(text: Text) -> Result<Self, Limit> {
        match Self::short_text(text.as_text()) {
            Some(short) => Ok(short),
            None => Ok(Self::Long { text: Shared::new(text)?, start: 0 }),
        }
    }

    pub(crate) fn copy(text: TextRef<'_>) -> Result<Self, Limit> {
        Self::short_text(text).map_or_else(|| Self::new(text.to_text()?), Ok)
    }

    #[inline]
    pub(super) fn from_ascii(ascii: &[u8]) -> Result<Self, Limit> {
        Self::short(ascii).map_or_else(|| Self::new(Text::decode(ascii)?), Ok)
    }

    /// `utf8`, which must be valid, if it fits.
    #[inline]
    fn short(utf8: &[u8]) -> Option<Self> {
        let mut bytes = [0; SHORT];
        bytes.get_mut(..utf8.len())?.copy_from_slice(utf8);
        Some(Self::Short { len: utf8.len() as u8, bytes })
    }

    fn short_text(text: TextRef<'_>) -> Option<Self> {
        Self::short(text.as_bytes()).filter(|_| str::from_utf8(text.as_bytes()).is_ok())
    }

    /// Its bytes, in which ASCII stands for itself. They sort as its code points do.
    #[inline(always)]
    pub(crate) fn bytes(&self) -> &[u8] {
        match self {
            Self::Short { len, bytes } => &bytes[..usize::from(*len).min(SHORT)],
            Self::Long { text, start } => text.as_text().split_at(*start).1.as_bytes(),
        }
    }

    pub(crate) fn text(&self) -> TextRef<'_> {
        match self {
            Self::Short { .. } => str::from_utf8(self.bytes()).unwrap_or_default().into(),
            Self::Long { text, start } => text.as_text().split_at(*start).1,
        }
    }

    pub(super) fn write(&self, output: &mut Output) -> Result<(), Limit> {
        match self {
            Self::Short { .. } => output.bytes(self.bytes()),
            Self::Long { .. } => output.text(self.text()),
        }
    }

    /// Keeps the first character, and gives the rest.
    #[inline]
    pub(super) fn split_off_rest(&mut self) -> Result<Self, Limit> {
        let (first, size) = match *self.bytes() {
            [ascii @ ..0x80, ..] => (Self::from_ascii(&[ascii])?, 1),
            [lead, ..] => {
                let size = lead.leading_ones() as usize;
                (Self::copy(self.text().split_at(size).0)?, size)
            }
            [] => return Ok(Self::EMPTY),
        };
        match mem::replace(self, first) {
            Self::Long { text, start } => Ok(Self::Long { text, start: start + size }),
            short => Ok(Self::short(&short.bytes()[size..]).unwrap_or(Self::EMPTY)),
        }
    }

    /// Appends `other`: in place, unless the text is shared or most of it has been split off.
    pub(crate) fn append(&mut self, other: &Self) -> Result<(), Limit> {
        let (size, added) = (self.bytes().len(), other.bytes());
        match (&mut *self, other) {
            (Self::Short { len, bytes }, Self::Short { .. }) if size + added.len() <= SHORT => {
                bytes[size..size + added.len()].copy_from_slice(added);
                *len += added.len() as u8;
            }
            (Self::Long { text, start }, _) if text.is_unique() && *start <= size => {
                text.make_mut()?.append(other.text())?;
            }
            _ => {
                work::check(size)?;
                let mut joined = Text::new();
                joined.reserve(size + added.len())?;
                joined.append(self.text())?;
                joined.append(other.text())?;
                *self = Self::new(joined)?;
            }
        }
        work::check(added.len())
    }

    /// The string with `shift` added to each code point.
    pub(crate) fn shifted(&self, shift: &Int) -> Result<Self, SumError> {
        // Beyond 64 bits every shift leaves Unicode, as this one does.
        let small = shift.to_i64().unwrap_or(i64::MAX);
        if let Some(ascii) = self.shifted_within_ascii(small) {
            return Ok(ascii);
        }
        let mut shifted = Text::new();
        shifted.reserve(self.bytes().len())?;
        for character in self.text().chars() {
            work::check(4)?;
            // A byte that was not UTF-8 may stay such a byte, but no character becomes one.
            let moved = Char::from_code(small.saturating_add(character.code().into()))
                .filter(|moved| moved.scalar().is_some() || character.scalar().is_none());
            let bad = || Box::new(BadShift { character, shift: shift.clone() });
            shifted.push(moved.ok_or_else(bad)?)?;
        }
        Ok(Self::new(shifted)?)
    }

    /// The usual shift, which needs no heap.
    fn shifted_within_ascii(&self, shift: i64) -> Option<Self> {
        let (&Self::Short { len, mut bytes }, Ok(shift)) = (self, i8::try_from(shift)) else {
            return None;
        };
        for byte in bytes.iter_mut().take(len.into()) {
            let moved = byte.checked_add_signed(shift)?;
            *byte = (byte.is_ascii() && moved.is_ascii()).then_some(moved)?;
        }
        Some(Self::Short { len, bytes })
    }
}
