//! The tapes that pointers can enter.
//!
//! A tape starts *closed*: a value in its cell, free to copy, that knows nothing of where it is.
//! Entering it *opens* it: it moves to a slot of the tree, with a link to its container. It stays
//! open when the pointer leaves, so going in and out again costs nothing, until an instruction
//! needs its container as a value.
//!
//! The container of an open tape is open, and no two cells hold the same open tape.

mod close;

use std::ops::{Index, IndexMut};
use std::{iter, mem};

use esorun_core::Limit;
use esorun_core::int::Int;
use esorun_core::store::{MeteredVec, Shared};

use super::cell::{Cell, PackedSpan, TapeId};
use super::tape::{Cells, Tape, TapeKind};
use crate::edition::Edition;

/// A free slot keeps the storage of a tape of up to this many cells, so that a loop that wraps and
/// then dumps or sums does not allocate.
const MOST_KEPT_CELLS: usize = 16;

/// An open tape, with what depends on the tapes around it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct TapeRef {
    pub(crate) tape: TapeId,
    /// The number of tapes around it.
    pub(crate) depth: usize,
    /// Whether its cells are stored negated: an odd number of it and those tapes are negated.
    pub(crate) is_negated: bool,
}

impl TapeRef {
    pub(crate) const MAIN: Self = Self { tape: TapeId(0), depth: 0, is_negated: false };

    /// Converts between a value and what is stored for it here.
    pub(crate) fn signed(self, value: Int) -> Result<Int, Limit> {
        if self.is_negated { value.negated() } else { Ok(value) }
    }
}

#[derive(Clone)]
pub(crate) struct Tree {
    slots: MeteredVec<Slot>,
    first_free: Option<TapeId>,
    /// What a slot without storage of its own holds.
    blank: Shared<Cells>,
    /// The innermost of the marked tapes: see [`Tree::holds`].
    marked: TapeId,
}

#[derive(Clone)]
struct Slot {
    tape: Tape,
    /// In a free slot, the next free one.
    container: Option<TapeId>,
    /// How many of its cells are open tapes, so that a tape with none is never searched.
    open_cells: usize,
    /// Whether it is [`Tree::marked`] or lies around that.
    is_marked: bool,
}

impl Tree {
    pub(crate) fn new(main: Tape) -> Result<Self, Limit> {
        let main = Slot { tape: main, container: None, open_cells: 0, is_marked: true };
        Ok(Self {
            slots: MeteredVec::collect([main])?,
            first_free: None,
            blank: Shared::new(Cells::default())?,
            marked: TapeRef::MAIN.tape,
        })
    }

    /// The location of `id`, which is a cell of the tape at `outer`.
    #[inline]
    pub(crate) fn inner(&self, outer: TapeRef, id: TapeId) -> TapeRef {
        let is_negated = outer.is_negated != self[id].is_negated;
        TapeRef { tape: id, depth: outer.depth + 1, is_negated }
    }

    /// The location of the container of the tape at `inner`.
    #[inline]
    pub(crate) fn outer(&self, inner: TapeRef) -> Option<TapeRef> {
        let is_negated = inner.is_negated != self[inner.tape].is_negated;
        self.container(inner.tape).map(|tape| TapeRef { tape, depth: inner.depth - 1, is_negated })
    }

    /// `start` and the tapes around it.
    pub(crate) fn outwards(&self, start: TapeRef) -> impl Iterator<Item = TapeRef> {
        iter::successors(Some(start), |&inner| self.outer(inner))
    }

    #[inline]
    fn container(&self, id: TapeId) -> Option<TapeId> {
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

    /// Where `cell` was written, unless the program made it.
    pub(crate) fn origin(&self, cell: &Cell) -> Option<PackedSpan> {
        match cell {
            Cell::Small(_, origin) | Cell::Big(_, origin) => *origin,
            _ => self.tape_in(cell)?.origin,
        }
    }

    /// Whether `id` is the `running` tape or lies around it.
    ///
    /// Those tapes are marked, and the marks are moved only here. That costs the distance that
    /// control has gone since the last call, however deep it is.
    pub(crate) fn holds(&mut self, id: TapeId, running: TapeId) -> bool {
        if self.slots[id.0].open_cells == 0 {
            return id == running;
        }
        let mut common = running;
        while !mem::replace(&mut self.slots[common.0].is_marked, true) {
            common = self.container(common).unwrap_or(common);
        }
        let mut old = mem::replace(&mut self.marked, running);
        while old != common {
            self.slots[old.0].is_marked = false;
            old = self.container(old).unwrap_or(common);
        }
        self.slots[id.0].is_marked
    }

    /// Opens the cell `index` of `container`, if it is a tape.
    #[inline]
    pub(crate) fn open(
        &mut self,
        container: TapeId,
        index: usize,
    ) -> Result<Option<TapeId>, Limit> {
        match self[container].get(index) {
            Some(Cell::Closed(tape)) => {
                let tape = Tape::clone(tape);
                let id = self.allocate(container)?;
                self[id] = tape;
                self[container].set(index, Cell::Open(id)).map(|()| Some(id))
            }
            Some(Cell::Open(id)) => Ok(Some(*id)),
            _ => Ok(None),
        }
    }

    /// Puts the cell `index` of `container`, if there is one, in a new open tape.
    pub(crate) fn wrap(
        &mut self,
        container: TapeId,
        index: usize,
        kind: TapeKind,
    ) -> Result<(), Limit> {
        let Some(cell) = self[container].get(index).cloned() else {
            return Ok(());
        };
        let inner = if let Cell::Open(inner) = cell { Some(inner) } else { None };
        let wrapper = self.allocate(container)?;
        self[wrapper].reuse(kind, cell)?;
        self[container].set(index, Cell::Open(wrapper))?;
        if let Some(inner) = inner {
            self.move_into(wrapper, inner);
            self.slots[wrapper.0].is_marked = self.slots[inner.0].is_marked;
        }
        Ok(())
    }

    /// Replaces `id`, which is under the memory pointer of `container`, by its contents.
    pub(crate) fn dump(
        &mut self,
        container: TapeId,
        id: TapeId,
        edition: Edition,
    ) -> Result<(), Limit> {
        let Ok([outer, inner]) = self.slots.get_disjoint_mut([container.0, id.0]) else {
            return Ok(());
        };
        let start = outer.tape.memory_pointer(edition);
        let (len, is_negated) = (inner.tape.len(), inner.tape.is_negated);
        outer.tape.splice(edition, &inner.tape)?;
        if is_negated || inner.open_cells > 0 {
            for index in start..start + len {
                if let Some(&Cell::Open(inner)) = self[container].get(index) {
                    self.move_into(container, inner);
                }
                if is_negated {
                    self.negate(container, index)?;
                }
            }
        }
        self.free(id);
        Ok(())
    }

    /// Negates the cell `index` of `container`, if there is one.
    pub(crate) fn negate(&mut self, container: TapeId, index: usize) -> Result<(), Limit> {
        match self[container].get_mut(index)? {
            Some(&mut Cell::Open(id)) => self[id].is_negated ^= true,
            Some(Cell::Closed(tape)) => tape.make_mut()?.is_negated ^= true,
            Some(cell) => {
                if let Some((value, origin)) = cell.as_value() {
                    *cell = Cell::value(value.negated()?, origin);
                }
            }
            None => {}
        }
        Ok(())
    }

    /// A slot with an empty tape, which is to become a cell of `container`.
    #[inline]
    fn allocate(&mut self, container: TapeId) -> Result<TapeId, Limit> {
        let id = self.first_free.map_or_else(|| self.add_slot(), Ok)?;
        let slot = &mut self.slots[id.0];
        slot.is_marked = false;
        self.first_free = slot.container.replace(container);
        self.slots[container.0].open_cells += 1;
        Ok(id)
    }

    fn add_slot(&mut self) -> Result<TapeId, Limit> {
        let tape = Tape::holding(TapeKind::Normal, self.blank.clone());
        self.slots.push(Slot { tape, container: None, open_cells: 0, is_marked: false })?;
        Ok(TapeId(self.slots.len() - 1))
    }

    /// Records that `id` has become a cell of `container`.
    fn move_into(&mut self, container: TapeId, id: TapeId) {
        if let Some(old) = self.slots[id.0].container.replace(container) {
            self.slots[old.0].open_cells -= 1;
        }
        self.slots[container.0].open_cells += 1;
    }

    /// Frees the slot of a tape whose cell has been replaced, and that holds no open tape.
    fn free(&mut self, id: TapeId) {
        let slot = &mut self.slots[id.0];
        match slot.tape.cells.get_mut() {
            Some(Cells(kept)) if kept.len() <= MOST_KEPT_CELLS => while kept.pop().is_some() {},
            _ => slot.tape.cells = self.blank.clone(),
        }
        if let Some(container) = mem::replace(&mut slot.container, self.first_free.replace(id)) {
            self.slots[container.0].open_cells -= 1;
            if self.marked == id {
                self.marked = container;
            }
        }
    }
}

impl Index<TapeId> for Tree {
    type Output = Tape;

    #[inline]
    fn index(&self, id: TapeId) -> &Tape {
        &self.slots[id.0].tape
    }
}

impl IndexMut<TapeId> for Tree {
    #[inline]
    fn index_mut(&mut self, id: TapeId) -> &mut Tape {
        &mut self.slots[id.0].tape
    }
}
