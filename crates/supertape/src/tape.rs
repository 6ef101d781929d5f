use esorun_core::Limit;
use esorun_core::store::{self, GapVec, MeteredVec, Nested, Shared, TryClone};

use crate::cell::{Cell, Origin};
use crate::edition::Edition;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Normal,
    Cyclic,
}

impl Kind {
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
#[derive(Clone)]
pub(crate) struct Tape {
    pub(crate) cells: Shared<Cells>,
    /// The instruction pointer, then the memory pointer. [`Edition::Shared`] uses only the first.
    pointers: [usize; 2],
    pub(crate) kind: Kind,
    /// Whether `:` or `;` left it from its last cell, so that it has nothing to return to.
    pub(crate) is_finished: bool,
    /// Whether it holds the negations of its cells. This puts off the work of `-` until the tape
    /// is opened, so it is never set on an open one.
    pub(crate) is_negated: bool,
    pub(crate) origin: Option<Origin>,
}

impl Tape {
    pub(crate) fn new(kind: Kind, cells: MeteredVec<Cell>) -> Result<Self, Limit> {
        Ok(Self {
            cells: Shared::new(Cells(cells.into()))?,
            pointers: [0, 0],
            kind,
            is_finished: false,
            is_negated: false,
            origin: None,
        })
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.cells.0.len()
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> Option<&Cell> {
        self.cells.0.get(index)
    }

    /// The cell at `index` to change, unless a copy shares it.
    #[inline(always)]
    pub(crate) fn get_unshared(&mut self, index: usize) -> Option<&mut Cell> {
        self.cells.get_mut()?.0.get_mut(index)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &Cell> {
        self.cells.0.iter()
    }

    /// The cells to change, copied first if they are shared.
    #[inline(always)]
    pub(crate) fn cells_mut(&mut self) -> Result<&mut GapVec<Cell>, Limit> {
        Ok(&mut self.cells.make_mut()?.0)
    }

    /// Replaces the cell at `index`.
    pub(crate) fn set(&mut self, index: usize, cell: Cell) -> Result<(), Limit> {
        if let Some(place) = self.cells_mut()?.get_mut(index) {
            *place = cell;
        }
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn instruction_pointer(&self) -> usize {
        self.pointers[0]
    }

    /// Moves the instruction pointer on, even past the end.
    #[inline(always)]
    pub(crate) fn advance(&mut self) {
        self.pointers[0] += 1;
    }

    /// Puts an instruction pointer that is past the end back to 0, and tells whether that ended
    /// a normal tape.
    #[inline(always)]
    pub(crate) fn runs_out(&mut self) -> bool {
        if self.pointers[0] < self.len() {
            return false;
        }
        self.pointers[0] = 0;
        self.kind == Kind::Normal
    }

    #[inline(always)]
    pub(crate) fn memory_pointer(&self, edition: Edition) -> usize {
        self.pointers[usize::from(edition == Edition::Split)]
    }

    #[inline(always)]
    fn set_memory_pointer(&mut self, edition: Edition, index: usize) {
        self.pointers[usize::from(edition == Edition::Split)] = index;
    }

    #[inline(always)]
    pub(crate) fn move_left(&mut self, edition: Edition) {
        let index = match (self.memory_pointer(edition), self.kind) {
            (0, Kind::Normal) => 0,
            (0, Kind::Cyclic) => self.len().saturating_sub(1),
            (index, _) => index - 1,
        };
        self.set_memory_pointer(edition, index);
    }

    #[inline(always)]
    pub(crate) fn move_right(&mut self, edition: Edition) {
        self.point_at(edition, self.memory_pointer(edition) + 1);
    }

    /// Past the end, the memory pointer stops on the last cell or wraps to the first.
    #[inline(always)]
    fn point_at(&mut self, edition: Edition, index: usize) {
        let index = match self.kind {
            _ if index < self.len() => index,
            Kind::Normal => self.len().saturating_sub(1),
            Kind::Cyclic => 0,
        };
        self.set_memory_pointer(edition, index);
    }

    /// Inserts `cell` at `index`, which is not before the memory pointer.
    #[inline]
    pub(crate) fn insert(
        &mut self,
        edition: Edition,
        index: usize,
        cell: Cell,
    ) -> Result<(), Limit> {
        let pushes_pointer = self.len() > 0 && self.instruction_pointer() >= index;
        self.cells_mut()?.insert(index, cell)?;
        if edition == Edition::Split && pushes_pointer {
            self.advance();
        }
        Ok(())
    }

    /// Replaces the cell under the memory pointer by the cells of `contents`.
    pub(crate) fn splice(&mut self, edition: Edition, contents: &Self) -> Result<(), Limit> {
        let index = self.memory_pointer(edition);
        let cells = self.cells_mut()?;
        cells.reserve(contents.len().saturating_sub(1))?;
        cells.remove(index);
        cells.insert_all(index, contents.iter().cloned())?;
        if self.instruction_pointer() > index {
            self.pointers[0] = self.pointers[0] + contents.len() - 1;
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
pub(crate) struct Cells(GapVec<Cell>);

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
