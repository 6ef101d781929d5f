use std::convert::Infallible;

use esorun_core::{Run, Status};

use super::{Input, Output};

/// The run at one step, with all else that the screen shows of that step.
#[derive(Clone)]
pub(crate) struct Moment {
    pub(crate) run: Run,
    pub(crate) output: Output,
    pub(crate) status: Status,
    /// The bytes of input that the run has been given.
    fed: usize,
}

impl Moment {
    pub(super) fn first(run: Run) -> Self {
        let status = if run.machine().is_over() { Status::Ended } else { Status::Running };
        Self { run, output: Output::default(), status, fed: 0 }
    }

    pub(crate) fn steps(&self) -> u64 {
        self.run.steps()
    }

    /// The bytes of input that the program has read.
    pub(crate) fn bytes_read(&self) -> usize {
        self.fed - self.run.unread_input()
    }

    /// Takes up to `steps` steps. It needs input only if `input` has no more yet.
    pub(super) fn advance(&mut self, steps: u64, input: &Input) -> Status {
        let target = self.steps().saturating_add(steps);
        loop {
            self.status = self.run.advance(target.saturating_sub(self.steps()));
            // A picture that the program draws of itself is on the screen already.
            self.run.take_views();
            let Ok(()) = self.run.drain_output(|bytes| {
                self.output.append(bytes);
                Ok::<(), Infallible>(())
            });
            if self.status != Status::NeedsInput {
                return self.status;
            }
            match input.piece_from(self.fed) {
                [] if input.is_closed() => self.run.close_input(),
                [] => return Status::NeedsInput,
                piece => {
                    self.run.feed(piece);
                    self.fed += piece.len();
                }
            }
        }
    }

    /// A copy to keep.
    pub(super) fn checkpoint(&mut self) -> Self {
        // This drops the input that has been read, which may be one very long line.
        self.run.feed(&[]);
        self.clone()
    }
}
