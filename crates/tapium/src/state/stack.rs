use std::ops::{Deref, DerefMut};

use esorun_core::Limit;
use esorun_core::store::MeteredVec;
use tapium_ir::Buffer;

/// A stack whose spare room is initialised, so that it can be lent to an engine as a slice. It
/// dereferences to its items.
#[derive(Clone, Debug, Default)]
pub(crate) struct Stack<T> {
    slots: MeteredVec<T>,
    len: usize,
}

impl<T: Copy + Default> Stack<T> {
    #[inline]
    pub(crate) fn push(&mut self, item: T) -> Result<(), Limit> {
        self.reserve(1)?;
        self.slots[self.len] = item;
        self.len += 1;
        Ok(())
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        Some(self.slots[self.len])
    }

    pub(crate) fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    /// How many more items fit without growing.
    pub(crate) fn room(&self) -> usize {
        self.slots.len() - self.len
    }

    /// Makes room for `more` items.
    #[inline]
    pub(crate) fn reserve(&mut self, more: usize) -> Result<(), Limit> {
        if more <= self.room() { Ok(()) } else { self.grow(more) }
    }

    #[cold]
    fn grow(&mut self, more: usize) -> Result<(), Limit> {
        self.slots.reserve(more - self.room())?;
        self.slots.resize(self.slots.len() + self.slots.spare(), T::default())
    }

    /// Makes room for `more` items if it can, and tells whether it grew.
    pub(crate) fn make_room(&mut self, more: usize) -> bool {
        self.room() < more && self.grow(more).is_ok()
    }

    /// Pushes default items until it has `len`.
    pub(crate) fn extend_to(&mut self, len: usize) -> Result<(), Limit> {
        let used_before = len.min(self.slots.len());
        self.slots.resize(len.max(self.slots.len()), T::default())?;
        self.slots[self.len..used_before].fill(T::default());
        self.len = len;
        Ok(())
    }

    /// Gives back its room.
    pub(crate) fn shrink(&mut self) {
        self.slots.truncate(self.len);
        self.slots.shrink_to_fit();
    }

    pub(crate) fn lend(&mut self) -> Buffer<'_, T> {
        Buffer { slots: &mut self.slots, len: &mut self.len }
    }
}

impl<T> Deref for Stack<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.slots[..self.len]
    }
}

impl<T> DerefMut for Stack<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.slots[..self.len]
    }
}
