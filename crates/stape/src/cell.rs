//! What a place on the tape, or the buffer, can hold.

use esorun_core::int::Int;
use esorun_core::meter::work;
use esorun_core::source::{Position, Span};
use esorun_core::store::Shared;
use esorun_core::text::Char;
use esorun_core::{Limit, escape};

use crate::edition::Edition;
use crate::loops::Loop;
use crate::numeral::{Digits, Padding};
use crate::tape::Tape;

/// A character or a loop. A loop has three forms, so that counting, copying and pasting need no
/// allocation. The staple is no `Cell`: where an `Option<&Cell>` is an operand, it is `None`.
#[derive(Clone)]
pub(crate) enum Cell {
    /// A character, and where it was written.
    Char(Char, Option<Position>),
    /// A freshly stapled loop that spells a number.
    Numeral(i64, Padding),
    /// A freshly stapled loop.
    Stapled(Shared<Tape>),
    /// A loop that has been entered, and remembers its pointer.
    Visited(Shared<Loop>),
}

impl Cell {
    /// The `:` that a staple leaves behind.
    pub(crate) const HOLES: Self = Self::Char(Char::new(':'), None);

    /// A character that the program made.
    pub(crate) fn made(c: Char) -> Self {
        Self::Char(c, None)
    }

    /// A loop of `chars`.
    pub(crate) fn stapled(chars: impl Iterator<Item = Char>) -> Result<Self, Limit> {
        Ok(Self::Stapled(Tape::of_chars(chars)?))
    }

    /// A loop that spells `value`.
    pub(crate) fn numeral(value: Int, padding: Padding) -> Result<Self, Limit> {
        match value.to_i64() {
            Some(small) => Ok(Self::Numeral(small, padding)),
            None => Ok(Self::Stapled(Tape::spelling(value, padding)?)),
        }
    }

    /// The copy that goes in the buffer: a loop forgets its own pointer.
    #[inline(always)]
    pub(crate) fn copy(&self) -> Self {
        match self {
            Self::Visited(visited) => Self::Stapled(visited.tape.clone()),
            other => other.clone(),
        }
    }

    /// The character, unless it is a loop.
    #[inline(always)]
    pub(crate) fn char(&self) -> Option<Char> {
        match self {
            Self::Char(c, _) => Some(*c),
            _ => None,
        }
    }

    /// The loop's tape, if it has one already.
    #[inline(always)]
    pub(crate) fn tape(&self) -> Option<&Shared<Tape>> {
        match self {
            Self::Char(..) | Self::Numeral(..) => None,
            Self::Stapled(tape) => Some(tape),
            Self::Visited(visited) => Some(&visited.tape),
        }
    }

    /// The loop's tape, made now if need be. `None` means that it is a character.
    pub(crate) fn to_tape(&self) -> Result<Option<Shared<Tape>>, Limit> {
        match *self {
            Self::Numeral(value, padding) => {
                Tape::of_chars(Digits::new(value, padding).chars()).map(Some)
            }
            _ => Ok(self.tape().cloned()),
        }
    }

    /// The integer that it stands for, if it is one.
    pub(crate) fn integer(&self, edition: Edition) -> Result<Option<Int>, Limit> {
        match self.tape() {
            Some(tape) => tape.integer().map(Some),
            None => Ok(self.ready_integer(edition).map(Int::from)),
        }
    }

    /// As [`Cell::integer`], but only if the answer is at hand and fits 64 bits.
    #[inline(always)]
    pub(crate) fn ready_integer(&self, edition: Edition) -> Option<i64> {
        match self {
            Self::Numeral(value, _) => Some(*value),
            Self::Char(c, _) if *c == '-'.into() => (edition == Edition::Pointer).then_some(-1),
            Self::Char(c, _) => {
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
            (&Self::Numeral(a, a_padding), &Self::Numeral(b, b_padding)) => {
                a == b && *Digits::new(a, a_padding) == *Digits::new(b, b_padding)
            }
            (&Self::Numeral(value, padding), cell) | (cell, &Self::Numeral(value, padding)) => {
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
            Self::Char(_, position) => position.map(|position| position.span(1)),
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
            Self::Char(c, _) => escape::char(*c),
            Self::Numeral(value, padding) => stapled(&mut Digits::new(*value, *padding).chars()),
            Self::Stapled(tape) => flat(tape),
            Self::Visited(visited) => flat(&visited.tape),
        }
    }
}
