use std::collections::VecDeque;
use std::ops::Range;

use super::{MeteredVec, TryClone, grown_capacity};
use crate::Limit;
use crate::meter::memory::{self, Charge};
use crate::meter::work;

/// A sequence in which an edit costs its distance from the previous edit, the short way round.
///
/// It is a gap buffer bent into a ring: the items are kept rotated so that the last edit lies at
/// the ends of a deque.
#[derive(Debug)]
pub struct GapVec<T> {
    /// The items from `gap` on, then those before it.
    ring: VecDeque<T>,
    gap: usize,
    charge: Charge,
}

impl<T> GapVec<T> {
    /// An empty sequence, which costs nothing.
    pub fn new() -> Self {
        Self::from_ring(VecDeque::new(), 0)
    }

    fn from_ring(ring: VecDeque<T>, gap: usize) -> Self {
        let charge = Charge::unchecked(memory::block::<T>(ring.capacity()));
        Self { ring, gap, charge }
    }

    /// The number of items.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.ring.len()
    }

    /// Whether there are no items.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.ring.is_empty()
    }

    #[inline(always)]
    fn slot(&self, index: usize) -> Option<usize> {
        if index < self.gap {
            Some(index + self.len() - self.gap)
        } else {
            (index < self.len()).then(|| index - self.gap)
        }
    }

    /// The item at `index`.
    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<&T> {
        self.ring.get(self.slot(index)?)
    }

    /// The item at `index`, to change.
    #[inline(always)]
    pub fn get_mut(&mut self, index: usize) -> Option<&mut T> {
        let slot = self.slot(index)?;
        self.ring.get_mut(slot)
    }

    /// The items in order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &T> + Clone {
        let seam = self.len() - self.gap;
        self.ring.range(seam..).chain(self.ring.range(..seam))
    }

    /// The items as one slice. This costs the length if they have been edited since the last call.
    pub fn make_contiguous(&mut self) -> &mut [T] {
        self.seek(0);
        if !self.ring.as_slices().1.is_empty() {
            work::note(self.len() * size_of::<T>());
        }
        self.ring.make_contiguous()
    }

    #[inline]
    fn seek(&mut self, index: usize) {
        if index != self.gap {
            let distance = index.abs_diff(self.gap);
            work::note(distance.min(self.len() - distance) * size_of::<T>());
            if index > self.gap {
                self.ring.rotate_left(distance);
            } else {
                self.ring.rotate_right(distance);
            }
            self.gap = index;
        }
    }

    /// Makes room for `additional` more items.
    #[inline]
    pub fn reserve(&mut self, additional: usize) -> Result<(), Limit> {
        if additional <= self.ring.capacity() - self.len() { Ok(()) } else { self.grow(additional) }
    }

    #[cold]
    fn grow(&mut self, additional: usize) -> Result<(), Limit> {
        let needed = self.len().saturating_add(additional);
        let capacity = grown_capacity::<T>(self.ring.capacity(), needed)?;
        let reserved = self.ring.try_reserve_exact(capacity - self.len());
        reserved.map_err(|_| Limit::SystemMemory)?;
        self.charge.settle(memory::block::<T>(self.ring.capacity()));
        Ok(())
    }

    /// Inserts `item` at `index`, or at the end if that is beyond it.
    #[inline]
    pub fn insert(&mut self, index: usize, item: T) -> Result<(), Limit> {
        self.reserve(1)?;
        self.seek(index.min(self.len()));
        self.ring.push_back(item);
        self.gap += 1;
        Ok(())
    }

    /// Inserts `items` in order from `index` on.
    pub fn insert_all(
        &mut self,
        index: usize,
        items: impl IntoIterator<Item = T>,
    ) -> Result<(), Limit> {
        let items = items.into_iter();
        self.reserve(items.size_hint().0)?;
        work::note(items.size_hint().0 * size_of::<T>());
        (index..).zip(items).try_for_each(|(index, item)| self.insert(index, item))
    }

    /// Appends `item`.
    #[inline]
    pub fn push(&mut self, item: T) -> Result<(), Limit> {
        self.insert(self.len(), item)
    }

    /// Removes the item at `index`.
    #[inline]
    pub fn remove(&mut self, index: usize) -> Option<T> {
        if index >= self.len() {
            return None;
        }
        self.seek(index);
        self.ring.pop_front()
    }

    /// Removes the last item.
    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.seek(self.len());
        self.gap = self.gap.checked_sub(1)?;
        self.ring.pop_back()
    }

    /// Removes and yields the items that lie in `range`.
    pub fn drain(&mut self, range: Range<usize>) -> impl ExactSizeIterator<Item = T> {
        let end = range.end.min(self.len());
        let start = range.start.min(end);
        self.seek(start);
        work::note((end - start) * size_of::<T>());
        self.ring.drain(..end - start)
    }
}

impl<T> Default for GapVec<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> From<MeteredVec<T>> for GapVec<T> {
    fn from(items: MeteredVec<T>) -> Self {
        Self::from_ring(items.into_vec().into(), 0)
    }
}

impl<T: Clone> Clone for GapVec<T> {
    fn clone(&self) -> Self {
        Self::from_ring(self.ring.clone(), self.gap)
    }
}

impl<T: Clone> TryClone for GapVec<T> {
    fn try_clone(&self) -> Result<Self, Limit> {
        memory::approve(memory::block::<T>(self.len()))?;
        Ok(self.clone())
    }
}
