//! Characters and strings that carry invalid input through unharmed.
//!
//! A byte of input that is not UTF-8 becomes one of the code points U+DC80 to U+DCFF, which no
//! valid text contains, and is written out as that byte again.

use std::{iter, str};

pub use crate::character::Char;
use crate::meter::work;
use crate::store::{MeteredVec, TryClone};
use crate::{Limit, escape};

/// A string of [`Char`]s that counts against the memory limit.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text(MeteredVec<u8>);

impl Text {
    /// An empty string, which costs nothing.
    pub const fn new() -> Self {
        Self(MeteredVec::new())
    }

    /// Reads input: UTF-8 where it is valid, and raw bytes elsewhere.
    pub fn decode(bytes: &[u8]) -> Result<Self, Limit> {
        if let Ok(valid) = str::from_utf8(bytes) {
            return TextRef::from(valid).to_text();
        }
        let mut text = Self(MeteredVec::with_capacity(bytes.len())?);
        for chunk in bytes.utf8_chunks() {
            work::check(16)?;
            text.append(chunk.valid().into())?;
            for &byte in chunk.invalid() {
                text.push(Char::from_raw_byte(byte))?;
            }
        }
        Ok(text)
    }

    /// Borrows the whole string.
    #[inline]
    pub fn as_text(&self) -> TextRef<'_> {
        TextRef(&self.0)
    }

    /// Makes room for `size` more bytes.
    pub fn reserve(&mut self, size: usize) -> Result<(), Limit> {
        self.0.reserve(size)
    }

    /// Appends `c`.
    #[inline]
    pub fn push(&mut self, c: Char) -> Result<(), Limit> {
        self.0.extend_from_slice(c.encode(&mut [0; 4]))
    }

    /// Appends `other`.
    #[inline]
    pub fn append(&mut self, other: TextRef<'_>) -> Result<(), Limit> {
        work::note(other.size());
        self.0.extend_from_slice(other.0)
    }

    /// Appends `size` spaces, as room to [`overwrite`](Self::overwrite).
    pub fn pad(&mut self, size: usize) -> Result<(), Limit> {
        work::note(size);
        self.0.resize(self.0.len().saturating_add(size), b' ')
    }

    /// Writes `other` over the bytes from `offset` on, which must exist and be whole characters.
    pub fn overwrite(&mut self, offset: usize, other: TextRef<'_>) {
        work::note(other.size());
        self.0[offset..offset + other.size()].copy_from_slice(other.0);
    }
}

impl TryClone for Text {
    fn try_clone(&self) -> Result<Self, Limit> {
        self.0.try_clone().map(Self)
    }
}

/// A borrowed part of a [`Text`]. Parts are ordered by code point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct TextRef<'a>(&'a [u8]);

impl<'a> TextRef<'a> {
    /// Its size in bytes.
    #[inline(always)]
    pub fn size(self) -> usize {
        self.0.len()
    }

    /// Whether it has no characters.
    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    /// Its bytes, in which ASCII stands for itself and nothing else looks like ASCII.
    #[inline(always)]
    pub fn as_bytes(self) -> &'a [u8] {
        self.0
    }

    /// The parts before and from the byte `offset`, which must lie between two characters.
    #[inline]
    pub fn split_at(self, offset: usize) -> (Self, Self) {
        let (before, after) = self.0.split_at(offset.min(self.size()));
        (Self(before), Self(after))
    }

    /// The first character and the rest.
    #[inline]
    pub fn split_first(self) -> Option<(Char, Self)> {
        let (&lead, rest) = self.0.split_first()?;
        if lead.is_ascii() {
            return Some((Char(lead.into()), Self(rest)));
        }
        let size = lead.leading_ones();
        let (tail, rest) = rest.split_at_checked(size as usize - 1)?;
        let high = u32::from(lead) & (0x7F >> size);
        let code = (tail.iter()).fold(high, |code, byte| code << 6 | u32::from(byte & 0x3F));
        Some((Char(code), Self(rest)))
    }

    /// Its characters.
    #[inline]
    pub fn chars(mut self) -> impl Iterator<Item = Char> + Clone + 'a {
        iter::from_fn(move || {
            let (first, rest) = self.split_first()?;
            self = rest;
            Some(first)
        })
    }

    /// A copy of its own.
    pub fn to_text(self) -> Result<Text, Limit> {
        let mut text = Text::new();
        text.append(self)?;
        Ok(text)
    }

    /// Its beginning, escaped, in at most `columns` columns.
    pub fn preview(self, columns: usize) -> String {
        escape::preview(self.chars(), columns)
    }
}

impl<'a> From<&'a str> for TextRef<'a> {
    #[inline]
    fn from(text: &'a str) -> Self {
        Self(text.as_bytes())
    }
}
