//! The random input and batch sizes with which a property test runs a program.

use esorun_core::{Eof, Options};
use proptest::collection::vec;
use proptest::prelude::{Strategy, any, prop_oneof};
use proptest::sample::select;

pub(crate) const MAX_STEPS: u64 = 2_000;
pub(crate) const MAX_MEMORY: usize = 1 << 18;

/// The input and the batch sizes for one random test of a program.
#[derive(Clone, Debug)]
pub struct Trial {
    /// The program's input.
    pub input: Vec<u8>,
    /// What a read does after it.
    pub eof: Eof,
    /// The sizes, used in a cycle, of the step budgets and pieces of input of the run that is cut
    /// into pieces.
    pub cuts: Vec<u8>,
}

impl Trial {
    pub(crate) fn options(&self, edition: Option<&str>) -> Options {
        let mut options = Options::default();
        options.edition = edition.map(str::to_owned);
        options.eof = Some(self.eof);
        options.seed = Some(0);
        options.max_steps = Some(MAX_STEPS);
        options.max_memory = MAX_MEMORY;
        options
    }
}

/// Trials whose input is numbers, words and lines, with some bytes that are not UTF-8.
pub fn trials() -> impl Strategy<Value = Trial> {
    let pieces =
        ["1", "3", "12", "-7", "0", "\n", "\n", "\r\n", " ", ";", "ab", "é", "語", "\u{4}"];
    let piece = prop_oneof![
        9 => select(pieces.to_vec()).prop_map(|piece| piece.as_bytes().to_vec()),
        1 => vec(any::<u8>(), 1..3),
    ];
    (vec(piece, 0..16), select(Eof::ALL), vec(0..40_u8, 1..6))
        .prop_map(|(pieces, eof, cuts)| Trial { input: pieces.concat(), eof, cuts })
}
