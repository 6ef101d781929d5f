//! What must hold for any source and input in any language. The property tests and the fuzz
//! targets both check it.

use esorun_core::meter::memory;
use esorun_core::{Language, Status, Warn};
use proptest::test_runner::{Config, RngSeed};

use crate::driver::{Driver, inspect};
pub use crate::optimised::{check_compiled, check_optimised, check_optimised_warnings};
pub use crate::trial::{Trial, trials};

/// Runs `cases` cases, the same ones each time. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` override.
pub fn config(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(0xE50),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Checks that nothing panics, that a run cut into pieces equals a whole one, that a clone
/// behaves as its original, that every picture fits its window, that warnings change
/// nothing, that the analysis is sound, and that no memory stays charged.
pub fn check(language: &dyn Language, edition: Option<&str>, source: &str, trial: &Trial) {
    let load = || Driver::load(language, source, &trial.options(edition));

    let held = memory::held();
    if let (Ok(whole), Ok(mut in_pieces)) = (load(), load()) {
        let expected = whole.finish(trial);
        let mut clone = None;
        for (turn, &cut) in trial.cuts.iter().cycle().enumerate() {
            if turn == trial.cuts.len() {
                clone = Some(in_pieces.clone());
            }
            if turn < 2 * trial.cuts.len() {
                inspect(&in_pieces.run, cut);
            }
            // A budget of zero is worth trying, but not for ever.
            let size = usize::from(cut) + usize::from(turn >= trial.cuts.len());
            if in_pieces.advance(size as u64, size, trial) == Status::Ended {
                break;
            }
        }
        expected.assert_matched_by(&in_pieces.finish(trial), "the run in pieces");
        if let Some(clone) = clone {
            expected.assert_matched_by(&clone.finish(trial), "the clone");
        }
        let mut options = trial.options(edition);
        options.warn = Warn::EveryStep;
        if let Ok(warned) = Driver::load(language, source, &options) {
            expected.assert_matched_by(&warned.finish(trial), "the run with warnings");
        }
    }
    crate::analysis::check(language, source, &trial.options(edition));
    assert_eq!(memory::held(), held, "all that a run was charged is refunded when it is dropped");
}
