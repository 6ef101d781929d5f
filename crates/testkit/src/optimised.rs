//! Compares the optimised forms of a machine with the one that takes a step at a time.

use std::time::Duration;

use esorun_core::report::Report;
use esorun_core::{FailureKind, Jit, Language, Limit, Run, Source, Status, Stepping, Warn};

use crate::driver::Driver;
use crate::trial::{MAX_MEMORY, MAX_STEPS, Trial};

/// Checks that a program ends in the same way when it may be optimised as when it is run step by
/// step: with the same output, state, fault and position, and the same steps if they count. One
/// that does not end must be in the same state at the step limit.
pub fn check_optimised(
    language: &dyn Language,
    edition: Option<&str>,
    source: &str,
    trial: &Trial,
) {
    compare(language, edition, source, trial, Jit::Never);
}

/// As [`check_optimised`], with the program compiled before its first step, and as it runs.
pub fn check_compiled(language: &dyn Language, edition: Option<&str>, source: &str, trial: &Trial) {
    for jit in [Jit::Always, Jit::Auto] {
        compare(language, edition, source, trial, jit);
    }
}

/// Checks that a program earns the same warnings when it may be optimised as when it is run step by
/// step, and gives them.
pub fn check_optimised_warnings(
    language: &dyn Language,
    edition: Option<&str>,
    source: &str,
    trial: &Trial,
) -> Vec<Report> {
    let warnings = |stepping, jit| {
        let mut options = trial.options(edition);
        (options.stepping, options.jit, options.warn) = (stepping, jit, Warn::Once);
        (options.max_steps, options.max_memory) = (Some(MAX_STEPS * 10), MAX_MEMORY * 64);
        let mut run = Run::load(language, Source::new("program", source), &options).ok()?;
        run.feed(&trial.input);
        run.close_input();
        while run.advance(MAX_STEPS) == Status::Running {}
        Some(run.take_warnings())
    };
    let expected = warnings(Stepping::Single, Jit::Never);
    for jit in [Jit::Never, Jit::Always] {
        assert_eq!(warnings(Stepping::Counted, jit), expected, "the run with {jit:?} differs");
    }
    expected.unwrap_or_default()
}

fn compare(language: &dyn Language, edition: Option<&str>, source: &str, trial: &Trial, jit: Jit) {
    let mut options = trial.options(edition);
    options.stepping = Stepping::Single;
    options.max_steps = Some(MAX_STEPS * 10);
    // The optimiser is not used when memory is short.
    options.max_memory = MAX_MEMORY * 64;
    let Ok(plain) = Driver::load(language, source, &options) else { return };
    let expected = plain.finish(trial);
    let limited = (Stepping::Counted, options.max_steps);
    let ways: &[_] = match expected.failure.as_ref().map(|failure| failure.kind) {
        Some(FailureKind::Limit(Limit::Steps)) => &[limited],
        Some(FailureKind::Limit(_)) => &[],
        _ => &[limited, (Stepping::Counted, None), (Stepping::Free, None)],
    };
    (options.jit, options.timeout) = (jit, Some(Duration::from_secs(60)));
    for &way in ways {
        (options.stepping, options.max_steps) = way;
        let mut driver = Driver::load(language, source, &options).expect("it loaded before");
        for cut in trial.cuts.iter().copied() {
            driver.advance(cut.into(), cut.into(), trial);
        }
        let mut end = driver.finish(trial);
        if options.stepping == Stepping::Free {
            end.steps = expected.steps;
        }
        assert_eq!(end, expected, "the run with {way:?} and {jit:?} differs from the plain one");
    }
}
