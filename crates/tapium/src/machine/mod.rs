//! The interpreter, which runs one source instruction in each step. It defines what every
//! instruction does, and it alone raises faults.

mod access;
pub(crate) mod fast;
mod fault;
mod read;
mod step;

use std::rc::Rc;

use esorun_core::Limit;
use esorun_core::io::Io;
use esorun_core::machine::{Budget, Field, Machine, Stop};
use esorun_core::source::Span;
use esorun_core::store::TryClone;
use esorun_core::view::{View, Window};

use crate::parse::Program;
use crate::picture;
use crate::state::State;

/// A program in the middle of running.
#[derive(Clone)]
pub(crate) struct Interpreter {
    program: Rc<Program>,
    state: State,
}

impl Interpreter {
    pub(crate) fn new(program: Program, seed: u64) -> Result<Self, Limit> {
        let state = State::new(program.meanings.try_clone()?, &program.literals, seed);
        Ok(Self { program: Rc::new(program), state })
    }
}

impl Machine for Interpreter {
    fn run(&mut self, budget: &mut Budget, io: &mut Io) -> Result<(), Stop> {
        let program = Rc::clone(&self.program);
        budget.each_step(|| self.step(&program, io))
    }

    fn is_over(&self) -> bool {
        self.state.next >= self.program.instructions.len()
    }

    fn position(&self) -> Option<Span> {
        self.program.span(self.state.next)
    }

    fn instruction(&self) -> String {
        picture::instruction(&self.program, self.state.next)
    }

    fn state(&self) -> Vec<Field> {
        picture::fields(&self.state)
    }

    fn view(&self, window: Window) -> View {
        picture::view(&self.program, &self.state, window)
    }
}
