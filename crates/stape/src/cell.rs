//! What a place on the tape, or the buffer, can hold.

use std::mem;

use esorun_core::int::Int;
use esorun_core::meter::work;
use esorun_core::source::{Position, Span};
use esorun_core::store::Shared;
use esorun_core::text::Char;
use esorun_core::{Limit, escape};

use crate::edition::Edition;
use crate::loops::Loop;
use crate::numeral::{Digits, Padding};
use crate::operator::Operator;
use crate::tape::Tape;

/// A loop has three forms, so that counting, copying and pasting need no allocation.
#[derive(Clone)]
// With a wide tag, a cell moves as two whole words.
#[repr(u32)]
pub(crate) enum Cell {
    /// The `][` that is cell 0 of every loop.
    Staple,
    /// A character, what it does when it is run, and where it was written.
    Char(Char, Option<Operator>, Option<Position>),
    /// A freshly stapled loop that spells a number.
    Numeral(Padding, i64),
    /// A freshly stapled loop.
    Stapled(Shared<Tape>),
    /// A loop that has been entered, and remembers its pointer.
    Visited(Shared<Loop>),
}

impl Cell {
    /// The `:` that a staple leaves behind.
    pub(crate) const HOLES: Self = Self::nop(b':');

    #[inline(always)]
    pub(crate) fn of_char(c: Char, edition: Edition, position: Option<Position>) -> Self {
        Self::Char(c, Operator::of(c, edition), position)
    }

    /// An ASCII character that is no operator in any edition.
    pub(crate) const fn nop(ascii: u8) -> Self {
        Self::Char(Char::new(ascii as char), None, None)
    }

    /// A loop that spells `value`.
    #[inline(always)]
    pub(crate) fn numeral(value: Int, padding: Padding) -> Result<Self, Limit> {
        match value.to_i64() {
            Some(small) => Ok(Self::Numeral(padding, small)),
            None => Ok(Self::Stapled(Tape::spelling(value, padding)?)),
        }
    }

    /// An assignment that makes no call unless the old cell has something to free.
    #[inline(always)]
    pub(crate) fn overwrite(&mut self, cell: Self) {
        match self {
            Self::Stapled(_) | Self::Visited(_) => *self = cell,
            _ => mem::forget(mem::replace(self, cell)),
        }
    }

    /// The character, if it is one.
    #[inline(always)]
    pub(crate) fn char(&self) -> Option<Char> {
        match self {
            Self::Char(c, ..) => Some(*c),
            _ => None,
        }
    }

    /// The loop's tape, if it has one already.
    #[inline(always)]
    pub(crate) fn tape(&self) -> Option<&Shared<Tape>> {
        match self {
            Self::Staple | Self::Char(..) | Self::Numeral(..) => None,
            Self::Stapled(tape) => Some(tape),
            Self::Visited(visited) => Some(&visited.tape),
        }
    }

    /// The loop's tape, made now if need be. `None` means that it is no loop.
    pub(crate) fn to_tape(&self) -> Result<Option<Shared<Tape>>, Limit> {
        match *self {
            Self::Numeral(padding, value) => {
                Tape::of_cells(Digits::new(value, padding).iter().copied().map(Self::nop)).map(Some)
            }
            _ => Ok(self.tape().cloned()),
        }
    }

    /// The integer that it stands for, if it is one.
    #[inline(always)]
    pub(crate) fn integer(&self, edition: Edition) -> Result<Option<Int>, Limit> {
        match self.ready_integer(edition) {
            Some(small) => Ok(Some(small.into())),
            None => self.tape().map(|tape| tape.integer()).transpose(),
        }
    }

    /// As [`Cell::integer`], but only if the answer is at hand and fits 64 bits.
    #[inline(always)]
    pub(crate) fn ready_integer(&self, edition: Edition) -> Option<i64> {
        match self {
            Self::Staple => None,
            Self::Numeral(_, value) => Some(*value),
            Self::Char(c, ..) if *c == '-'.into() => (edition == Edition::Pointer).then_some(-1),
            Self::Char(c, ..) => {
                Some(i64::from(c.code()) - i64::from(b'0')).filter(|digit| (0..10).contains(digit))
            }
            Self::Stapled(tape) => tape.ready_integer(),
            Self::Visited(visited) => visited.tape.ready_integer(),
        }
    }

    /// Whether `L` takes the two for the same: loops match cell by cell, and there any sub-loop
    /// matches any other.
    #[inline(always)]
    pub(crate) fn matches(&self, other: &Self) -> bool {
        match (self.char(), other.char()) {
            (None, None) => self.loop_matches(other),
            (a, b) => a == b,
        }
    }

    fn loop_matches(&self, other: &Self) -> bool {
        match (self, other) {
            (&Self::Numeral(a_padding, a), &Self::Numeral(b_padding, b)) => {
                a == b && *Digits::new(a, a_padding) == *Digits::new(b, b_padding)
            }
            (&Self::Numeral(padding, value), cell) | (cell, &Self::Numeral(padding, value)) => {
                cell.tape().is_some_and(|tape| {
                    let digits = Digits::new(value, padding);
                    tape.cells().map(Self::char).eq(digits.chars().map(Some))
                })
            }
            _ => self.tape().zip(other.tape()).is_some_and(|(a, b)| {
                let same = |(a, b): (&Self, &Self)| {
                    work::note(size_of::<Self>());
                    a.char() == b.char()
                };
                a.is_same(b) || (a.len() == b.len() && a.cells().zip(b.cells()).all(same))
            }),
        }
    }

    /// Where it was written, unless the program made it.
    pub(crate) fn span(&self) -> Option<Span> {
        match self {
            Self::Char(.., position) => position.map(|position| position.span(1)),
            _ => self.tape()?.span(),
        }
    }

    /// Its beginning in at most `columns` columns, with each sub-loop as `[]`.
    pub(crate) fn preview(&self, columns: usize) -> String {
        let [open, close] = ['[', ']'].map(Char::new);
        let stapled = |chars: &mut dyn Iterator<Item = Char>| {
            escape::preview([open].into_iter().chain(chars).chain([close]), columns)
        };
        let flat = |tape: &Tape| {
            let chars = |cell: &Self| match cell.char() {
                Some(c) => [Some(c), None],
                None => [Some(open), Some(close)],
            };
            stapled(&mut tape.cells().flat_map(chars).flatten())
        };
        match self {
            Self::Staple => "][".to_owned(),
            Self::Char(c, ..) => escape::char(*c),
            Self::Numeral(padding, value) => stapled(&mut Digits::new(*value, *padding).chars()),
            Self::Stapled(tape) => flat(tape),
            Self::Visited(visited) => flat(&visited.tape),
        }
    }
}
