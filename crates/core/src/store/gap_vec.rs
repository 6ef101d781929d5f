use std::collections::VecDeque;
use std::mem;
use std::ops::Range;

use super::{MeteredVec, TryClone, grown_capacity};
use crate::Limit;
use crate::meter::memory::{self, Charge};
use crate::meter::work;

/// Up to this length, moving the items after an edit costs less than keeping a gap.
const SHORT: usize = 256;

/// A sequence in which an edit costs its distance from the previous edit, the short way round.
///
/// It is a plain vector, which is the quickest to read, until it is edited while long. From then on
/// it is a circular gap buffer: a deque that is kept rotated so that the last edit is at its ends.
#[derive(Debug)]
pub struct GapVec<T> {
    /// The items, as long as `ring` is empty.
    flat: MeteredVec<T>,
    /// The items from `gap` on, then those before it.
    ring: VecDeque<T>,
    gap: usize,
    charge: Charge,
}

impl<T> GapVec<T> {
    /// An empty sequence, which costs nothing.
    pub fn new() -> Self {
        MeteredVec::new().into()
    }

    fn from_ring(ring: VecDeque<T>, gap: usize) -> Self {
        let charge = Charge::unchecked(memory::block::<T>(ring.capacity()));
        Self { flat: MeteredVec::new(), ring, gap, charge }
    }

    /// The number of items.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.flat.len() + self.ring.len()
    }

    /// Whether there are no items.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline(always)]
    fn slot(&self, index: usize) -> Option<usize> {
        if index < self.gap {
            Some(index + self.ring.len() - self.gap)
        } else {
            (index < self.ring.len()).then(|| index - self.gap)
        }
    }

    /// The item at `index`.
    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<&T> {
        self.flat.get(index).or_else(|| self.ring.get(self.slot(index)?))
    }

    /// The item at `index`, to change.
    #[inline(always)]
    pub fn get_mut(&mut self, index: usize) -> Option<&mut T> {
        if index < self.flat.len() {
            return self.flat.get_mut(index);
        }
        let slot = self.slot(index)?;
        self.ring.get_mut(slot)
    }

    /// The items in order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &T> + Clone {
        (0..self.len()).filter_map(|index| self.get(index))
    }

    /// The items while they are a plain vector, and none afterwards.
    #[inline]
    pub fn flat(&self) -> &[T] {
        &self.flat
    }

    /// The items as one slice. This costs the length if they have been edited since the last call.
    pub fn make_contiguous(&mut self) -> &mut [T] {
        if self.ring.is_empty() {
            return &mut self.flat;
        }
        self.seek(0);
        if !self.ring.as_slices().1.is_empty() {
            work::note(self.len() * size_of::<T>());
        }
        self.ring.make_contiguous()
    }

    /// Whether an edit that adds `additional` items is made in `flat`. If not, all are in `ring`.
    #[inline]
    fn stays_flat(&mut self, additional: usize) -> bool {
        let stays = self.ring.is_empty() && self.flat.len().saturating_add(additional) <= SHORT;
        if !stays && !self.flat.is_empty() {
            self.move_to_ring();
        }
        stays
    }

    #[cold]
    fn move_to_ring(&mut self) {
        *self = Self::from_ring(mem::take(&mut self.flat).into_vec().into(), 0);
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
        if self.stays_flat(additional) {
            self.flat.reserve(additional)
        } else if additional > self.ring.capacity() - self.ring.len() {
            self.grow(additional)
        } else {
            Ok(())
        }
    }

    #[cold]
    fn grow(&mut self, additional: usize) -> Result<(), Limit> {
        let needed = self.len().saturating_add(additional);
        let capacity = grown_capacity::<T>(self.ring.capacity(), needed)?;
        let reserved = self.ring.try_reserve_exact(capacity - self.len());
        reserved.map_err(|_| Limit::SystemMemory)?;
        self.charge.resize_unchecked(memory::block::<T>(self.ring.capacity()));
        Ok(())
    }

    /// Inserts `item` at `index`, or at the end if that is beyond it.
    #[inline]
    pub fn insert(&mut self, index: usize, item: T) -> Result<(), Limit> {
        if self.stays_flat(1) {
            return self.flat.insert(index.min(self.flat.len()), item);
        }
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
        } else if self.stays_flat(0) {
            return Some(self.flat.remove(index));
        }
        self.seek(index);
        self.ring.pop_front()
    }

    /// Removes the last item.
    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        if self.ring.is_empty() {
            return self.flat.pop();
        }
        self.seek(self.len());
        self.gap = self.gap.checked_sub(1)?;
        self.ring.pop_back()
    }

    /// Removes and yields the items that lie in `range`.
    pub fn drain(&mut self, range: Range<usize>) -> impl ExactSizeIterator<Item = T> {
        if !self.flat.is_empty() {
            self.move_to_ring();
        }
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
    fn from(flat: MeteredVec<T>) -> Self {
        Self { flat, ring: VecDeque::new(), gap: 0, charge: Charge::default() }
    }
}

impl<T: Clone> Clone for GapVec<T> {
    fn clone(&self) -> Self {
        Self { flat: self.flat.clone(), ..Self::from_ring(self.ring.clone(), self.gap) }
    }
}

impl<T: Clone> TryClone for GapVec<T> {
    fn try_clone(&self) -> Result<Self, Limit> {
        memory::approve(memory::block::<T>(self.len()))?;
        Ok(self.clone())
    }
}
