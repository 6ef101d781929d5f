//! The data that a running program works on.

mod random;
mod region;
mod strings;
mod tape;

use esorun_core::store::MeteredVec;
pub(crate) use strings::Strings;
pub(crate) use tape::Tape;

use crate::instruction::{Index, Meaning};
use random::Random;
use region::Region;

/// All that changes as a program runs.
#[derive(Clone)]
pub(crate) struct State {
    /// The index of the next instruction.
    pub(crate) next: usize,
    /// The region on which the program runs.
    pub(crate) region: Region,
    /// The regions below it, its father last.
    pub(crate) fathers: MeteredVec<Region>,
    /// The call of each running macro, the innermost last.
    pub(crate) calls: MeteredVec<Index>,
    /// The passes that each running tuple has left, counting the current one.
    pub(crate) tuples: MeteredVec<i64>,
    /// What each name means now.
    pub(crate) meanings: MeteredVec<Meaning>,
    /// The strings that were read.
    pub(crate) words: Strings,
    pub(crate) random: Random,
}

impl State {
    /// The state at the start of a program with these `meanings` and string `literals`.
    pub(crate) fn new(meanings: MeteredVec<Meaning>, literals: &Strings, seed: u64) -> Self {
        Self {
            next: 0,
            region: Region::default(),
            fathers: MeteredVec::new(),
            calls: MeteredVec::new(),
            tuples: MeteredVec::new(),
            meanings,
            words: literals.following(),
            random: Random::new(seed),
        }
    }

    /// The rest of the literal or word that `address` lies within.
    pub(crate) fn string_at<'a>(&'a self, literals: &'a Strings, address: i64) -> Option<&'a [u8]> {
        literals.at(address).or_else(|| self.words.at(address))
    }
}
