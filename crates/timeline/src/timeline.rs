//! Going back means restoring a checkpoint and running forwards again. A machine is deterministic
//! and all input is kept, so a replay repeats what happened.

use std::time::Duration;

use esorun_core::{Failure, FailureKind, Limit, Run, Status};

use crate::breakpoint::{Breakpoint, BreakpointError, Breakpoints};
use crate::checkpoints::Checkpoints;
use crate::input::Input;
use crate::state::State;

/// A run with its history, its input and its breakpoints.
pub struct Timeline {
    state: State,
    checkpoints: Checkpoints,
    input: Input,
    breakpoints: Breakpoints,
}

/// A step was interrupted. That ends a run, so the timeline has gone back to a checkpoint.
pub(crate) struct Interrupted {
    /// The steps that had been completed.
    pub(crate) after: u64,
}

impl Timeline {
    /// Starts at step 0 of `run`, which must have been loaded with
    /// [`Stepping::Single`](esorun_core::Stepping::Single) and no time-out. `max_memory` is the
    /// run's own limit: the run and its checkpoints together are kept within half of it.
    pub fn new(run: Run, input: Input, max_memory: usize) -> Self {
        let state = State::new(run);
        let checkpoints = Checkpoints::new(state.clone(), max_memory / 2);
        Self { state, checkpoints, input, breakpoints: Breakpoints::default() }
    }

    /// The run at the current step.
    pub fn state(&self) -> &State {
        &self.state
    }

    /// The number of the current step.
    pub fn steps(&self) -> u64 {
        self.state.steps()
    }

    /// Gives up the history, and keeps the run at the current step.
    pub fn into_run(self) -> Run {
        self.state.into_run()
    }

    /// All input so far, whichever step the run is at.
    pub fn input(&self) -> &Input {
        &self.input
    }

    /// The input, to add to it or to close it.
    pub fn input_mut(&mut self) -> &mut Input {
        &mut self.input
    }

    /// The breakpoints that are set.
    pub fn breakpoints(&self) -> &Breakpoints {
        &self.breakpoints
    }

    /// Sets `breakpoint`, unless it is set already.
    pub fn add_breakpoint(&mut self, breakpoint: &Breakpoint) -> Result<(), BreakpointError> {
        self.breakpoints.add(breakpoint, self.state.run().sources())
    }

    /// Sets `breakpoint`, or clears it if it is set.
    pub fn toggle_breakpoint(&mut self, breakpoint: &Breakpoint) -> Result<(), BreakpointError> {
        self.breakpoints.toggle(breakpoint, self.state.run().sources())
    }

    /// Clears all breakpoints.
    pub fn clear_breakpoints(&mut self) {
        self.breakpoints = Breakpoints::default();
    }

    /// Goes to step 0, and forgets the input that was typed and all that followed from it.
    pub fn restart(&mut self) {
        self.input.forget_typed();
        self.checkpoints.clear();
        self.restore(0);
    }

    /// Goes to step 0 of `run`, a new load of the program. It returns the number of breakpoints
    /// that the new text has no place for.
    pub fn reload(&mut self, run: Run) -> usize {
        let lost = self.breakpoints.move_to(run.sources());
        self.input.forget_typed();
        self.state = State::new(run);
        self.checkpoints.reset(self.state.clone());
        lost
    }

    /// The steps that have a checkpoint, besides step 0.
    pub fn checkpoint_steps(&self) -> Vec<u64> {
        self.checkpoints.steps()
    }

    /// Takes up to `steps` steps.
    pub(crate) fn advance(&mut self, steps: u64) -> Result<Status, Interrupted> {
        let before = self.steps();
        let status = self.state.advance(steps, &self.input);
        if self.state.run().failure().is_some_and(is_interrupt) {
            let after = before.max(self.steps().saturating_sub(1));
            self.restore(after);
            return Err(Interrupted { after });
        }
        Ok(status)
    }

    /// Records time spent advancing, which a replay would take again.
    pub(crate) fn record_time(&mut self, time: Duration) {
        self.checkpoints.record_time(time, &mut self.state);
    }

    /// Goes to the last checkpoint at or before `step`.
    pub(crate) fn restore(&mut self, step: u64) {
        self.checkpoints.restore(step, &mut self.state);
    }

    /// As [`Self::restore`], unless the current step is as near to `step` without being past it.
    pub(crate) fn restore_if_nearer(&mut self, step: u64) {
        if step < self.steps() || self.checkpoints.at_or_before(step).steps() > self.steps() {
            self.restore(step);
        }
    }
}

fn is_interrupt(failure: &Failure) -> bool {
    failure.kind == FailureKind::Limit(Limit::Interrupt)
}
