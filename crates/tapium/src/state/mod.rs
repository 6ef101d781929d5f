//! The data that a running program works on.

mod regions;
mod stack;
mod strings;
mod tape;

use esorun_core::store::MeteredVec;
pub(crate) use stack::Stack;
pub(crate) use strings::Strings;
pub(crate) use tape::Tape;

use crate::instruction::{Index, Meaning};
use regions::Regions;
use tapium_ir::{Memory, StringTable};

/// All that changes as a program runs.
#[derive(Clone)]
pub(crate) struct State {
    /// The index of the next instruction.
    pub(crate) next: usize,
    pub(crate) regions: Regions,
    /// The call of each running macro, the innermost last.
    pub(crate) calls: Stack<Index>,
    /// The passes that each running tuple has left, counting the current one.
    pub(crate) tuples: Stack<i64>,
    /// What each name means now.
    pub(crate) meanings: MeteredVec<Meaning>,
    /// The strings that were read.
    pub(crate) words: Strings,
    /// The state of the random numbers.
    pub(crate) seed: i64,
}

impl State {
    /// The state at the start of a program with these `meanings` and string `literals`.
    pub(crate) fn new(meanings: MeteredVec<Meaning>, literals: &Strings, seed: u64) -> Self {
        Self {
            next: 0,
            regions: Regions::default(),
            calls: Stack::default(),
            tuples: Stack::default(),
            meanings,
            words: literals.following(),
            seed: seed.cast_signed(),
        }
    }

    /// The state for an engine to work on, unless the pointer's cell is not stored.
    #[inline]
    pub(crate) fn lend<'a>(
        &'a mut self,
        literals: &'a Strings,
        input: &'a [u8],
        output: &'a mut Stack<u8>,
        fuel: i64,
    ) -> Option<Memory<'a>> {
        let tape = self.regions.tape();
        (tape.pointer < tape.stored.len() as u64).then_some(())?;
        let Regions { cells, items, current, fathers } = &mut self.regions;
        Some(Memory {
            cells: cells.lend(),
            stack: items.lend(),
            region: current,
            fathers: fathers.lend(),
            calls: self.calls.lend(),
            tuples: self.tuples.lend(),
            literals,
            words: &mut self.words,
            input,
            output: output.lend(),
            seed: &mut self.seed,
            fuel,
            unpaid_steps: 0,
        })
    }

    /// The rest of the literal or word that `address` lies within.
    pub(crate) fn string_at<'a>(&'a self, literals: &'a Strings, address: i64) -> Option<&'a [u8]> {
        literals.at(address).or_else(|| self.words.at(address))
    }
}
