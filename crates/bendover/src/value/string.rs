//! Strings that are cheap to clone, split and extend.

use std::str;

use esorun_core::Limit;
use esorun_core::int::Int;
use esorun_core::io::Output;
use esorun_core::meter::work;
use esorun_core::store::Shared;
use esorun_core::text::{Char, Text, TextRef};

use super::short::{Inline, Short};

#[derive(Clone, Debug)]
pub(crate) enum Str {
    Short(Inline),
    Long(Long),
}

/// A string on the heap. It is the end of a shared text, so that splitting it copies nothing.
#[derive(Clone, Debug)]
pub(crate) struct Long(Shared<Suffix>);

#[derive(Debug)]
struct Suffix {
    text: Shared<Text>,
    start: usize,
}

impl Long {
    #[inline(always)]
    pub(super) fn text(&self) -> TextRef<'_> {
        self.0.text.as_text().split_at(self.0.start).1
    }

    /// Removes the first character.
    #[inline(never)]
    pub(super) fn take_first(&mut self) -> Result<Str, Limit> {
        let text = self.text();
        let size = text.split_first().map_or(0, |(_, rest)| text.size() - rest.size());
        let first = match text.as_bytes() {
            [ascii @ ..0x80, ..] => Short::EMPTY.prepended(*ascii).map(Str::from),
            _ => None,
        };
        let first = first.map_or_else(|| Str::copy(text.split_at(size).0), Ok)?;
        let start = self.0.start + size;
        match self.0.get_mut() {
            Some(suffix) => suffix.start = start,
            None => self.0 = Shared::new(Suffix { text: self.0.text.clone(), start })?,
        }
        Ok(first)
    }

    /// The text to append to in place, unless it is shared or most of it has been split off.
    pub(crate) fn unshared_text(&mut self) -> Option<&mut Text> {
        let Suffix { text, start } = self.0.get_mut()?;
        text.get_mut().filter(|text| *start <= text.as_text().size() / 2)
    }
}

impl From<Short> for Str {
    #[inline(always)]
    fn from(short: Short) -> Self {
        Self::Short(short.inline())
    }
}

impl Str {
    pub(crate) const EMPTY: Self = Self::Short(Short::EMPTY.inline());

    pub(crate) fn new(text: Text) -> Result<Self, Limit> {
        Ok(match Short::new(text.as_text().as_bytes()) {
            Some(short) => short.into(),
            None => Self::Long(Long(Shared::new(Suffix { text: Shared::new(text)?, start: 0 })?)),
        })
    }

    pub(crate) fn copy(text: TextRef<'_>) -> Result<Self, Limit> {
        match Short::new(text.as_bytes()) {
            Some(short) => Ok(short.into()),
            None => Self::new(text.to_text()?),
        }
    }

    /// Its bytes, in which ASCII stands for itself. They sort as its code points do.
    #[inline(always)]
    pub(crate) fn bytes(&self) -> &[u8] {
        match self {
            Self::Short(inline) => inline.bytes(),
            Self::Long(long) => long.text().as_bytes(),
        }
    }

    pub(crate) fn text(&self) -> TextRef<'_> {
        match self {
            Self::Short(inline) => str::from_utf8(inline.bytes()).unwrap_or_default().into(),
            Self::Long(long) => long.text(),
        }
    }

    #[inline(always)]
    pub(super) fn write(&self, output: &mut Output) -> Result<(), Limit> {
        match self {
            Self::Short(inline) => {
                inline.bytes().iter().for_each(|&byte| output.byte(byte));
                work::check(inline.bytes().len())
            }
            Self::Long(long) => output.text(long.text()),
        }
    }

    /// It followed by `other`.
    pub(crate) fn joined(&self, other: &Self) -> Result<Self, Limit> {
        if let (Self::Short(a), Self::Short(b)) = (self, other)
            && let Some(short) = a.short().joined(b.short())
        {
            return Ok(short.into());
        }
        let size = self.bytes().len() + other.bytes().len();
        work::check(size)?;
        let mut joined = Text::new();
        joined.reserve(size)?;
        joined.append(self.text())?;
        joined.append(other.text())?;
        Self::new(joined)
    }

    /// It with `shift` added to each code point, or the first character that this cannot move.
    pub(crate) fn shifted(&self, shift: &Int) -> Result<Result<Self, Char>, Limit> {
        // Beyond 64 bits every shift leaves Unicode, as this one does.
        let shift = shift.to_i64().unwrap_or(i64::MAX);
        if let Self::Short(inline) = self
            && let Some(shifted) = inline.short().shifted(shift)
        {
            return Ok(Ok(shifted.into()));
        }
        let mut shifted = Text::new();
        shifted.reserve(self.bytes().len())?;
        for c in self.text().chars() {
            work::check(4)?;
            match Char::from_code(shift.saturating_add(c.code().into())) {
                // A byte that was not UTF-8 may stay such a byte, but no character becomes one.
                Some(to) if to.scalar().is_some() || c.scalar().is_none() => shifted.push(to)?,
                _ => return Ok(Err(c)),
            }
        }
        Self::new(shifted).map(Ok)
    }
}
