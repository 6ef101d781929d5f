use esorun_core::Limit;
use esorun_core::meter::work;
use esorun_core::store::MeteredVec;

/// The tape grows by whole multiples of this many cells.
const GRAIN: usize = 8;

/// An endless row of cells, and a pointer.
///
/// Only a beginning of it is stored; the rest is 0, and costs nothing to visit or read.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tape {
    cells: MeteredVec<i64>,
    /// At most `isize::MAX`.
    pointer: usize,
    /// The cells that were stored since the program last needed more.
    ahead: usize,
}

impl Tape {
    #[inline(always)]
    pub(crate) fn pointer(&self) -> usize {
        self.pointer
    }

    #[inline(always)]
    pub(crate) fn parts(&mut self) -> (&mut [i64], usize) {
        (&mut self.cells, self.pointer)
    }

    #[inline(always)]
    pub(crate) fn set_pointer(&mut self, index: usize) {
        self.pointer = index;
    }

    /// Moves the pointer to `index`, which is not negative.
    #[inline(always)]
    pub(crate) fn move_to(&mut self, index: i128) -> Result<(), Limit> {
        self.pointer = isize::try_from(index).map_err(|_| Limit::Memory)?.cast_unsigned();
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn cell(&self, index: usize) -> i64 {
        self.cells.get(index).copied().unwrap_or(0)
    }

    /// The pointer's cell.
    #[inline(always)]
    pub(crate) fn get(&self) -> i64 {
        self.cell(self.pointer)
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, value: i64) -> Result<(), Limit> {
        match self.cells.get_mut(self.pointer) {
            Some(cell) => *cell = value,
            None if value == 0 => {}
            None => {
                self.store(self.pointer + 1)?;
                self.cells[self.pointer] = value;
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, amount: i64) -> Result<(), Limit> {
        self.set(self.get().wrapping_add(amount))
    }

    /// Copies `count` cells from the pointer of `source` on, to this tape's pointer on.
    pub(crate) fn copy_from(&mut self, source: &Self, count: usize) -> Result<(), Limit> {
        let stored = source.cells.get(source.pointer..).unwrap_or_default();
        let stored = &stored[..count.min(stored.len())];
        let copied = &stored[..stored.iter().rposition(|&cell| cell != 0).map_or(0, |at| at + 1)];
        if !copied.is_empty() {
            self.store(self.pointer + copied.len())?;
        }
        let target = self.cells.get_mut(self.pointer..).unwrap_or_default();
        let count = count.min(target.len());
        target[..copied.len()].copy_from_slice(copied);
        target[copied.len()..count].fill(0);
        work::note(size_of_val(stored).max(count * size_of::<i64>()));
        Ok(())
    }

    /// Grows to at least `len` cells, unless that is over `most` more than the program needed.
    pub(crate) fn store_ahead(&mut self, len: usize, most: usize) -> bool {
        let (before, ahead) = (self.cells.len(), self.ahead);
        let allowed = before + most.saturating_sub(ahead);
        // An eighth more spares a loop that walks onto new cells from asking at each pass.
        let has_grown = (before + 1..=allowed).contains(&len)
            && self.store((len + before / 8).min(allowed)).is_ok();
        self.ahead = ahead + self.cells.len() - before;
        has_grown
    }

    /// Makes sure that the first `len` cells are stored.
    #[inline(never)]
    fn store(&mut self, len: usize) -> Result<(), Limit> {
        if len <= self.cells.len() {
            return Ok(());
        }
        let len = len.next_multiple_of(GRAIN);
        work::note((len - self.cells.len()).saturating_mul(size_of::<i64>()));
        self.ahead = 0;
        self.cells.resize(len, 0)
    }
}
