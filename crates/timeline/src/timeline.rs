//! A run with its history. Going back means restoring a checkpoint and running forwards again. A
//! machine is deterministic and all input is kept, so a replay repeats what happened.

use std::time::Duration;

use esorun_core::analysis::Analysis;
use esorun_core::diagnostic::Level;
use esorun_core::report::Report;
use esorun_core::{Failure, FailureKind, Language, Limit, Run, Source, Status};

use crate::breakpoint::{Breakpoint, BreakpointError, BreakpointSites, Breakpoints, Change};
use crate::checkpoints::Checkpoints;
use crate::input::Input;
use crate::state::RunState;

/// The tokens of a program with more bytes than this would take too much memory.
const MAX_TOKENISED: usize = 4 << 20;

/// A run with its history, its input and its breakpoints.
pub struct Timeline {
    state: RunState,
    checkpoints: Checkpoints,
    input: Input,
    breakpoints: Breakpoints,
    lints: Vec<Report>,
}

/// A step was interrupted. That ends a run, so the timeline has gone back to a checkpoint.
pub(crate) struct Interrupted {
    /// The steps that had been completed.
    pub(crate) after: u64,
}

impl Timeline {
    /// Starts at step 0 of `run`, a program in `language`. Load it without a time-out, and with
    /// [`Warn::All`](esorun_core::Warn::All), which also lets it stop after any step.
    pub fn new(language: &dyn Language, run: Run, input: Input) -> Self {
        let (sites, lints) = analyse(language, &run);
        let (budget, state) = (memory_budget(&run), RunState::new(run));
        let checkpoints = Checkpoints::new(state.clone(), budget);
        Self { state, checkpoints, input, breakpoints: Breakpoints::new(sites), lints }
    }

    /// The run at the current step.
    pub fn state(&self) -> &RunState {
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

    /// The input that the program has not read by the current step.
    pub fn unread_input(&self) -> &[u8] {
        self.input.bytes().get(self.state.bytes_read()..).unwrap_or_default()
    }

    /// The warnings about the program's text.
    pub fn lints(&self) -> &[Report] {
        &self.lints
    }

    /// The breakpoints that are set.
    pub fn breakpoints(&self) -> &Breakpoints {
        &self.breakpoints
    }

    /// Sets `breakpoint`, unless it is set already.
    pub fn add_breakpoint(&mut self, breakpoint: &Breakpoint) -> Result<Change, BreakpointError> {
        self.breakpoints.add(breakpoint, self.state.run())
    }

    /// Sets `breakpoint`, or clears it if it is set.
    pub fn toggle_breakpoint(
        &mut self,
        breakpoint: &Breakpoint,
    ) -> Result<Change, BreakpointError> {
        self.breakpoints.toggle(breakpoint, self.state.run())
    }

    /// Clears all breakpoints.
    pub fn clear_breakpoints(&mut self) {
        self.breakpoints.clear();
    }

    /// Goes to step 0, and forgets the input that was typed and all that followed from it.
    pub fn restart(&mut self) {
        self.input.forget_typed();
        self.checkpoints.clear();
        self.restore(0);
    }

    /// Goes to step 0 of `run`, a new load of the program, with the same input. Breakpoints follow
    /// their code, and those whose code is gone are returned.
    pub fn reload(&mut self, language: &dyn Language, run: Run) -> Vec<Breakpoint> {
        let budget = memory_budget(&run);
        self.checkpoints.clear();
        self.state = RunState::new(run);
        self.checkpoints = Checkpoints::new(self.state.clone(), budget);
        let (sites, lints) = analyse(language, self.state.run());
        self.lints = lints;
        self.breakpoints.reload(sites, self.state.run())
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

/// The sites for breakpoints, and the lints, of the program of `run`.
fn analyse(language: &dyn Language, run: &Run) -> (BreakpointSites, Vec<Report>) {
    let codes = run.sources().codes();
    let Some(main) = codes.first() else { return Default::default() };
    let size: usize = codes.iter().map(|code| code.text().len()).sum();
    let analyse = if size <= MAX_TOKENISED { Analysis::with_tokens } else { Analysis::new };
    let mut analysis = analyse(language, Source::clone(main.source()), run.options());
    analysis.reports.retain(|report| report.level != Level::Error);
    (BreakpointSites::new(&analysis), analysis.reports)
}

/// The run and its checkpoints together are kept within half of what the run alone may hold.
fn memory_budget(run: &Run) -> usize {
    let options = run.options();
    options.max_memory.min(options.system_memory.as_ref().map_or(usize::MAX, |m| m.bytes)) / 2
}

fn is_interrupt(failure: &Failure) -> bool {
    failure.kind == FailureKind::Limit(Limit::Interrupt)
}
