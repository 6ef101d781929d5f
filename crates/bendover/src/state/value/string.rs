use std::str;

use esorun_core::Limit;
use esorun_core::int::Int;
use esorun_core::io::Output;
use esorun_core::meter::work;
use esorun_core::text::{Char, Text, TextRef};

use super::long::LongStr;
use super::short::{ShortBytes, ShortStr};

/// A string, which is cheap to clone.
#[derive(Clone, Debug)]
pub(crate) enum Str {
    ShortStr(ShortBytes),
    LongStr(LongStr),
}

impl From<ShortStr> for Str {
    fn from(short: ShortStr) -> Self {
        Self::ShortStr(short.inline())
    }
}

impl Str {
    pub(crate) const EMPTY: Self = Self::ShortStr(ShortStr::EMPTY.inline());

    pub(crate) fn new(text: Text) -> Result<Self, Limit> {
        Ok(match ShortStr::new(text.as_text().as_bytes()) {
            Some(short) => short.into(),
            None => Self::LongStr(LongStr::new(text, 0)?),
        })
    }

    pub(crate) fn copy(text: TextRef<'_>) -> Result<Self, Limit> {
        match ShortStr::new(text.as_bytes()) {
            Some(short) => Ok(short.into()),
            None => Self::new(text.to_text()?),
        }
    }

    /// Removes the first character of `long`.
    #[inline(never)]
    pub(super) fn take_first(long: &mut LongStr) -> Result<Self, Limit> {
        let first = long.with_text(|text| match text.as_bytes() {
            [ascii @ ..0x80, ..] if let Some(short) = ShortStr::EMPTY.prepended(*ascii) => {
                Ok(short.into())
            }
            _ => {
                let rest = text.split_first().map_or(0, |(_, rest)| rest.size());
                Self::copy(text.split_at(text.size() - rest).0)
            }
        })?;
        long.skip(first.size()).map(|()| first)
    }

    pub(crate) fn size(&self) -> usize {
        match self {
            Self::ShortStr(inline) => inline.bytes().len(),
            Self::LongStr(long) => long.size(),
        }
    }

    /// Reads its bytes, in which ASCII stands for itself. They sort as its code points do.
    #[inline(always)]
    pub(crate) fn with_bytes<T>(&self, read: impl FnOnce(&[u8]) -> T) -> T {
        let borrowed;
        read(match self {
            Self::ShortStr(inline) => inline.bytes(),
            Self::LongStr(long) => {
                borrowed = long.bytes();
                &borrowed
            }
        })
    }

    pub(crate) fn with_text<T>(&self, read: impl FnOnce(TextRef<'_>) -> T) -> T {
        match self {
            Self::ShortStr(inline) => {
                read(str::from_utf8(inline.bytes()).unwrap_or_default().into())
            }
            Self::LongStr(long) => long.with_text(read),
        }
    }

    /// Its beginning, escaped, in at most `columns` columns.
    pub(crate) fn preview(&self, columns: usize) -> String {
        self.with_text(|text| text.preview(columns))
    }

    pub(super) fn write(&self, output: &mut Output) -> Result<(), Limit> {
        match self {
            Self::ShortStr(inline) => {
                inline.bytes().iter().for_each(|&byte| output.byte(byte));
                work::check(inline.bytes().len())
            }
            Self::LongStr(long) => long.with_text(|text| output.text(text)),
        }
    }

    /// It followed by `other`.
    pub(crate) fn joined(&self, other: &Self) -> Result<Self, Limit> {
        if let (Self::ShortStr(a), Self::ShortStr(b)) = (self, other)
            && let Some(short) = a.short().joined(b.short())
        {
            return Ok(short.into());
        }
        let size = self.size() + other.size();
        work::check(size)?;
        // A long string that grows at the front is likely to do so again.
        let free = if matches!(other, Self::LongStr(_)) && self.size() < other.size() {
            size / 4
        } else {
            0
        };
        let mut joined = Text::new();
        joined.reserve(size.saturating_add(free))?;
        joined.pad(free)?;
        self.with_text(|text| joined.append(text))?;
        other.with_text(|text| joined.append(text))?;
        LongStr::new(joined, free).map(Self::LongStr)
    }

    /// It with `shift` added to each code point, or the first character that this cannot move.
    pub(crate) fn shifted(&self, shift: &Int) -> Result<Result<Self, Char>, Limit> {
        // Beyond 64 bits every shift leaves Unicode, as this one does.
        let shift = shift.to_i64().unwrap_or(i64::MAX);
        if let Self::ShortStr(inline) = self
            && let Some(shifted) = inline.short().shifted(shift)
        {
            return Ok(Ok(shifted.into()));
        }
        let mut shifted = Text::new();
        shifted.reserve(self.size())?;
        self.with_text(|text| {
            for c in text.chars() {
                work::check(4)?;
                match Char::from_code(shift.saturating_add(c.code().into())) {
                    // A byte that was not UTF-8 may stay such a byte, but no character becomes one.
                    Some(to) if to.scalar().is_some() || c.scalar().is_none() => {
                        shifted.push(to)?
                    }
                    _ => return Ok(Err(c)),
                }
            }
            Self::new(shifted).map(Ok)
        })
    }
}
