//! The interpreter, which runs one source instruction in each step. It defines what every
//! instruction does, and it alone raises faults.

mod fast;
mod fault;
mod read;
mod step;
mod warnings;

use std::rc::Rc;

use esorun_core::Limit;
use esorun_core::diagnostic::{Diagnostic, Level};
use esorun_core::io::Io;
use esorun_core::load::Loader;
use esorun_core::machine::{Budget, Field, Frame, Machine, Stop};
use esorun_core::source::Span;
use esorun_core::store::TryClone;
use esorun_core::view::{View, Window};

use crate::parse::Program;
use crate::picture::{self, Frames};
use crate::state::State;
use fast::FastPath;

/// A program in the middle of running.
#[derive(Clone)]
pub(crate) struct Interpreter {
    program: Rc<Program>,
    state: State,
    /// There is none if each step must be seen.
    fast_path: Option<FastPath>,
    frames: Frames,
}

impl Interpreter {
    pub(crate) fn new(program: Program, loader: &mut Loader<'_>) -> Result<Self, Limit> {
        let state = State::new(program.meanings.try_clone()?, &program.literals, loader.seed());
        let mut fast_path = FastPath::new(loader.options());
        if let Some(fast_path) = &mut fast_path
            && let Some(reason) = fast_path.prepare(&program, &state)?
        {
            let warning =
                Diagnostic::new(Level::Warning, "`--jit always` could not compile the program");
            loader.remark(warning.note(reason).note("it runs all the same, but more slowly"));
        }
        Ok(Self { program: Rc::new(program), state, fast_path, frames: Frames::default() })
    }
}

impl Machine for Interpreter {
    fn run(&mut self, budget: &mut Budget, io: &mut Io) -> Result<(), Stop> {
        let program = Rc::clone(&self.program);
        let Some(mut fast_path) = self.fast_path.take() else {
            self.frames.before_steps(budget.left());
            return budget.each_step(|| self.step(&program, io));
        };
        self.frames.before_steps(u64::MAX);
        let result = fast_path.run(self, &program, budget, io);
        self.fast_path = Some(fast_path);
        result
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

    fn depth(&self) -> usize {
        self.frames.depth(&self.program, &self.state)
    }

    fn frames(&self, most: usize) -> Vec<Frame> {
        self.frames.list(&self.program, &self.state, most)
    }

    fn view(&self, window: Window) -> View {
        picture::view(&self.program, &self.state, window)
    }
}
