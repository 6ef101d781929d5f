//! The flow of control, and the steps that only move pointers or work on one small value.
//!
//! None of these changes the shape of the tree, so a cursor can keep hold of the two tapes in use
//! from one step to the next instead of looking them up. It stops in front of any other step.

use esorun_core::io::Output;
use esorun_core::text::Char;

use super::edit::Running;
use super::{Interpreter, Roles};
use crate::cell::Cell;
use crate::edition::Edition;
use crate::instruction::Instruction;
use crate::tape::Tape;
use crate::tree::{TapeId, Tree};

pub(super) struct Cursor<'a> {
    edition: Edition,
    tree: &'a Tree,
    roles: &'a mut Roles,
    running: &'a Tape,
    /// The cells of the running tape that are quickest to fetch.
    code: &'a [Cell],
    memory: &'a Tape,
}

/// Why a cursor cannot go on.
enum Pause {
    /// This step left the main tape.
    Over,
    /// The next step is beyond it.
    Before(Instruction),
}

impl<'a> Cursor<'a> {
    #[inline(always)]
    pub(super) fn new(Interpreter { edition, tree, roles }: &'a mut Interpreter) -> Self {
        let (running, memory) = (&tree[roles.running], &tree[roles.memory]);
        Self { edition: *edition, tree, roles, running, code: running.cells.prefix(), memory }
    }

    /// Takes up to `most` steps. It tells how many, and the instruction that it stopped before.
    #[inline(always)]
    pub(super) fn run(mut self, most: u64, output: &mut Output) -> (u64, Option<Instruction>) {
        let mut left = most;
        while left > 0 {
            match self.step(output) {
                Ok(()) => left -= 1,
                Err(Pause::Over) => return (most - left + 1, None),
                Err(Pause::Before(instruction)) => return (most - left, Some(instruction)),
            }
        }
        (most, None)
    }

    #[inline(always)]
    fn step(&mut self, output: &mut Output) -> Result<(), Pause> {
        let index = self.running.instruction_pointer();
        let value = match self.code.get(index) {
            Some(cell) => cell.as_small(),
            None => self.running.get(index).and_then(Cell::as_small),
        };
        let Some(instruction) = value.and_then(Instruction::of) else {
            return self.advance();
        };
        let beyond = Pause::Before(instruction);
        match instruction {
            Instruction::Left => self.memory.move_left(self.edition),
            Instruction::Right => self.memory.move_right(self.edition),
            Instruction::Descend => match self.operand() {
                Some(Cell::Open(inner)) => self.set_memory(*inner, self.roles.memory_depth + 1),
                Some(Cell::Closed(_)) => return Err(beyond),
                _ => {}
            },
            Instruction::Ascend => {
                if let Some(container) = self.tree.container(self.roles.memory) {
                    self.set_memory(container, self.roles.memory_depth - 1);
                }
            }
            Instruction::Run => match self.operand() {
                Some(Cell::Open(callee)) => return self.call(*callee),
                Some(Cell::Closed(_)) => return Err(beyond),
                _ => {}
            },
            Instruction::Break => {
                self.suspend();
                return self.leave();
            }
            Instruction::Add => self.update(|value| value.checked_add(1)).ok_or(beyond)?,
            Instruction::Negate => self.update(i64::checked_neg).ok_or(beyond)?,
            Instruction::Output => match self.operand().and_then(Cell::as_small) {
                Some(ascii @ 0..0x80) => output.byte(ascii as u8),
                code => output.char(code.and_then(Char::from_code).ok_or(beyond)?),
            },
            Instruction::Duplicate
            | Instruction::WrapNormal
            | Instruction::WrapCyclic
            | Instruction::Dump
            | Instruction::Input => return Err(beyond),
        }
        self.advance()
    }

    #[inline(always)]
    fn operand(&self) -> Option<&'a Cell> {
        self.memory.operand(self.edition)
    }

    /// Changes the operand, if it is small, stays so and is shared with no copy.
    #[inline(always)]
    fn update(&self, change: impl FnOnce(i64) -> Option<i64>) -> Option<()> {
        match self.operand()? {
            Cell::Small(value, _) if self.memory.cells.is_unique() => {
                change(value.get()).map(|changed| value.set(changed))
            }
            _ => None,
        }
    }

    #[inline(always)]
    fn set_memory(&mut self, id: TapeId, depth: usize) {
        (self.roles.memory, self.roles.memory_depth) = (id, depth);
        self.memory = &self.tree[id];
    }

    #[inline(always)]
    fn set_running(&mut self, id: TapeId) {
        self.roles.running = id;
        self.running = &self.tree[id];
        self.code = self.running.cells.prefix();
    }

    /// Passes control on after a step that changed the tree.
    #[inline]
    pub(super) fn go_on(mut self, running: Running) {
        // The roles record it if this ends the program.
        _ = match running {
            Running::Kept => self.advance(),
            Running::Destroyed => self.return_to(Some(self.roles.memory)),
        };
    }

    #[inline(always)]
    fn advance(&mut self) -> Result<(), Pause> {
        self.running.advance();
        self.settle()
    }

    /// Wraps or returns, if the instruction pointer is past the end.
    #[inline(always)]
    fn settle(&mut self) -> Result<(), Pause> {
        if self.runs_out() { self.leave() } else { Ok(()) }
    }

    #[inline(always)]
    fn runs_out(&self) -> bool {
        self.running.instruction_pointer() >= self.code.len() && self.running.runs_out()
    }

    #[inline(always)]
    fn call(&mut self, callee: TapeId) -> Result<(), Pause> {
        self.suspend();
        self.set_running(callee);
        self.running.is_finished.set(false);
        self.settle()
    }

    /// Moves the running tape on to where it will resume.
    #[inline(always)]
    fn suspend(&self) {
        self.running.advance();
        self.running.is_finished.set(self.runs_out());
    }

    #[inline(always)]
    fn leave(&mut self) -> Result<(), Pause> {
        self.return_to(self.tree.container(self.roles.running))
    }

    /// Goes on in `target`, or in the nearest tape around it that has a cell left to run.
    #[inline(always)]
    fn return_to(&mut self, mut target: Option<TapeId>) -> Result<(), Pause> {
        while let Some(id) = target {
            self.set_running(id);
            let was_finished = self.running.is_finished.take();
            if !self.runs_out() && !was_finished {
                return Ok(());
            }
            target = self.tree.container(id);
        }
        self.roles.is_over = true;
        Err(Pause::Over)
    }
}
