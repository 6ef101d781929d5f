use std::cell::Cell as Mutable;

use esorun_core::Limit;
use esorun_core::meter::work;
use esorun_core::store::{self, GapVec, MeteredVec, Nested, Shared, TryClone};

use super::cell::{Cell, PackedSpan};
use crate::edition::Edition;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TapeKind {
    Normal,
    Cyclic,
}

impl TapeKind {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Normal => "normal",
            Self::Cyclic => "cyclic",
        }
    }

    pub(crate) fn brackets(self) -> [char; 2] {
        match self {
            Self::Normal => ['[', ']'],
            Self::Cyclic => ['(', ')'],
        }
    }
}

/// Cells with their pointers. A clone shares the cells until one of the two changes them, so a
/// copy can be run and read for free.
///
/// Pointers move through a shared reference, so that one tape can be both running and memory.
/// Only those of an open tape may move, since copies share a closed one whole.
#[derive(Clone)]
pub(crate) struct Tape {
    pub(crate) cells: Shared<Cells>,
    /// The instruction pointer, then the memory pointer. [`Edition::Shared`] uses only the first.
    pointers: [Mutable<usize>; 2],
    pub(crate) kind: TapeKind,
    /// Whether `:` or `;` left it from its last cell, so that it has nothing to return to.
    pub(crate) is_finished: Mutable<bool>,
    /// Whether all in it, at any depth, is the negation of what is stored. `-` only flips this.
    pub(crate) is_negated: bool,
    pub(crate) origin: Option<PackedSpan>,
}

impl Tape {
    pub(crate) fn new(kind: TapeKind, cells: MeteredVec<Cell>) -> Result<Self, Limit> {
        Ok(Self::holding(kind, Shared::new(Cells(cells.into()))?))
    }

    pub(super) fn holding(kind: TapeKind, cells: Shared<Cells>) -> Self {
        Self {
            cells,
            pointers: Default::default(),
            kind,
            is_finished: false.into(),
            is_negated: false,
            origin: None,
        }
    }

    /// Makes an empty tape into a new one that holds `cell`, in the same storage.
    #[inline]
    pub(super) fn reuse(&mut self, kind: TapeKind, cell: Cell) -> Result<(), Limit> {
        *self = Self::holding(kind, self.cells.clone());
        self.cells.make_mut()?.0.push(cell)
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.cells.0.len()
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> Option<&Cell> {
        self.cells.0.get(index)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &Cell> {
        self.cells.0.iter()
    }

    /// The cell at `index` to change, in cells that no copy shares.
    #[inline]
    pub(crate) fn get_mut(&mut self, index: usize) -> Result<Option<&mut Cell>, Limit> {
        Ok(self.cells.make_mut()?.0.get_mut(index))
    }

    /// Replaces the cell at `index`.
    #[inline]
    pub(crate) fn set(&mut self, index: usize, cell: Cell) -> Result<(), Limit> {
        if let Some(old) = self.get_mut(index)? {
            *old = cell;
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn instruction_pointer(&self) -> usize {
        self.pointers[0].get()
    }

    /// Moves the instruction pointer on, even past the end.
    #[inline]
    pub(crate) fn advance(&self) {
        self.pointers[0].update(|index| index + 1);
    }

    /// Puts an instruction pointer that is past the end back to 0, and tells whether that ended
    /// a normal tape.
    #[inline]
    pub(crate) fn rewind_at_end(&self) -> bool {
        if self.instruction_pointer() < self.len() {
            return false;
        }
        self.pointers[0].set(0);
        self.kind == TapeKind::Normal
    }

    #[inline]
    pub(crate) fn memory_pointer(&self, edition: Edition) -> usize {
        self.pointer_for_memory(edition).get()
    }

    #[inline]
    fn pointer_for_memory(&self, edition: Edition) -> &Mutable<usize> {
        &self.pointers[usize::from(edition == Edition::Split)]
    }

    /// The cell under the memory pointer, unless the tape is empty.
    #[inline]
    pub(crate) fn operand(&self, edition: Edition) -> Option<&Cell> {
        self.get(self.memory_pointer(edition))
    }

    #[inline]
    pub(crate) fn move_left(&self, edition: Edition) {
        self.pointer_for_memory(edition).update(|index| match (index, self.kind) {
            (0, TapeKind::Normal) => 0,
            (0, TapeKind::Cyclic) => self.len().saturating_sub(1),
            _ => index - 1,
        });
    }

    #[inline]
    pub(crate) fn move_right(&self, edition: Edition) {
        self.point_at(edition, self.memory_pointer(edition) + 1);
    }

    /// Past the end, the memory pointer stops on the last cell or wraps to the first.
    #[inline]
    fn point_at(&self, edition: Edition, index: usize) {
        self.pointer_for_memory(edition).set(match self.kind {
            _ if index < self.len() => index,
            TapeKind::Normal => self.len().saturating_sub(1),
            TapeKind::Cyclic => 0,
        });
    }

    /// Inserts `cell` at `index`, which is not before the memory pointer.
    pub(crate) fn insert(
        &mut self,
        edition: Edition,
        index: usize,
        cell: Cell,
    ) -> Result<(), Limit> {
        let pushes_pointer = self.len() > 0 && self.instruction_pointer() >= index;
        self.cells.make_mut()?.0.insert(index, cell)?;
        if edition == Edition::Split && pushes_pointer {
            self.advance();
        }
        Ok(())
    }

    /// Replaces the operand, which must exist, by `contents`.
    pub(crate) fn splice(&mut self, edition: Edition, contents: &Self) -> Result<(), Limit> {
        let index = self.memory_pointer(edition);
        let Cells(cells) = self.cells.make_mut()?;
        if contents.len() > 1 {
            cells.reserve(contents.len() - 1)?;
            cells.insert_all(index + 1, contents.iter().skip(1).cloned())?;
            work::note(contents.len() * size_of::<Cell>());
        }
        match (contents.get(0), cells.get_mut(index)) {
            (Some(first), Some(old)) => *old = first.clone(),
            _ => drop(cells.remove(index)),
        }
        if self.instruction_pointer() > index {
            self.pointers[0].update(|index| index + contents.len() - 1);
        }
        self.point_at(edition, index);
        Ok(())
    }
}

impl TryClone for Tape {
    fn try_clone(&self) -> Result<Self, Limit> {
        Ok(self.clone())
    }
}

/// The part of a tape that its copies share.
#[derive(Default)]
pub(crate) struct Cells(pub(crate) GapVec<Cell>);

impl TryClone for Cells {
    fn try_clone(&self) -> Result<Self, Limit> {
        self.0.try_clone().map(Self)
    }
}

impl Nested for Cells {
    fn children(&self) -> impl Iterator<Item = &Shared<Self>> {
        self.0.iter().filter_map(|cell| match cell {
            Cell::Closed(tape) => Some(&tape.cells),
            _ => None,
        })
    }

    fn own_size(&self) -> usize {
        self.0.len() * size_of::<Cell>()
    }

    fn take_child(&mut self) -> Option<Shared<Self>> {
        loop {
            if let Cell::Closed(tape) = self.0.pop()?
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
