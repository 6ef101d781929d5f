//! The paper of one loop, which its copies share until one of them is changed.

use std::cell::OnceCell;
use std::mem;
use std::ops::Range;

use esorun_core::Limit;
use esorun_core::int::Int;
use esorun_core::meter::{memory, work};
use esorun_core::source::Span;
use esorun_core::store::{self, GapVec, MeteredVec, Nested, Shared, TryClone};
use esorun_core::text::Char;

use crate::cell::Cell;
use crate::numeral::Padding;

/// Indices are the language's: 0 is the staple, which is not stored, and the cells start at 1.
pub(crate) struct Tape {
    cells: GapVec<Cell>,
    /// From `[` to `]`, if the loop is in the source.
    span: Option<Span>,
    /// The integer that the cells spell, from the first time it is needed until they change.
    integer: OnceCell<Int>,
}

impl Tape {
    pub(crate) fn new(cells: impl Into<GapVec<Cell>>, span: Option<Span>) -> Self {
        Self { cells: cells.into(), span, integer: OnceCell::new() }
    }

    pub(crate) fn of_chars(chars: impl Iterator<Item = Char>) -> Result<Shared<Self>, Limit> {
        let mut cells = MeteredVec::with_capacity(chars.size_hint().0)?;
        for c in chars {
            work::check(1)?;
            cells.push(Cell::made(c))?;
        }
        Shared::new(Self::new(cells, None))
    }

    pub(crate) fn spelling(value: Int, padding: Padding) -> Result<Shared<Self>, Limit> {
        let tape = Self::of_chars(padding.apply(&value.to_decimal()?))?;
        tape.integer.get_or_init(|| value);
        Ok(tape)
    }

    /// The number of cells, counting the staple.
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.cells.len() + 1
    }

    pub(crate) fn span(&self) -> Option<Span> {
        self.span
    }

    /// The cells without the staple.
    pub(crate) fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.cells.iter()
    }

    /// The cell at `index`, unless that is the staple.
    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> Option<&Cell> {
        self.cells.get(index.wrapping_sub(1))
    }

    #[inline(always)]
    pub(crate) fn get_mut(&mut self, index: usize) -> Option<&mut Cell> {
        self.edit().get_mut(index.wrapping_sub(1))
    }

    #[inline(always)]
    fn edit(&mut self) -> &mut GapVec<Cell> {
        if self.integer.get().is_some() {
            self.integer.take();
        }
        &mut self.cells
    }

    /// Its own digits in order, negated once for each of its own `-`.
    pub(crate) fn integer(&self) -> Result<Int, Limit> {
        if let Some(known) = self.integer.get() {
            return Ok(known.clone());
        }
        memory::approve(self.len())?;
        work::check(self.len() * size_of::<Cell>())?;
        let (mut digits, mut is_negative) = (String::with_capacity(self.len()), false);
        for c in self.cells().filter_map(|cell| cell.char()?.scalar()) {
            match c {
                '0'..='9' => digits.push(c),
                '-' => is_negative = !is_negative,
                _ => {}
            }
        }
        let size = Int::parse(&digits)?.unwrap_or(Int::ZERO);
        let value = if is_negative { size.negated()? } else { size };
        Ok(self.integer.get_or_init(|| value).clone())
    }

    #[inline(always)]
    pub(crate) fn ready_integer(&self) -> Option<i64> {
        self.integer.get()?.to_i64()
    }

    /// Replaces the cells `replaced` by one new loop of those among them that are `kept`.
    ///
    /// The cells inside the new loop move, or those outside it, whichever are fewer.
    pub(crate) fn staple(
        &mut self,
        replaced: Range<usize>,
        kept: Range<usize>,
    ) -> Result<(), Limit> {
        let stored = |range: Range<usize>| range.start - 1..range.end - 1;
        let (replaced, kept, cells) = (stored(replaced), stored(kept), self.edit());
        let outside = cells.len() - replaced.len();
        let mut moved = MeteredVec::with_capacity(kept.len().min(outside + 1))?;
        let mut inner = Shared::new(Self::new(GapVec::new(), None))?;
        let inner_cells = inner.make_mut()?.edit();
        if kept.len() <= outside {
            moved.extend(
                cells.drain(replaced.clone()).skip(kept.start - replaced.start).take(kept.len()),
            )?;
            *inner_cells = moved.into();
        } else {
            moved.extend(cells.drain(0..kept.start).take(replaced.start))?;
            moved.extend(cells.drain(kept.len()..cells.len()).skip(replaced.end - kept.end))?;
            *inner_cells = mem::replace(cells, moved.into());
        }
        cells.insert(replaced.start, Cell::Stapled(inner))
    }

    /// Puts the cells of `inner` before the cell at `index`.
    ///
    /// The cells of the shorter tape move, unless the longer one is shared.
    pub(crate) fn splice(&mut self, index: usize, mut inner: Shared<Self>) -> Result<(), Limit> {
        let (at, cells) = (index - 1, self.edit());
        match inner.get_mut().map(Self::edit) {
            Some(longer) if longer.len() > cells.len() => {
                longer.reserve(cells.len())?;
                longer.insert_all(longer.len(), cells.drain(at..cells.len()))?;
                longer.insert_all(0, cells.drain(0..at))?;
                mem::swap(cells, longer);
                Ok(())
            }
            _ => cells.insert_all(at, inner.cells().cloned()),
        }
    }

    pub(crate) fn insert(&mut self, index: usize, cell: Cell) -> Result<(), Limit> {
        self.edit().insert(index - 1, cell)
    }
}

impl TryClone for Tape {
    fn try_clone(&self) -> Result<Self, Limit> {
        Ok(Self::new(self.cells.try_clone()?, self.span))
    }
}

impl Nested for Tape {
    fn children(&self) -> impl Iterator<Item = &Shared<Self>> {
        self.cells().filter_map(Cell::tape)
    }

    fn own_size(&self) -> usize {
        self.cells.len() * size_of::<Cell>()
    }

    fn take_child(&mut self) -> Option<Shared<Self>> {
        loop {
            // The cell is dropped before the caller asks whether anything else holds its tape.
            if let Some(child) = self.cells.pop()?.tape() {
                return Some(child.clone());
            }
        }
    }
}

impl Drop for Tape {
    fn drop(&mut self) {
        store::dismantle(self);
    }
}
