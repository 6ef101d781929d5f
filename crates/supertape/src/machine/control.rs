//! How control passes from cell to cell and from tape to tape.

use std::mem;

use esorun_core::machine::Stop;

use super::Interpreter;
use crate::tree::TapeId;

impl Interpreter {
    /// Moves on to the next cell.
    #[inline(always)]
    pub(super) fn advance(&mut self) -> Result<(), Stop> {
        let tape = &mut self.tree[self.running];
        tape.advance();
        if tape.runs_out() { self.leave() } else { Ok(()) }
    }

    /// `:`
    #[inline(always)]
    pub(super) fn run_operand(&mut self) -> Result<(), Stop> {
        let Some(callee) = self.open_operand()? else {
            return self.advance();
        };
        self.suspend();
        self.running = callee;
        let tape = &mut self.tree[callee];
        tape.is_finished = false;
        if tape.runs_out() { self.leave() } else { Ok(()) }
    }

    /// `;`
    #[inline(always)]
    pub(super) fn break_out(&mut self) -> Result<(), Stop> {
        self.suspend();
        self.leave()
    }

    /// Moves the running tape on to where it will resume.
    #[inline(always)]
    fn suspend(&mut self) {
        let tape = &mut self.tree[self.running];
        tape.advance();
        tape.is_finished = tape.runs_out();
    }

    #[inline(always)]
    fn leave(&mut self) -> Result<(), Stop> {
        self.return_to(self.tree.container(self.running))
    }

    /// Goes on in `target`, or in the nearest tape around it that has a cell left to run.
    #[inline(always)]
    pub(super) fn return_to(&mut self, mut target: Option<TapeId>) -> Result<(), Stop> {
        while let Some(id) = target {
            self.running = id;
            let tape = &mut self.tree[id];
            let was_finished = mem::take(&mut tape.is_finished);
            if !tape.runs_out() && !was_finished {
                return Ok(());
            }
            target = self.tree.container(id);
        }
        self.is_over = true;
        Err(Stop::Halted)
    }
}
