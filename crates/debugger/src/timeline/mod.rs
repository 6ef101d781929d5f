//! A run that can be taken to any of its steps: back to a checkpoint, then forwards again.
//!
//! A machine is deterministic and all input is kept, so a replay repeats what happened.

mod checkpoints;
mod input;
mod moment;
mod output;

use std::time::Duration;

use esorun_core::{Failure, FailureKind, Limit, Run, Status};

use checkpoints::Checkpoints;
pub(crate) use input::Input;
pub(crate) use moment::Moment;
use output::Output;

pub(crate) struct Timeline {
    now: Moment,
    checkpoints: Checkpoints,
    pub(crate) input: Input,
}

/// A step was cut short from outside. That spoils a run, so the timeline is now at a checkpoint.
pub(crate) struct Interrupted {
    /// The steps that had been completed.
    pub(crate) after: u64,
}

impl Timeline {
    /// `max_memory` is the run's own limit, which its checkpoints must leave room under.
    pub(crate) fn new(run: Run, input: Input, max_memory: usize) -> Self {
        let now = Moment::first(run);
        Self { checkpoints: Checkpoints::new(now.clone(), max_memory / 2), now, input }
    }

    pub(crate) fn now(&self) -> &Moment {
        &self.now
    }

    pub(crate) fn steps(&self) -> u64 {
        self.now.steps()
    }

    pub(crate) fn into_run(self) -> Run {
        self.now.run
    }

    /// Takes up to `steps` steps.
    pub(crate) fn advance(&mut self, steps: u64) -> Result<Status, Interrupted> {
        let before = self.steps();
        let status = self.now.advance(steps, &self.input);
        if self.now.run.failure().is_some_and(is_interrupt) {
            let after = before.max(self.steps().saturating_sub(1));
            self.rewind(after);
            return Err(Interrupted { after });
        }
        Ok(status)
    }

    /// Books time spent advancing, which a replay would take again.
    pub(crate) fn spend(&mut self, time: Duration) {
        self.checkpoints.spend(time, &mut self.now);
    }

    /// Goes to the last checkpoint at or before `step`.
    pub(crate) fn rewind(&mut self, step: u64) {
        self.checkpoints.restore(step, &mut self.now);
    }

    /// Comes as near to `step` as it can without passing it or running anything.
    pub(crate) fn approach(&mut self, step: u64) {
        if step < self.steps() || self.checkpoints.at_or_before(step).steps() > self.steps() {
            self.rewind(step);
        }
    }

    /// Goes to step 0, and forgets what was typed and all that followed from it.
    pub(crate) fn restart(&mut self) {
        self.input.forget_typed();
        self.checkpoints.clear();
        self.rewind(0);
    }

    #[cfg(test)]
    pub(crate) fn checkpoint_steps(&self) -> Vec<u64> {
        self.checkpoints.steps()
    }
}

fn is_interrupt(failure: &Failure) -> bool {
    failure.kind == FailureKind::Limit(Limit::Interrupt)
}
