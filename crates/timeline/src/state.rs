use std::convert::Infallible;

use esorun_core::report::Report;
use esorun_core::{Run, Status};

use crate::input::Input;
use crate::output::Output;

/// The run at one step, with what it has read and written by then.
#[derive(Clone)]
pub struct RunState {
    run: Run,
    output: Output,
    status: Status,
    warnings: Vec<Report>,
    /// The bytes of input that the run has been given.
    fed: usize,
}

impl RunState {
    pub(crate) fn new(run: Run) -> Self {
        let status = if run.machine().is_over() { Status::Ended } else { Status::Running };
        Self { run, output: Output::default(), status, warnings: Vec::new(), fed: 0 }
    }

    /// The run, for its machine, its sources and its failure.
    pub fn run(&self) -> &Run {
        &self.run
    }

    pub(crate) fn into_run(self) -> Run {
        self.run
    }

    /// The output so far.
    pub fn output(&self) -> &Output {
        &self.output
    }

    /// Whether the run can go on.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The warnings about the step just taken, such as why it did nothing.
    pub fn warnings(&self) -> &[Report] {
        &self.warnings
    }

    /// The steps taken.
    pub fn steps(&self) -> u64 {
        self.run.steps()
    }

    /// The bytes of input that the program has read.
    pub fn bytes_read(&self) -> usize {
        self.fed - self.run.unread_input()
    }

    /// Takes up to `steps` steps. It needs input only if `input` has no more yet.
    pub(crate) fn advance(&mut self, steps: u64, input: &Input) -> Status {
        let target = self.steps().saturating_add(steps);
        loop {
            let before = self.steps();
            self.status = self.run.advance(target.saturating_sub(before));
            // A warning ends the batch, so these are about its last step.
            let warnings = self.run.take_warnings();
            if self.steps() > before {
                self.warnings = warnings;
            }
            // A picture that the program draws of itself is on the screen already.
            self.run.take_views();
            let Ok(()) = self.run.drain_output(|bytes| {
                self.output.append(bytes);
                Ok::<(), Infallible>(())
            });
            if self.status != Status::NeedsInput {
                return self.status;
            }
            match input.chunk_from(self.fed) {
                [] if input.is_closed() => self.run.close_input(),
                [] => return Status::NeedsInput,
                chunk => {
                    self.run.feed(chunk);
                    self.fed += chunk.len();
                }
            }
        }
    }

    /// A copy to keep.
    pub(crate) fn checkpoint(&mut self) -> Self {
        // This drops the input that has been read, which may be one very long line.
        self.run.feed(&[]);
        self.clone()
    }
}
