//! A copy-on-write pointer that counts against the memory limit.

use std::marker::PhantomData;
use std::ops::Deref;
use std::rc::Rc;

use super::TryClone;
use crate::Limit;
use crate::meter::memory;

/// A value behind one pointer, which is copied only when a sharer changes it.
#[derive(Debug)]
pub struct Shared<T>(Rc<Node<T>>);

#[derive(Debug)]
struct Node<T> {
    value: T,
    _charge: NodeCharge<T>,
}

/// Pays for a node without taking space in it.
#[derive(Debug)]
struct NodeCharge<T>(PhantomData<T>);

impl<T> NodeCharge<T> {
    /// The value and the two counts of an `Rc`.
    const BYTES: usize = memory::block::<(T, [usize; 2])>(1);
}

impl<T> Drop for NodeCharge<T> {
    #[inline]
    fn drop(&mut self) {
        memory::release(Self::BYTES);
    }
}

impl<T> Shared<T> {
    /// Moves `value` to the heap, if there is room.
    #[inline]
    pub fn new(value: T) -> Result<Self, Limit> {
        memory::approve(NodeCharge::<T>::BYTES)?;
        memory::take(NodeCharge::<T>::BYTES);
        let _charge = NodeCharge(PhantomData);
        Ok(Self(Rc::new(Node { value, _charge })))
    }

    /// Whether both share one value.
    #[inline]
    pub fn is_same(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// Whether nothing else shares the value.
    #[inline(always)]
    pub fn is_unique(&self) -> bool {
        Rc::strong_count(&self.0) == 1
    }

    /// The value to change, if nothing else shares it.
    #[inline(always)]
    pub fn get_mut(&mut self) -> Option<&mut T> {
        Rc::get_mut(&mut self.0).map(|node| &mut node.value)
    }

    /// The value itself, if nothing else shares it.
    #[inline]
    pub fn into_unique(self) -> Option<T> {
        Rc::into_inner(self.0).map(|node| node.value)
    }
}

impl<T: TryClone> Shared<T> {
    /// The value to change, copied first if it is shared.
    #[inline(always)]
    pub fn make_mut(&mut self) -> Result<&mut T, Limit> {
        if !self.is_unique() {
            self.unshare()?;
        }
        // The value is unique by now, so the error is never made.
        self.get_mut().ok_or(Limit::Memory)
    }

    #[cold]
    fn unshare(&mut self) -> Result<(), Limit> {
        *self = Self::new(T::try_clone(self)?)?;
        Ok(())
    }

    /// The value itself, or a copy if it is shared.
    pub fn into_owned(self) -> Result<T, Limit> {
        match Rc::try_unwrap(self.0) {
            Ok(node) => Ok(node.value),
            Err(node) => node.value.try_clone(),
        }
    }
}

impl<T> Clone for Shared<T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self(Rc::clone(&self.0))
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        &self.0.value
    }
}
