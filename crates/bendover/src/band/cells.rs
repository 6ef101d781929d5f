use std::{iter, mem};

use esorun_core::Limit;
use esorun_core::store::GapVec;

use crate::value::Value;

/// The values along the band. Beyond those that are stored, it is ε for ever.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cells(GapVec<Value>);

impl Cells {
    /// An index from which all cells are ε.
    #[inline]
    pub(crate) fn stored(&self) -> usize {
        self.0.len()
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> &Value {
        self.0.get(index).unwrap_or(&Value::Empty)
    }

    /// The value to change, if the cell is stored.
    #[inline]
    pub(crate) fn get_mut(&mut self, index: usize) -> Option<&mut Value> {
        self.0.get_mut(index)
    }

    /// Takes a cell's value, and leaves ε.
    #[inline]
    pub(crate) fn take(&mut self, index: usize) -> Value {
        self.0.get_mut(index).map(mem::take).unwrap_or_default()
    }

    #[inline]
    pub(crate) fn set(&mut self, index: usize, value: Value) -> Result<(), Limit> {
        match self.0.get_mut(index) {
            Some(cell) => *cell = value,
            None if value.is_empty() => {}
            None => {
                let gap = iter::repeat_n(Value::Empty, index - self.stored());
                self.0.insert_all(self.stored(), gap.chain([value]))?;
            }
        }
        Ok(())
    }

    /// Makes two cells of one: `outer` may change the inner cell, and gives the outer.
    #[inline]
    pub(super) fn divide(
        &mut self,
        index: usize,
        outer: impl FnOnce(&mut Value) -> Result<Value, Limit>,
    ) -> Result<(), Limit> {
        // Room first, so that a refusal leaves the cell whole.
        self.0.reserve(1)?;
        match self.0.get_mut(index) {
            Some(inner) => outer(inner).and_then(|outer| self.0.insert(index + 1, outer)),
            None => Ok(()),
        }
    }

    #[inline]
    pub(super) fn remove(&mut self, index: usize) {
        self.0.remove(index);
    }
}
