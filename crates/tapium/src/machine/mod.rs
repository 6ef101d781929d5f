//! The plain machine, which runs one source instruction in each step. It defines what every
//! instruction does, and it alone raises faults.

mod access;
mod fault;
mod picture;
mod random;
mod read;
mod region;
mod step;
mod tape;

use std::rc::Rc;

use esorun_core::io::Io;
use esorun_core::machine::{Budget, Field, Machine, Stop};
use esorun_core::source::Span;
use esorun_core::store::{MeteredVec, TryClone};
use esorun_core::view::{View, Window};
use esorun_core::{Limit, escape};

use crate::program::{Index, Meaning, Program};
use crate::strings::Strings;
use random::Random;
use region::Region;

/// The columns to which an instruction is cut when it is shown.
const INSTRUCTION_COLUMNS: usize = 24;

/// A program in the middle of running.
#[derive(Clone)]
pub(crate) struct Plain {
    program: Rc<Program>,
    /// The index of the next instruction.
    next: usize,
    /// The region on which the program runs.
    region: Region,
    /// The regions below it, its father last.
    fathers: MeteredVec<Region>,
    /// The call of each running macro, the innermost last.
    calls: MeteredVec<Index>,
    /// The passes that each running tuple has left, counting the current one.
    tuples: MeteredVec<i64>,
    /// What each name means now.
    meanings: MeteredVec<Meaning>,
    /// The strings that were read.
    words: Strings,
    random: Random,
}

impl Plain {
    pub(crate) fn new(program: Program, seed: u64) -> Result<Self, Limit> {
        Ok(Self {
            next: 0,
            region: Region::default(),
            fathers: MeteredVec::new(),
            calls: MeteredVec::new(),
            tuples: MeteredVec::new(),
            meanings: program.meanings.try_clone()?,
            words: program.literals.sequel(),
            random: Random::new(seed),
            program: Rc::new(program),
        })
    }

    /// The rest of the string that `address` lies within.
    fn string_at(&self, address: i64) -> Option<&[u8]> {
        self.program.literals.at(address).or_else(|| self.words.at(address))
    }
}

impl Machine for Plain {
    fn run(&mut self, budget: &mut Budget, io: &mut Io) -> Result<(), Stop> {
        let program = Rc::clone(&self.program);
        budget.each_step(|| self.step(&program, io))
    }

    fn is_over(&self) -> bool {
        self.next >= self.program.instructions.len()
    }

    fn position(&self) -> Option<Span> {
        self.program.span(self.next)
    }

    fn instruction(&self) -> String {
        escape::preview(self.program.text(self.next).chars(), INSTRUCTION_COLUMNS)
    }

    fn state(&self) -> Vec<Field> {
        self.fields()
    }

    fn view(&self, window: Window) -> View {
        self.picture(window)
    }
}
