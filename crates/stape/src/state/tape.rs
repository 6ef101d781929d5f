//! The cells of one loop, which its copies share until one of them is changed.

use std::cell::OnceCell;
use std::ops::Deref;

use esorun_core::int::Int;
use esorun_core::meter::{memory, work};
use esorun_core::source::Span;
use esorun_core::store::{self, Nested, Shared, TryClone};
use esorun_core::text::Char;
use esorun_core::{Limit, escape};

use super::cell::Cell;
use super::numeral::Padding;
use super::ring::Ring;

/// It dereferences to its cells, which only [`Tape::edit`] lets change.
pub(crate) struct Tape {
    ring: Ring,
    /// From `[` to `]`, if the loop is in the source.
    span: Option<Span>,
    /// The integer that the cells spell, from the first time it is needed until they change.
    integer: OnceCell<Int>,
}

impl Tape {
    pub(crate) fn new(ring: Ring, span: Option<Span>) -> Result<Shared<Self>, Limit> {
        Shared::new(Self { ring, span, integer: OnceCell::new() })
    }

    pub(crate) fn of_cells(cells: impl Iterator<Item = Cell>) -> Result<Shared<Self>, Limit> {
        let mut ring = Ring::with_capacity(cells.size_hint().0)?;
        for cell in cells {
            work::check(1)?;
            ring.push(cell)?;
        }
        Self::new(ring, None)
    }

    pub(crate) fn spelling(value: Int, padding: Padding) -> Result<Shared<Self>, Limit> {
        let tape = Self::of_cells(padding.apply(&value.to_decimal()?).map(Cell::nop))?;
        tape.integer.get_or_init(|| value);
        Ok(tape)
    }

    pub(crate) fn span(&self) -> Option<Span> {
        self.span
    }

    pub(crate) fn closing_bracket(&self) -> Option<Span> {
        self.span.map(|span| span.start.plus(span.end.since(span.start) - 1).span(1))
    }

    /// The cell at `index`, where the length itself is the staple again.
    #[inline]
    pub(crate) fn cell(&self, index: usize) -> &Cell {
        &self.slots()[self.slot(index)]
    }

    #[inline]
    pub(crate) fn edit(&mut self) -> &mut Ring {
        if self.integer.get().is_some() {
            self.integer.take();
        }
        &mut self.ring
    }

    /// Its beginning in at most `columns` columns, with `[]` for each sub-loop, and for the cell at
    /// the index `entered`.
    pub(crate) fn preview(&self, entered: Option<usize>, columns: usize) -> String {
        let [open, close] = ['[', ']'].map(Char::new);
        let chars = self.cells().zip(1..).flat_map(|(cell, index)| match cell.char() {
            Some(c) if entered != Some(index) => [Some(c), None],
            _ => [Some(open), Some(close)],
        });
        escape::preview([open].into_iter().chain(chars.flatten()).chain([close]), columns)
    }

    /// Its own digits in order, negated once for each of its own `-`.
    pub(crate) fn integer(&self) -> Result<Int, Limit> {
        if let Some(known) = self.integer.get() {
            return Ok(known.clone());
        }
        work::check(self.own_size())?;
        let chars = || self.cells().filter_map(Cell::scalar);
        let small = (chars().filter_map(|c| c.to_digit(10)))
            .try_fold(0_i64, |sum, digit| sum.checked_mul(10)?.checked_add(digit.into()));
        let size = match small {
            Some(small) => small.into(),
            None => {
                memory::approve(self.len())?;
                let digits: String = chars().filter(char::is_ascii_digit).collect();
                Int::parse(&digits)?.unwrap_or(Int::ZERO)
            }
        };
        let is_negative = chars().filter(|&c| c == '-').count() % 2 == 1;
        let value = if is_negative { size.negated()? } else { size };
        Ok(self.integer.get_or_init(|| value).clone())
    }

    /// As [`Tape::integer`], but only if the answer needs no work and fits 64 bits.
    #[inline]
    pub(crate) fn known_integer(&self) -> Option<i64> {
        self.integer.get()?.to_i64()
    }
}

impl Deref for Tape {
    type Target = Ring;

    #[inline]
    fn deref(&self) -> &Ring {
        &self.ring
    }
}

impl TryClone for Tape {
    fn try_clone(&self) -> Result<Self, Limit> {
        Ok(Self { ring: self.ring.try_clone()?, span: self.span, integer: OnceCell::new() })
    }
}

impl Nested for Tape {
    fn children(&self) -> impl Iterator<Item = &Shared<Self>> {
        self.cells().filter_map(Cell::tape)
    }

    fn own_size(&self) -> usize {
        size_of_val(self.slots())
    }

    fn take_child(&mut self) -> Option<Shared<Self>> {
        loop {
            match self.ring.pop()? {
                Cell::Stapled(tape) => return Some(tape),
                Cell::Visited(visited) => return Some(visited.tape.clone()),
                Cell::Staple | Cell::Char(..) | Cell::Instruction(..) | Cell::Numeral(..) => {}
            }
        }
    }
}

impl Drop for Tape {
    fn drop(&mut self) {
        store::dismantle(self);
    }
}
