use esorun_core::Limit;
use esorun_core::meter::work;
use tapium_ir::{Region, runtime};

use super::tape::narrow;
use super::{Stack, Tape};

/// A tape grows by whole multiples of this many cells.
const GROWTH_UNIT: usize = 8;

/// The open regions, each a tape and a stack. The editions without regions run on a single one.
///
/// Only the last region can grow, so all share their storage, and opening one allocates nothing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Regions {
    pub(super) cells: Stack<i64>,
    pub(super) items: Stack<i64>,
    /// The region on which the program runs. The methods are about this one.
    pub(super) current: Region,
    /// The regions below it, its father last.
    pub(super) fathers: Stack<Region>,
}

impl Regions {
    #[inline]
    pub(crate) fn tape(&self) -> Tape<'_> {
        Tape { stored: &self.cells[self.current.first_cell..], pointer: self.current.pointer }
    }

    #[inline]
    pub(crate) fn stack(&self) -> &[i64] {
        &self.items[self.current.first_item..]
    }

    /// The number of regions below.
    pub(crate) fn depth(&self) -> usize {
        self.fathers.len()
    }

    /// Their tapes, the father's first.
    pub(crate) fn tapes_below(&self) -> impl Iterator<Item = Tape<'_>> {
        self.fathers.iter().rev().scan(self.current.first_cell, |end, region| {
            let stored = &self.cells[region.first_cell..*end];
            *end = region.first_cell;
            Some(Tape { stored, pointer: region.pointer })
        })
    }

    /// Moves the pointer to `index`, which is not negative.
    #[inline]
    pub(crate) fn move_to(&mut self, index: i128) -> Result<(), Limit> {
        self.current.pointer = i64::try_from(index).map_err(|_| Limit::Memory)?.cast_unsigned();
        Ok(())
    }

    /// The index that the pointer's cell has, or would have if it were stored.
    #[inline]
    fn pointer(&self) -> usize {
        narrow(self.current.first_cell as u64 + self.current.pointer)
    }

    /// Sets the pointer's cell.
    #[inline]
    pub(crate) fn set(&mut self, value: i64) -> Result<(), Limit> {
        let index = self.pointer();
        match self.cells.get_mut(index) {
            Some(cell) => *cell = value,
            None if value == 0 => {}
            None => {
                self.store(index.saturating_add(1))?;
                self.cells[index] = value;
            }
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn add(&mut self, amount: i64) -> Result<(), Limit> {
        let index = self.pointer();
        let Some(cell) = self.cells.get_mut(index) else { return self.set(amount) };
        *cell = cell.wrapping_add(amount);
        Ok(())
    }

    #[inline]
    pub(crate) fn push(&mut self, item: i64) -> Result<(), Limit> {
        self.items.push(item)
    }

    /// Drops the stack top, which must be there.
    #[inline]
    pub(crate) fn pop(&mut self) {
        self.items.pop();
    }

    /// Opens a region, and copies `count` cells into it.
    pub(crate) fn open(&mut self, count: u64) -> Result<(), Limit> {
        let (first_cell, (source, len)) = (self.cells.len(), self.to_copy(count));
        self.fathers.reserve(1)?;
        self.cells.extend_to((first_cell + len).next_multiple_of(GROWTH_UNIT))?;
        self.cells.copy_within(source..source + len, first_cell);
        self.fathers.push(self.current)?;
        self.current = Region { first_cell, first_item: self.items.len(), pointer: 0, ahead: 0 };
        Ok(())
    }

    /// Copies `count` cells out to the father and closes the region. Tells whether it had a father.
    pub(crate) fn close(&mut self, count: u64) -> Result<bool, Limit> {
        let Some(&father) = self.fathers.last() else { return Ok(false) };
        let Region { first_cell, first_item, .. } = self.current;
        let (source, len) = self.to_copy(count);
        let target = narrow(father.first_cell as u64 + father.pointer);
        if len > 0 {
            self.store(target.saturating_add(len))?;
        }
        let target = target.min(self.cells.len());
        self.cells.copy_within(source..source + len, target);
        // The father's tape may grow over the start of this one, whose other cells must become 0.
        let end = if len > 0 { first_cell.max(target + len) } else { first_cell };
        let zeros = (target + len).min(end)..target.saturating_add(narrow(count)).min(end);
        work::note(zeros.len() * size_of::<i64>());
        self.cells[zeros].fill(0);
        self.cells[first_cell..target.clamp(first_cell, end)].fill(0);

        for (storage, len) in [(&mut self.cells, end), (&mut self.items, first_item)] {
            storage.truncate(len);
            if runtime::is_wasteful(len + storage.room(), len) {
                storage.shrink();
            }
        }
        self.fathers.pop();
        self.current = father;
        Ok(true)
    }

    /// Of `count` cells from the pointer on, the index of the first, and how many there are up to
    /// the last that is not 0.
    fn to_copy(&self, count: u64) -> (usize, usize) {
        let start = self.pointer().min(self.cells.len());
        let stored = &self.cells[start..start.saturating_add(narrow(count)).min(self.cells.len())];
        work::note(size_of_val(stored));
        (start, stored.iter().rposition(|&cell| cell != 0).map_or(0, |at| at + 1))
    }

    /// Makes room for an engine to push `items`. Tells whether anything grew.
    pub(crate) fn make_room_for_items(&mut self, items: usize) -> bool {
        self.items.make_room(items)
    }

    /// Makes room for an engine to open a region. Tells whether anything grew.
    pub(crate) fn make_room_for_region(&mut self) -> bool {
        self.cells.make_room(runtime::NEW_CELLS) | self.fathers.make_room(1)
    }

    /// Stores the cells up to `last`, unless that is over `most` more than the program has needed.
    /// Tells whether the tape grew.
    pub(crate) fn store_ahead(&mut self, last: u64, most: usize) -> bool {
        let Region { first_cell, ahead, .. } = self.current;
        let (before, last) = (self.tape().stored.len(), narrow(last));
        let allowed = before + most.saturating_sub(ahead);
        // An eighth more spares a loop that walks onto new cells from asking at each pass.
        let has_grown = (before..allowed).contains(&last)
            && self.store(first_cell + (last + 1 + before / 8).min(allowed)).is_ok();
        self.current.ahead = ahead + self.tape().stored.len() - before;
        has_grown
    }

    /// Makes sure that `len` cells are stored, in all regions together.
    #[inline(never)]
    fn store(&mut self, len: usize) -> Result<(), Limit> {
        if len <= self.cells.len() {
            return Ok(());
        }
        let len = len.checked_next_multiple_of(GROWTH_UNIT).ok_or(Limit::Memory)?;
        work::note((len - self.cells.len()).saturating_mul(size_of::<i64>()));
        self.current.ahead = 0;
        self.cells.extend_to(len)
    }
}
