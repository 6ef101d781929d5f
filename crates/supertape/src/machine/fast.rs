//! Moves the pointers and control, in a loop that keeps the running tape and the memory tape
//! borrowed.
//!
//! It only borrows the tree, so it stops in front of any step that has to change the tree's shape.

use std::cell::Cell as Mutable;

use esorun_core::Limit;
use esorun_core::int::Int;

use crate::edition::Edition;
use crate::instruction::Instruction;
use crate::state::{Cell, State, Tape, TapeId, TapeRef, Tree};

pub(super) struct Cursor<'a> {
    pub(super) edition: Edition,
    tree: &'a Tree,
    pub(super) memory: &'a Tape,
    memory_location: &'a mut TapeRef,
    running: &'a Tape,
    running_location: &'a mut TapeRef,
    /// The cells of the running tape, unless they are stored negated or around a gap.
    code: &'a [Cell],
    is_over: &'a mut bool,
}

/// Why a cursor cannot go on.
pub(super) enum Pause {
    /// This step left the main tape.
    Over,
    /// This instruction has to change the tree. Nothing has happened yet.
    Before(Instruction),
}

/// Where control goes after a change to the tree.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum AfterEdit {
    /// The step has yet to be taken.
    Stay,
    Advance,
    /// The running tape was destroyed.
    ReturnToMemory,
}

impl<'a> Cursor<'a> {
    #[inline]
    pub(super) fn new(State { edition, tree, running, memory, is_over }: &'a mut State) -> Self {
        Self {
            edition: *edition,
            tree,
            memory: &tree[memory.tape],
            memory_location: memory,
            running: &tree[running.tape],
            code: code(tree, *running),
            running_location: running,
            is_over,
        }
    }

    #[inline]
    pub(super) fn go(&mut self, next: AfterEdit) -> Result<(), Pause> {
        match next {
            AfterEdit::Stay => Ok(()),
            AfterEdit::Advance => self.advance(),
            AfterEdit::ReturnToMemory => self.resume(Some(*self.memory_location)),
        }
    }

    #[inline(always)]
    pub(super) fn fetch(&self) -> Option<Instruction> {
        let index = self.running.instruction_pointer();
        Instruction::of(match self.code.get(index) {
            Some(cell) => cell.as_small()?,
            None => {
                let stored = self.running.get(index)?.as_small()?;
                if self.running_location.is_negated { stored.checked_neg()? } else { stored }
            }
        })
    }

    #[inline]
    pub(super) fn operand(&self) -> Option<&'a Cell> {
        self.memory.operand(self.edition)
    }

    /// The operand, if it is a small value that is not stored negated.
    #[inline]
    pub(super) fn small_operand(&self) -> Option<&'a Mutable<i64>> {
        match self.operand()? {
            Cell::Small(value, _) if !self.memory_location.is_negated => Some(value),
            _ => None,
        }
    }

    /// Changes such an operand, if it stays small and no copy shares it.
    #[inline]
    pub(super) fn update_in_place(
        &self,
        change: impl Fn(&Int) -> Result<Int, Limit>,
    ) -> Option<()> {
        let value = self.small_operand().filter(|_| self.memory.cells.is_unique())?;
        change(&Int::Small(value.get())).ok()?.to_i64().map(|changed| value.set(changed))
    }

    /// Makes `id`, which is the operand, the memory tape.
    #[inline]
    pub(super) fn descend(&mut self, id: TapeId) {
        self.set_memory(self.tree.inner(*self.memory_location, id));
    }

    #[inline]
    pub(super) fn ascend(&mut self) {
        if let Some(container) = self.tree.outer(*self.memory_location) {
            self.set_memory(container);
        }
    }

    #[inline]
    fn set_memory(&mut self, location: TapeRef) {
        self.memory = &self.tree[location.tape];
        *self.memory_location = location;
    }

    #[inline]
    fn set_running(&mut self, location: TapeRef) {
        self.running = &self.tree[location.tape];
        self.code = code(self.tree, location);
        *self.running_location = location;
    }

    #[inline(always)]
    pub(super) fn advance(&mut self) -> Result<(), Pause> {
        self.running.advance();
        if self.rewind_at_end() { self.leave() } else { Ok(()) }
    }

    #[inline]
    fn rewind_at_end(&self) -> bool {
        self.running.instruction_pointer() >= self.code.len() && self.running.rewind_at_end()
    }

    /// Runs `callee`, which is the operand.
    #[inline]
    pub(super) fn call(&mut self, callee: TapeId) -> Result<(), Pause> {
        self.suspend();
        self.set_running(self.tree.inner(*self.memory_location, callee));
        self.running.is_finished.set(false);
        if self.rewind_at_end() { self.leave() } else { Ok(()) }
    }

    /// Moves the running tape on to where it will resume.
    #[inline]
    pub(super) fn suspend(&self) {
        self.running.advance();
        self.running.is_finished.set(self.rewind_at_end());
    }

    #[inline(always)]
    pub(super) fn leave(&mut self) -> Result<(), Pause> {
        self.resume(self.tree.outer(*self.running_location))
    }

    /// Goes on in `target`, or in the nearest tape around it that has a cell left to run.
    #[inline]
    fn resume(&mut self, mut target: Option<TapeRef>) -> Result<(), Pause> {
        while let Some(location) = target {
            self.set_running(location);
            let was_finished = self.running.is_finished.take();
            if !self.rewind_at_end() && !was_finished {
                return Ok(());
            }
            target = self.tree.outer(location);
        }
        *self.is_over = true;
        Err(Pause::Over)
    }
}

#[inline]
fn code(tree: &Tree, running: TapeRef) -> &[Cell] {
    if running.is_negated { &[] } else { tree[running.tape].cells.0.flat() }
}
