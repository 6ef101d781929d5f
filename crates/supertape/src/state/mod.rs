//! The data: a tree of tapes, one of which is running and one of which is memory.

mod cell;
mod sum;
mod tape;
mod tree;
mod walk;

use esorun_core::Limit;
use esorun_core::int::Int;
use esorun_core::source::Span;

pub(crate) use self::cell::{Cell, PackedSpan, TapeId};
pub(crate) use self::sum::sum;
pub(crate) use self::tape::{Tape, TapeKind};
pub(crate) use self::tree::{TapeRef, Tree};
pub(crate) use self::walk::{Visit, Walk};
use crate::edition::Edition;

/// Between steps the instruction pointer is on a cell, or in an empty cyclic tape.
#[derive(Clone)]
pub(crate) struct State {
    pub(crate) edition: Edition,
    pub(crate) tree: Tree,
    /// The specification's "instruction tape".
    pub(crate) running: TapeRef,
    pub(crate) memory: TapeRef,
    /// Whether control has left the main tape.
    pub(crate) is_over: bool,
}

impl State {
    pub(crate) fn new(main: Tape, edition: Edition) -> Result<Self, Limit> {
        let is_over = main.len() == 0;
        let first_tape = || main.iter().position(|cell| matches!(cell, Cell::Closed(_)));
        let start = (edition == Edition::Shared).then(first_tape).flatten();
        let (mut tree, running) = (Tree::new(main)?, TapeRef::MAIN);
        let inner = start.map_or(Ok(None), |index| tree.open(running.tape, index))?;
        let memory = inner.map_or(running, |id| tree.inner(running, id));
        Ok(Self { edition, tree, running, memory, is_over })
    }

    /// The cell under the instruction pointer, unless the running tape is empty.
    pub(crate) fn next_cell(&self) -> Option<&Cell> {
        let tape = &self.tree[self.running.tape];
        tape.get(tape.instruction_pointer())
    }

    /// Where that cell was written, or else the empty tape.
    pub(crate) fn position(&self) -> Option<Span> {
        let origin = match self.next_cell() {
            _ if self.is_over => None,
            Some(cell) => self.tree.origin(cell),
            None => self.tree[self.running.tape].origin,
        };
        origin.map(PackedSpan::span)
    }

    pub(crate) fn memory_pointer(&self) -> usize {
        self.tree[self.memory.tape].memory_pointer(self.edition)
    }

    /// The cell under the memory pointer, unless the memory tape is empty.
    pub(crate) fn operand(&self) -> Option<&Cell> {
        self.tree[self.memory.tape].operand(self.edition)
    }

    /// The operand, if it is a value.
    pub(crate) fn value(&self) -> Result<Option<Int>, Limit> {
        let stored = self.operand().and_then(Cell::as_value);
        stored.map(|(value, _)| self.memory.signed(value)).transpose()
    }

    /// Whether the operand is the running tape or lies around it.
    pub(crate) fn operand_holds_running(&mut self) -> bool {
        let Some(&Cell::Open(id)) = self.operand() else { return false };
        self.tree.holds(id, self.running.tape)
    }

    /// Opens the operand, if it is a tape.
    pub(crate) fn open_operand(&mut self) -> Result<Option<TapeId>, Limit> {
        self.tree.open(self.memory.tape, self.memory_pointer())
    }

    /// A copy of the operand with nothing open in it, if it is a tape.
    pub(crate) fn copy_operand(&mut self) -> Result<Option<Tape>, Limit> {
        match self.operand() {
            Some(Cell::Closed(tape)) => Ok(Some(Tape::clone(tape))),
            Some(&Cell::Open(id)) => self.tree.copy(id, self.running.tape).map(Some),
            _ => Ok(None),
        }
    }

    pub(crate) fn set_operand(&mut self, cell: Cell) -> Result<(), Limit> {
        let index = self.memory_pointer();
        self.tree[self.memory.tape].set(index, cell)
    }
}
