use std::num::NonZeroU32;

/// A place in a program's sources. All of its files share one range of positions, and an
/// `Option<Position>` takes four bytes, so that every cell can remember where it was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position(NonZeroU32);

impl Position {
    pub(super) const FIRST: Self = Self(NonZeroU32::MIN);

    /// The position `bytes` further on.
    #[inline]
    pub fn plus(self, bytes: usize) -> Self {
        Self(self.0.saturating_add(bytes.try_into().unwrap_or(u32::MAX)))
    }

    /// The bytes from `earlier` to here.
    #[inline]
    pub fn since(self, earlier: Self) -> usize {
        self.0.get().saturating_sub(earlier.0.get()) as usize
    }

    /// The span of `bytes` bytes from here. One that ends within a character covers it whole.
    #[inline]
    pub fn span(self, bytes: usize) -> Span {
        Span { start: self, end: self.plus(bytes) }
    }
}

/// A stretch of a program's sources.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    /// Its first byte.
    pub start: Position,
    /// The byte after its last.
    pub end: Position,
}

impl Span {
    /// The span from the start of this one to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end.max(self.end) }
    }
}
