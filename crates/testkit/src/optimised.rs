use std::time::Duration;

use esorun_core::{Failure, FailureKind, Language, Stepping};

use crate::player::Player;
use crate::trial::{MAX_MEMORY, MAX_STEPS, Trial};

/// Checks that a program which ends when it is run step by step ends just so when it may be
/// optimised: with the same output, state, fault and position, and the same steps if they count.
pub fn check_optimised(
    language: &dyn Language,
    edition: Option<&str>,
    source: &str,
    trial: &Trial,
) {
    let mut options = trial.options(edition);
    options.max_steps = Some(MAX_STEPS * 10);
    // The optimiser steps aside when memory is short.
    options.max_memory = MAX_MEMORY * 64;
    let Ok(plain) = Player::load(language, source, &options) else { return };
    let expected = plain.finish(trial);
    if matches!(expected.failure, Some(Failure { kind: FailureKind::Limit(_), .. })) {
        return;
    }
    options.max_steps = None;
    options.timeout = Some(Duration::from_secs(60));
    for stepping in [Stepping::Counted, Stepping::Free] {
        options.stepping = stepping;
        let mut player = Player::load(language, source, &options).expect("it loaded before");
        for cut in trial.cuts.iter().copied() {
            player.play(cut.into(), cut.into(), trial);
        }
        let mut ending = player.finish(trial);
        if stepping == Stepping::Free {
            ending.steps = expected.steps;
        }
        assert_eq!(ending, expected, "the {stepping:?} run differs from the plain one");
    }
}
