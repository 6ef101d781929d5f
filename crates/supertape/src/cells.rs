use std::mem;

use esorun_core::Limit;
use esorun_core::store::{self, GapVec, MeteredVec, Nested, Shared, TryClone};

use crate::cell::Cell;

/// Up to this length, moving the cells after an edit costs less than keeping a gap.
const SHORT: usize = 256;

/// The part of a tape that its copies share.
// A tag of its own is quicker to test than one hidden in a capacity.
#[repr(u8)]
pub(crate) enum Cells {
    /// The quickest to read and run.
    Flat(MeteredVec<Cell>),
    /// For a long tape that has had cells inserted or removed.
    Gapped(GapVec<Cell>),
}

impl Cells {
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Flat(cells) => cells.len(),
            Self::Gapped(cells) => cells.len(),
        }
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> Option<&Cell> {
        match self {
            Self::Flat(cells) => cells.get(index),
            Self::Gapped(cells) => cells.get(index),
        }
    }

    /// The cells that can be read as one slice from the first on, which may be none.
    #[inline(always)]
    pub(crate) fn prefix(&self) -> &[Cell] {
        match self {
            Self::Flat(cells) => cells,
            Self::Gapped(_) => &[],
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &Cell> {
        (0..self.len()).map_while(|index| self.get(index))
    }

    pub(crate) fn get_mut(&mut self, index: usize) -> Option<&mut Cell> {
        match self {
            Self::Flat(cells) => cells.get_mut(index),
            Self::Gapped(cells) => cells.get_mut(index),
        }
    }

    /// Inserts `cell` at `index`, which is at most the length.
    pub(crate) fn insert(&mut self, index: usize, cell: Cell) -> Result<(), Limit> {
        match self.for_edit() {
            Self::Flat(cells) => cells.insert(index, cell),
            Self::Gapped(cells) => cells.insert(index, cell),
        }
    }

    /// Replaces the cell at `index`, which must exist, by those of `contents`.
    pub(crate) fn splice(&mut self, index: usize, contents: &Self) -> Result<(), Limit> {
        let (added, new) = (contents.len(), contents.iter().cloned());
        match self.for_edit() {
            Self::Flat(cells) => {
                cells.reserve(added.saturating_sub(1))?;
                cells.remove(index);
                cells.extend(new)?;
                cells[index..].rotate_right(added);
                Ok(())
            }
            Self::Gapped(cells) => {
                cells.reserve(added.saturating_sub(1))?;
                cells.remove(index);
                cells.insert_all(index, new)
            }
        }
    }

    fn for_edit(&mut self) -> &mut Self {
        if let Self::Flat(cells) = self
            && cells.len() > SHORT
        {
            *self = Self::Gapped(mem::take(cells).into());
        }
        self
    }

    fn pop(&mut self) -> Option<Cell> {
        match self {
            Self::Flat(cells) => cells.pop(),
            Self::Gapped(cells) => cells.pop(),
        }
    }
}

impl TryClone for Cells {
    fn try_clone(&self) -> Result<Self, Limit> {
        match self {
            Self::Flat(cells) => cells.try_clone().map(Self::Flat),
            Self::Gapped(cells) => cells.try_clone().map(Self::Gapped),
        }
    }
}

impl Nested for Cells {
    fn children(&self) -> impl Iterator<Item = &Shared<Self>> {
        self.iter().filter_map(|cell| match cell {
            Cell::Closed(tape) => Some(&tape.cells),
            _ => None,
        })
    }

    fn own_size(&self) -> usize {
        self.len() * size_of::<Cell>()
    }

    fn take_child(&mut self) -> Option<Shared<Self>> {
        loop {
            if let Cell::Closed(tape) = self.pop()?
                && let Some(tape) = tape.into_unique()
            {
                return Some(tape.cells);
            }
        }
    }
}

impl Drop for Cells {
    fn drop(&mut self) {
        store::dismantle(self);
    }
}
