use esorun_core::Limit;
use esorun_core::meter::work;
use esorun_core::store::MeteredVec;

/// The tape grows by whole multiples of this many cells.
const GROWTH_UNIT: usize = 8;

/// An endless row of cells, and a pointer.
///
/// Only a beginning of it is stored; the rest is 0, and costs nothing to visit or read.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tape {
    cells: MeteredVec<i64>,
    /// At most `i64::MAX`, whatever the width of an address.
    pointer: u64,
    /// The cells that were stored since the program last needed more.
    ahead: usize,
}

/// `index` for a slice. One that does not fit is beyond any.
fn narrow(index: u64) -> usize {
    index.try_into().unwrap_or(usize::MAX)
}

impl Tape {
    pub(crate) fn pointer(&self) -> u64 {
        self.pointer
    }

    /// Moves the pointer to `index`, which is not negative.
    #[inline]
    pub(crate) fn move_to(&mut self, index: i128) -> Result<(), Limit> {
        self.pointer = i64::try_from(index).map_err(|_| Limit::Memory)?.cast_unsigned();
        Ok(())
    }

    #[inline]
    pub(crate) fn cell(&self, index: u64) -> i64 {
        self.cells.get(narrow(index)).copied().unwrap_or(0)
    }

    /// The pointer's cell.
    #[inline]
    pub(crate) fn get(&self) -> i64 {
        self.cell(self.pointer)
    }

    #[inline]
    pub(crate) fn set(&mut self, value: i64) -> Result<(), Limit> {
        let index = narrow(self.pointer);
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
        self.set(self.get().wrapping_add(amount))
    }

    /// Copies `count` cells from the pointer of `source` on, to this tape's pointer on.
    pub(crate) fn copy_from(&mut self, source: &Self, count: u64) -> Result<(), Limit> {
        let (start, count) = (narrow(self.pointer), narrow(count));
        let stored = source.cells.get(narrow(source.pointer)..).unwrap_or_default();
        let stored = &stored[..count.min(stored.len())];
        let copied = &stored[..stored.iter().rposition(|&cell| cell != 0).map_or(0, |at| at + 1)];
        if !copied.is_empty() {
            self.store(start.saturating_add(copied.len()))?;
        }
        let target = self.cells.get_mut(start..).unwrap_or_default();
        let count = count.min(target.len());
        target[..copied.len()].copy_from_slice(copied);
        target[copied.len()..count].fill(0);
        work::note(size_of_val(stored).max(count * size_of::<i64>()));
        Ok(())
    }

    /// Makes every cell 0, and moves the pointer to the first.
    pub(super) fn clear(&mut self) {
        self.cells.fill(0);
        self.pointer = 0;
    }

    /// The number of cells that are stored.
    pub(crate) fn stored(&self) -> usize {
        self.cells.len()
    }

    /// The cells that are stored, and the pointer, if it is on one of them.
    pub(super) fn lend(&mut self) -> Option<(&mut [i64], usize)> {
        let pointer = narrow(self.pointer);
        (pointer < self.cells.len()).then_some((&mut self.cells, pointer))
    }

    /// Takes back the pointer that was lent.
    pub(crate) fn set_pointer(&mut self, index: usize) {
        self.pointer = index as u64;
    }

    /// Stores the cells up to `last`, unless that is over `most` more than the program has needed.
    /// Tells whether the tape grew.
    pub(crate) fn store_ahead(&mut self, last: u64, most: usize) -> bool {
        let (before, ahead, last) = (self.cells.len(), self.ahead, narrow(last));
        let allowed = before + most.saturating_sub(ahead);
        // An eighth more spares a loop that walks onto new cells from asking at each pass.
        let has_grown = (before..allowed).contains(&last)
            && self.store((last + 1 + before / 8).min(allowed)).is_ok();
        self.ahead = ahead + self.cells.len() - before;
        has_grown
    }

    /// Makes sure that the first `len` cells are stored.
    #[inline(never)]
    fn store(&mut self, len: usize) -> Result<(), Limit> {
        if len <= self.cells.len() {
            return Ok(());
        }
        let len = len.checked_next_multiple_of(GROWTH_UNIT).ok_or(Limit::Memory)?;
        work::note((len - self.cells.len()).saturating_mul(size_of::<i64>()));
        self.ahead = 0;
        self.cells.resize(len, 0)
    }
}
