use std::cell::Cell as Mutable;

use esorun_core::Limit;
use esorun_core::int::{BigInt, Int};
use esorun_core::source::{Position, Span};
use esorun_core::store::Shared;

use super::tape::Tape;

/// The index of an open tape in the [`Tree`](super::Tree).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TapeId(pub(super) usize);

/// A value or a tape.
///
/// The two sizes of [`Int`] are variants of their own, so that a cell and its origin fit 16 bytes.
#[derive(Clone)]
pub(crate) enum Cell {
    /// It may be changed in place while no copy shares the cells around it.
    Small(Mutable<i64>, Option<PackedSpan>),
    Big(BigInt, Option<PackedSpan>),
    /// A tape that is a plain value, and may share its storage with copies.
    Closed(Shared<Tape>),
    /// A tape that lives in the [`Tree`](super::Tree), where pointers can enter it.
    Open(TapeId),
}

impl Cell {
    pub(crate) fn value(value: Int, origin: Option<PackedSpan>) -> Self {
        match value {
            Int::Small(small) => Self::Small(small.into(), origin),
            Int::Big(big) => Self::Big(big, origin),
        }
    }

    pub(crate) fn closed(tape: Tape) -> Result<Self, Limit> {
        Shared::new(tape).map(Self::Closed)
    }

    #[inline]
    pub(crate) fn as_small(&self) -> Option<i64> {
        match self {
            Self::Small(small, _) => Some(small.get()),
            _ => None,
        }
    }

    /// The value and where it was written, unless this is a tape.
    #[inline]
    pub(crate) fn as_value(&self) -> Option<(Int, Option<PackedSpan>)> {
        match self {
            Self::Small(small, origin) => Some((Int::Small(small.get()), *origin)),
            Self::Big(big, origin) => Some((Int::Big(big.clone()), *origin)),
            Self::Closed(_) | Self::Open(_) => None,
        }
    }
}

/// Where a cell was written: a [`Span`] in six bytes.
#[derive(Clone, Copy, Debug)]
#[repr(C, packed(2))]
pub(crate) struct PackedSpan {
    start: Position,
    bytes: u16,
}

impl PackedSpan {
    pub(crate) fn new(span: Span) -> Self {
        let bytes = span.end.since(span.start).try_into().unwrap_or(u16::MAX);
        Self { start: span.start, bytes }
    }

    pub(crate) fn span(self) -> Span {
        self.start.span(self.bytes.into())
    }
}
