//! A cell of a loop, or the content of the buffer.

use std::{hint, mem};

use esorun_core::int::Int;
use esorun_core::meter::work;
use esorun_core::source::{Position, Span};
use esorun_core::store::Shared;
use esorun_core::text::Char;
use esorun_core::{Limit, escape};

use super::loops::Loop;
use super::numeral::{Digits, Padding};
use super::tape::Tape;
use crate::edition::Edition;
use crate::instruction::{Instruction, OperandType, Row};

/// How much of a loop a message or a trace shows.
pub(crate) const BRIEF_COLUMNS: usize = 24;

/// A loop has three forms, so that counting, copying and pasting need no allocation.
// With a wide tag, a cell moves as two whole words.
#[repr(u32)]
pub(crate) enum Cell {
    /// The `][` that is cell 0 of every loop.
    Staple,
    /// A character that does nothing when it is run, and where it was written.
    Char(Char, Option<Position>),
    /// Any other character. With a tag of its own, one test tells a step what to pass over.
    Instruction(Char, Option<Position>, Instruction),
    /// A freshly stapled loop that spells a number.
    Numeral(Padding, i64),
    /// A freshly stapled loop.
    Stapled(Shared<Tape>),
    /// A loop that has been entered, and remembers its pointer.
    Visited(Shared<Loop>),
}

impl Clone for Cell {
    #[inline(always)]
    fn clone(&self) -> Self {
        // Most cells are characters, and a test for those is quicker than a jump table.
        if self.char().is_none() {
            hint::cold_path();
        }
        match *self {
            Self::Staple => Self::Staple,
            Self::Char(c, at) => Self::Char(c, at),
            Self::Instruction(c, at, instruction) => Self::Instruction(c, at, instruction),
            Self::Numeral(padding, value) => Self::Numeral(padding, value),
            Self::Stapled(ref tape) => Self::Stapled(tape.clone()),
            Self::Visited(ref visited) => Self::Visited(visited.clone()),
        }
    }
}

impl Cell {
    /// The `:` that a staple leaves behind.
    pub(crate) const HOLES: Self = Self::nop(b':');

    #[inline]
    pub(crate) fn of_char(c: Char, edition: Edition, position: Option<Position>) -> Self {
        match Row::of(c, edition) {
            Some(row) => Self::Instruction(c, position, row.instruction),
            None => Self::Char(c, position),
        }
    }

    /// An ASCII character that is no instruction in any edition.
    pub(crate) const fn nop(ascii: u8) -> Self {
        Self::Char(Char::new(ascii as char), None)
    }

    /// A loop that spells `value`.
    #[inline]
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
    #[inline]
    pub(crate) fn char(&self) -> Option<Char> {
        match self {
            Self::Char(c, _) | Self::Instruction(c, ..) => Some(*c),
            _ => None,
        }
    }

    /// The character, unless it is none or a byte that is not UTF-8.
    pub(crate) fn scalar(&self) -> Option<char> {
        self.char()?.scalar()
    }

    pub(crate) fn is_one_of(&self, chars: &str) -> bool {
        self.scalar().is_some_and(|c| chars.contains(c))
    }

    #[inline]
    pub(crate) fn instruction(&self) -> Option<Instruction> {
        match self {
            Self::Instruction(.., instruction) => Some(*instruction),
            _ => None,
        }
    }

    /// Its row of the table of instructions.
    pub(crate) fn row(&self, edition: Edition) -> Option<&'static Row> {
        Row::of(self.char()?, edition)
    }

    pub(crate) fn has_type(&self, wanted: OperandType, edition: Edition) -> bool {
        match wanted {
            OperandType::Unchecked => true,
            OperandType::Any => !matches!(self, Self::Staple),
            OperandType::Character => self.char().is_some(),
            OperandType::Integer => self.is_loop() || self.known_integer(edition).is_some(),
            OperandType::Loop => self.is_loop(),
        }
    }

    #[inline]
    pub(crate) fn is_loop(&self) -> bool {
        matches!(self, Self::Numeral(..) | Self::Stapled(_) | Self::Visited(_))
    }

    /// The loop's tape, if it has one already.
    #[inline]
    pub(crate) fn tape(&self) -> Option<&Shared<Tape>> {
        match self {
            Self::Staple | Self::Char(..) | Self::Instruction(..) | Self::Numeral(..) => None,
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
    #[inline]
    pub(crate) fn integer(&self, edition: Edition) -> Result<Option<Int>, Limit> {
        match self.known_integer(edition) {
            Some(small) => Ok(Some(small.into())),
            None => self.tape().map(|tape| tape.integer()).transpose(),
        }
    }

    /// As [`Cell::integer`], but only if the answer needs no work and fits 64 bits.
    #[inline]
    pub(crate) fn known_integer(&self, edition: Edition) -> Option<i64> {
        match self {
            Self::Staple | Self::Instruction(..) => None,
            Self::Numeral(_, value) => Some(*value),
            Self::Char(c, ..) if *c == '-'.into() => (edition == Edition::Pointer).then_some(-1),
            Self::Char(c, ..) => {
                Some(i64::from(c.code()) - i64::from(b'0')).filter(|digit| (0..10).contains(digit))
            }
            Self::Stapled(tape) => tape.known_integer(),
            Self::Visited(visited) => visited.tape.known_integer(),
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
                a == b
                    && (a_padding == b_padding
                        || *Digits::new(a, a_padding) == *Digits::new(b, b_padding))
            }
            (&Self::Numeral(padding, value), cell) | (cell, &Self::Numeral(padding, value)) => {
                // Most loops that `L` passes differ in their value or are too long.
                let may_match = |tape: &&Shared<Tape>| {
                    tape.len() <= Digits::MOST + 1
                        && tape.integer().is_ok_and(|it| it.to_i64() == Some(value))
                };
                cell.tape().filter(may_match).is_some_and(|tape| {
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

    /// Where the character was written, unless the program made it.
    #[inline]
    pub(crate) fn position(&self) -> Option<Position> {
        match self {
            Self::Char(_, position) | Self::Instruction(_, position, _) => *position,
            _ => None,
        }
    }

    /// Where it was written, unless the program made it.
    pub(crate) fn span(&self) -> Option<Span> {
        self.position().map(|position| position.span(1)).or_else(|| self.tape()?.span())
    }

    /// How a sentence names it.
    pub(crate) fn description(&self) -> String {
        match self.scalar() {
            Some(' ') => "a space".to_owned(),
            _ if matches!(self, Self::Staple) => "the staple".to_owned(),
            _ => format!("`{}`", self.brief()),
        }
    }

    /// Its beginning for a message or a trace.
    pub(crate) fn brief(&self) -> String {
        self.preview(BRIEF_COLUMNS)
    }

    /// Its beginning in at most `columns` columns, with each sub-loop as `[]`.
    pub(crate) fn preview(&self, columns: usize) -> String {
        match self {
            Self::Staple => "][".to_owned(),
            Self::Char(c, _) | Self::Instruction(c, ..) => escape::char(*c),
            Self::Numeral(padding, value) => {
                let digits = Digits::new(*value, *padding);
                escape::preview(
                    b"[".iter().chain(&*digits).chain(b"]").map(|&b| char::from(b)),
                    columns,
                )
            }
            Self::Stapled(tape) => tape.preview(None, columns),
            Self::Visited(visited) => visited.tape.preview(None, columns),
        }
    }
}
