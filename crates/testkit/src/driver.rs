use std::convert::Infallible;

use esorun_core::machine::Field;
use esorun_core::source::Span;
use esorun_core::view::{View, Window};
use esorun_core::{Failure, FailureKind, Language, Limit, Options, Run, Source, Status, escape};

use crate::trial::{MAX_STEPS, Trial};

/// A run with the input that it has been fed and the output that it has written.
#[derive(Clone)]
pub(crate) struct Driver {
    pub(crate) run: Run,
    /// Whether it must keep to its budgets.
    is_exact: bool,
    fed: usize,
    output: Vec<u8>,
}

#[derive(Debug, PartialEq)]
pub(crate) struct FinalState {
    output: Vec<u8>,
    pub(crate) steps: u64,
    pub(crate) failure: Option<Failure>,
    position: Option<Span>,
    state: Vec<Field>,
    view: View,
}

impl Driver {
    pub(crate) fn load(
        language: &dyn Language,
        source: &str,
        options: &Options,
    ) -> Result<Self, Failure> {
        let run = Run::load(language, Source::new("program", source), options)?;
        Ok(Self { run, is_exact: options.max_steps.is_some(), fed: 0, output: Vec::new() })
    }

    /// Takes up to `steps` steps, then feeds up to `bytes` bytes if the run asks for input.
    pub(crate) fn advance(&mut self, steps: u64, bytes: usize, trial: &Trial) -> Status {
        let before = self.run.steps();
        let status = self.run.advance(steps);
        let taken = self.run.steps() - before;
        assert!(!self.is_exact || taken <= steps, "a machine keeps to its budget");
        self.run.take_views();
        for warning in self.run.take_warnings() {
            assert!(warning.code.is_some(), "a warning about a step has a lint");
        }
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

    pub(crate) fn finish(mut self, trial: &Trial) -> FinalState {
        while self.advance(MAX_STEPS, usize::MAX, trial) != Status::Ended {}
        inspect(&self.run, 0);
        let machine = self.run.machine();
        FinalState {
            steps: self.run.steps(),
            failure: self.run.failure().cloned(),
            position: machine.position(),
            state: machine.state(),
            view: machine.view(Window::default()),
            output: self.output,
        }
    }
}

impl FinalState {
    pub(crate) fn assert_matched_by(&self, other: &Self, what: &str) {
        let is_out_of_memory = |end: &Self| {
            end.failure
                .as_ref()
                .is_some_and(|failure| failure.kind == FailureKind::Limit(Limit::Memory))
        };
        if is_out_of_memory(self) || is_out_of_memory(other) {
            // A clone shares storage and has no spare capacity, so it may run out at another step.
            let agree = self.output.iter().zip(&other.output).all(|(a, b)| a == b);
            assert!(agree, "{what} wrote something else before memory ran out");
        } else {
            assert_eq!(other, self, "{what} differs from the whole run");
        }
    }
}

/// Asks a machine everything that a trace or the debugger would.
pub(crate) fn inspect(run: &Run, size: u8) {
    let machine = run.machine();
    assert!(machine.instruction().len() < 1_000, "an instruction is shown cut short");
    machine.state();
    machine.last_step();
    assert_eq!(machine.frames(3).len(), machine.depth().min(3), "a frame for each level of depth");
    if let Some(span) = machine.position() {
        assert!(run.sources().locate(span).is_some(), "a position lies in the source");
    }
    let window = Window { columns: 20 + 2 * usize::from(size), rows: 4 + usize::from(size) };
    for line in machine.view(window).lines() {
        assert!(line.width() <= window.columns, "`{line}` is wider than {window:?}");
        assert!(!line.to_string().contains(escape::is_unprintable), "{line:?} is not escaped");
    }
}
