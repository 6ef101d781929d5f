/// A region's endless row of cells, and its pointer.
///
/// Only a beginning of it is stored; the rest is 0, and costs nothing to visit or read.
#[derive(Clone, Copy)]
pub(crate) struct Tape<'a> {
    pub(super) stored: &'a [i64],
    pub(crate) pointer: u64,
}

impl Tape<'_> {
    #[inline]
    pub(crate) fn cell(self, index: u64) -> i64 {
        self.stored.get(narrow(index)).copied().unwrap_or(0)
    }

    /// The pointer's cell.
    #[inline]
    pub(crate) fn get(self) -> i64 {
        self.cell(self.pointer)
    }
}

/// `index` for a slice. One that does not fit is beyond any.
pub(super) fn narrow(index: u64) -> usize {
    index.try_into().unwrap_or(usize::MAX)
}
