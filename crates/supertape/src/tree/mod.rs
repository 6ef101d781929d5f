//! The tapes that pointers have entered.
//!
//! A tape starts *closed*: a value in its cell, free to copy, that knows nothing of where it is.
//! Entering it *opens* it: it moves to a slot of the tree, with a link to its container. It stays
//! open when the pointer leaves, so going in and out again costs nothing, until an instruction
//! needs its container as a value.
//!
//! The container of an open tape is open, and no two cells hold the same open tape.

mod close;

use std::mem;
use std::ops::{Index, IndexMut};

use esorun_core::Limit;
use esorun_core::meter::work;
use esorun_core::store::MeteredVec;

use crate::cell::Cell;
use crate::edition::Edition;
use crate::tape::{Kind, Tape};

/// The name of an open tape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TapeId(usize);

impl TapeId {
    pub(crate) const MAIN: Self = Self(0);
}

#[derive(Clone)]
pub(crate) struct Tree {
    slots: MeteredVec<Slot>,
    first_free: Option<TapeId>,
    /// What a free slot holds.
    blank: Tape,
}

#[derive(Clone)]
struct Slot {
    tape: Tape,
    /// In a free slot, the next free one.
    container: Option<TapeId>,
    /// How many of its cells are open tapes, so that a tape with none is never searched.
    open_cells: usize,
}

impl Tree {
    pub(crate) fn new(main: Tape) -> Result<Self, Limit> {
        Ok(Self {
            slots: MeteredVec::collect([Slot { tape: main, container: None, open_cells: 0 }])?,
            first_free: None,
            blank: Tape::new(Kind::Normal, MeteredVec::new())?,
        })
    }

    #[inline(always)]
    pub(crate) fn container(&self, id: TapeId) -> Option<TapeId> {
        self.slots[id.0].container
    }

    /// The tape in `cell`, open or closed.
    #[inline]
    pub(crate) fn tape_in<'a>(&'a self, cell: &'a Cell) -> Option<&'a Tape> {
        match cell {
            Cell::Closed(tape) => Some(tape),
            Cell::Open(id) => Some(&self[*id]),
            Cell::Small(..) | Cell::Big(..) => None,
        }
    }

    /// Opens the cell `index` of `container`, if it is a tape.
    pub(crate) fn open(
        &mut self,
        container: TapeId,
        index: usize,
    ) -> Result<Option<TapeId>, Limit> {
        let mut tape = match self[container].get(index) {
            Some(Cell::Closed(tape)) => Tape::clone(tape),
            Some(Cell::Open(id)) => return Ok(Some(*id)),
            _ => return Ok(None),
        };
        let is_negated = mem::take(&mut tape.is_negated);
        let id = self.occupy(Slot { tape, container: Some(container), open_cells: 0 })?;
        self[container].set(index, Cell::Open(id))?;
        self.slots[container.0].open_cells += 1;
        if is_negated {
            self.negate(id)?;
        }
        Ok(Some(id))
    }

    /// Puts the cell `index` of `container`, if there is one, in a new tape.
    pub(crate) fn wrap(
        &mut self,
        container: TapeId,
        index: usize,
        kind: Kind,
    ) -> Result<(), Limit> {
        let Some(cell) = self[container].get(index).cloned() else {
            return Ok(());
        };
        let tape = Tape::new(kind, MeteredVec::collect([cell.clone()])?)?;
        let Cell::Open(inner) = cell else {
            return self[container].set(index, Cell::closed(tape)?);
        };
        let wrapper = self.occupy(Slot { tape, container: Some(container), open_cells: 1 })?;
        self[container].set(index, Cell::Open(wrapper))?;
        self.slots[inner.0].container = Some(wrapper);
        Ok(())
    }

    /// Replaces `id`, which is under the memory pointer of `container`, by its contents.
    pub(crate) fn dump(
        &mut self,
        container: TapeId,
        id: TapeId,
        edition: Edition,
    ) -> Result<(), Limit> {
        let contents = self[id].cells.clone();
        self[container].splice(edition, &contents)?;
        work::note(contents.len() * size_of::<Cell>());
        for cell in contents.iter() {
            if let Cell::Open(inner) = cell {
                self.slots[inner.0].container = Some(container);
                self.slots[container.0].open_cells += 1;
            }
        }
        self.vacate(id);
        Ok(())
    }

    /// Negates every value in `id`, at any depth.
    pub(crate) fn negate(&mut self, id: TapeId) -> Result<(), Limit> {
        let mut waiting = MeteredVec::new();
        let mut next = Some(id);
        while let Some(id) = next {
            for index in 0..self[id].len() {
                work::check(size_of::<Cell>())?;
                match self[id].get_mut(index)? {
                    Some(Cell::Open(inner)) => waiting.push(*inner)?,
                    Some(cell) => cell.negate()?,
                    None => {}
                }
            }
            next = waiting.pop();
        }
        Ok(())
    }

    fn occupy(&mut self, slot: Slot) -> Result<TapeId, Limit> {
        let Some(id) = self.first_free else {
            self.slots.push(slot)?;
            return Ok(TapeId(self.slots.len() - 1));
        };
        self.first_free = self.container(id);
        self.slots[id.0] = slot;
        Ok(id)
    }

    /// Frees the slot of a tape whose cell has been replaced.
    fn vacate(&mut self, id: TapeId) {
        if let Some(container) = self.container(id) {
            self.slots[container.0].open_cells -= 1;
        }
        let container = self.first_free.replace(id);
        self.slots[id.0] = Slot { tape: self.blank.clone(), container, open_cells: 0 };
    }
}

impl Index<TapeId> for Tree {
    type Output = Tape;

    #[inline(always)]
    fn index(&self, id: TapeId) -> &Tape {
        &self.slots[id.0].tape
    }
}

impl IndexMut<TapeId> for Tree {
    #[inline(always)]
    fn index_mut(&mut self, id: TapeId) -> &mut Tape {
        &mut self.slots[id.0].tape
    }
}
