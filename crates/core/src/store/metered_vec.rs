use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};
use std::{mem, vec};

use super::{TryClone, grown_capacity};
use crate::Limit;
use crate::meter::memory;

/// A [`Vec`] whose capacity counts against the memory limit. It dereferences to a slice.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MeteredVec<T> {
    items: Vec<T>,
    /// The refund must go to the thread that paid.
    thread: PhantomData<*const ()>,
}

impl<T> MeteredVec<T> {
    /// An empty vector, which costs nothing.
    pub const fn new() -> Self {
        Self { items: Vec::new(), thread: PhantomData }
    }

    /// An empty vector with room for `capacity` items.
    pub fn with_capacity(capacity: usize) -> Result<Self, Limit> {
        let mut vector = Self::new();
        vector.reserve(capacity)?;
        Ok(vector)
    }

    /// A vector of `items`.
    pub fn collect(items: impl IntoIterator<Item = T>) -> Result<Self, Limit> {
        let mut vector = Self::new();
        vector.extend(items)?;
        Ok(vector)
    }

    /// How many more items fit without growing.
    #[inline(always)]
    pub fn spare(&self) -> usize {
        self.items.capacity() - self.items.len()
    }

    /// Whether the next item needs it to grow.
    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.items.len() == self.items.capacity()
    }

    /// Makes room for `additional` more items.
    #[inline]
    pub fn reserve(&mut self, additional: usize) -> Result<(), Limit> {
        if additional <= self.items.capacity() - self.items.len() {
            Ok(())
        } else {
            self.grow(additional)
        }
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, additional: usize) -> Result<(), Limit> {
        let (len, before) = (self.items.len(), self.cost());
        let capacity = grown_capacity::<T>(self.items.capacity(), len.saturating_add(additional))?;
        let reserved = self.items.try_reserve_exact(capacity - len);
        reserved.map_err(|_| Limit::SystemMemory)?;
        memory::take(self.cost() - before);
        Ok(())
    }

    fn cost(&self) -> usize {
        memory::block::<T>(self.items.capacity())
    }

    /// Appends `item`.
    #[inline(always)]
    pub fn push(&mut self, item: T) -> Result<(), Limit> {
        // Testing as `Vec::push` does lets the compiler drop its own test.
        if self.items.len() == self.items.capacity() {
            return self.grow_and_push(item);
        }
        self.items.push(item);
        Ok(())
    }

    #[cold]
    #[inline(never)]
    fn grow_and_push(&mut self, item: T) -> Result<(), Limit> {
        self.grow(1)?;
        self.items.push(item);
        Ok(())
    }

    /// Appends `items`.
    #[inline]
    pub fn extend(&mut self, items: impl IntoIterator<Item = T>) -> Result<(), Limit> {
        let mut items = items.into_iter();
        self.reserve(items.size_hint().0)?;
        items.try_for_each(|item| self.push(item))
    }

    /// Inserts `item` at `index`, which is at most the length.
    pub fn insert(&mut self, index: usize, item: T) -> Result<(), Limit> {
        self.reserve(1)?;
        self.items.insert(index, item);
        Ok(())
    }

    /// Removes the item at `index`, which must exist.
    pub fn remove(&mut self, index: usize) -> T {
        self.items.remove(index)
    }

    /// Removes the last item.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<T> {
        self.items.pop()
    }

    /// Drops all but the first `len` items, and keeps the capacity.
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.items.truncate(len);
    }

    /// Gives back the capacity that no item uses.
    pub fn shrink_to_fit(&mut self) {
        let before = self.cost();
        self.items.shrink_to_fit();
        memory::release(before - self.cost());
    }

    /// Removes and yields the items from `start` on, which is at most the length.
    #[inline]
    pub fn drain_from(&mut self, start: usize) -> vec::Drain<'_, T> {
        self.items.drain(start..)
    }

    /// Gives up the items, which then cost nothing.
    pub(super) fn into_vec(mut self) -> Vec<T> {
        memory::release(self.cost());
        mem::take(&mut self.items)
    }
}

impl<T: Clone> MeteredVec<T> {
    /// Appends copies of `items`.
    #[inline]
    pub fn extend_from_slice(&mut self, items: &[T]) -> Result<(), Limit> {
        self.reserve(items.len())?;
        self.items.extend_from_slice(items);
        Ok(())
    }

    /// Changes the length to `len`, filling with `filler`.
    #[inline]
    pub fn resize(&mut self, len: usize, filler: T) -> Result<(), Limit> {
        self.reserve(len.saturating_sub(self.items.len()))?;
        self.items.resize(len, filler);
        Ok(())
    }
}

impl<T> Default for MeteredVec<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Clone> Clone for MeteredVec<T> {
    fn clone(&self) -> Self {
        let mut copy = Self::new();
        copy.items = self.items.clone();
        memory::take(copy.cost());
        copy
    }
}

impl<T: Clone> TryClone for MeteredVec<T> {
    fn try_clone(&self) -> Result<Self, Limit> {
        let mut copy = Self::new();
        copy.extend_from_slice(self)?;
        Ok(copy)
    }
}

impl<T> Drop for MeteredVec<T> {
    #[inline]
    fn drop(&mut self) {
        memory::release(self.cost());
    }
}

impl<T> Deref for MeteredVec<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.items
    }
}

impl<T> DerefMut for MeteredVec<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items
    }
}
