//! What must hold for any source and input in any language. The property tests and the fuzz
//! targets both check it.

use std::convert::Infallible;
use std::time::Duration;

use esorun_core::machine::Field;
use esorun_core::meter::memory;
use esorun_core::source::Span;
use esorun_core::view::{View, Window};
use esorun_core::{
    Eof, Failure, FailureKind, Language, Limit, Options, Run, Source, Status, Stepping, escape,
};
use proptest::collection::vec;
use proptest::prelude::{Strategy, any, prop_oneof};
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

const MAX_STEPS: u64 = 2_000;
const MAX_MEMORY: usize = 1 << 18;

/// Runs `cases` cases, the same ones each time. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` override.
pub fn config(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(0xE50),
        failure_persistence: None,
        ..Config::default()
    }
}

/// All that surrounds a program in one trial.
#[derive(Clone, Debug)]
pub struct Trial {
    /// The program's input.
    pub input: Vec<u8>,
    /// What a read does after it.
    pub eof: Eof,
    /// The sizes, used in a cycle, of the step budgets and pieces of input of the broken run.
    pub cuts: Vec<u8>,
}

impl Trial {
    fn options(&self, edition: Option<&str>) -> Options {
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

/// Checks that nothing panics, that a run cut into pieces equals an unbroken one, that a clone
/// behaves as its original, that every picture fits its window, and that no memory stays charged.
pub fn check(language: &dyn Language, edition: Option<&str>, source: &str, trial: &Trial) {
    let load = || Player::load(language, source, &trial.options(edition));

    let held = memory::held();
    if let (Ok(whole), Ok(mut broken)) = (load(), load()) {
        let expected = whole.finish(trial);
        let mut clone = None;
        for (turn, &cut) in trial.cuts.iter().cycle().enumerate() {
            if turn == trial.cuts.len() {
                clone = Some(broken.clone());
            }
            if turn < 2 * trial.cuts.len() {
                look_at(&broken.run, cut);
            }
            // A budget of zero is worth trying, but not for ever.
            let size = usize::from(cut) + usize::from(turn >= trial.cuts.len());
            if broken.play(size as u64, size, trial) == Status::Ended {
                break;
            }
        }
        expected.assert_matched_by(&broken.finish(trial), "the broken run");
        if let Some(clone) = clone {
            expected.assert_matched_by(&clone.finish(trial), "the clone");
        }
    }
    assert_eq!(memory::held(), held, "all that a run was charged is refunded when it is dropped");
}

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

/// A run with the input that it has been fed and the output that it has written.
#[derive(Clone)]
struct Player {
    run: Run,
    /// Whether it must keep to its budgets.
    is_exact: bool,
    fed: usize,
    output: Vec<u8>,
}

#[derive(Debug, PartialEq)]
struct Ending {
    output: Vec<u8>,
    steps: u64,
    failure: Option<Failure>,
    position: Option<Span>,
    state: Vec<Field>,
    view: View,
}

impl Player {
    fn load(language: &dyn Language, source: &str, options: &Options) -> Result<Self, Failure> {
        let run = Run::load(language, Source::new("program", source), options)?;
        Ok(Self { run, is_exact: options.max_steps.is_some(), fed: 0, output: Vec::new() })
    }

    /// Takes up to `steps` steps, then feeds up to `bytes` bytes if the run asks for input.
    fn play(&mut self, steps: u64, bytes: usize, trial: &Trial) -> Status {
        let before = self.run.steps();
        let status = self.run.advance(steps);
        let taken = self.run.steps() - before;
        assert!(!self.is_exact || taken <= steps, "a machine keeps to its budget");
        self.run.take_views();
        let Ok(()) = self.run.drain_output(|bytes| {
            self.output.extend_from_slice(bytes);
            Ok::<(), Infallible>(())
        });
        match &trial.input[self.fed..] {
            _ if status != Status::NeedsInput => {}
            [] => self.run.close_input(),
            rest => {
                let piece = &rest[..rest.len().min(bytes)];
                self.run.feed(piece);
                self.fed += piece.len();
            }
        }
        status
    }

    fn finish(mut self, trial: &Trial) -> Ending {
        while self.play(MAX_STEPS, usize::MAX, trial) != Status::Ended {}
        look_at(&self.run, 0);
        let machine = self.run.machine();
        Ending {
            steps: self.run.steps(),
            failure: self.run.failure().cloned(),
            position: machine.position(),
            state: machine.state(),
            view: machine.view(Window::default()),
            output: self.output,
        }
    }
}

impl Ending {
    fn assert_matched_by(&self, other: &Self, what: &str) {
        let is_out_of_memory = |ending: &Self| {
            ending
                .failure
                .as_ref()
                .is_some_and(|failure| failure.kind == FailureKind::Limit(Limit::Memory))
        };
        if is_out_of_memory(self) || is_out_of_memory(other) {
            // A clone shares storage and has no spare capacity, so it may run out at another step.
            let agree = self.output.iter().zip(&other.output).all(|(a, b)| a == b);
            assert!(agree, "{what} wrote something else before memory ran out");
        } else {
            assert_eq!(other, self, "{what} differs from the unbroken run");
        }
    }
}

/// Asks a machine everything that a trace or the debugger would.
fn look_at(run: &Run, size: u8) {
    let machine = run.machine();
    assert!(machine.instruction().len() < 1_000, "an instruction is shown cut short");
    machine.state();
    if let Some(span) = machine.position() {
        assert!(run.sources().locate(span).is_some(), "a position lies in the source");
    }
    let window = Window { columns: 20 + 2 * usize::from(size), rows: 4 + usize::from(size) };
    for line in machine.view(window).lines() {
        assert!(line.width() <= window.columns, "`{line}` is wider than {window:?}");
        assert!(!line.to_string().contains(escape::is_unprintable), "{line:?} is not escaped");
    }
}
