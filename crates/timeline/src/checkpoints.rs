//! Copies of the run: close together near the current step, and sparser with distance from it.

use std::time::Duration;

use esorun_core::Status;
use esorun_core::meter::memory;

use crate::state::RunState;

const MAX_COUNT: usize = 256;
/// The running time between checkpoints of a small state, and so the cost of a step back.
const INTERVAL: Duration = Duration::from_millis(4);
/// Each byte that the last checkpoint cost delays the next, so that copying stays a small part of
/// the time.
const NANOS_PER_BYTE: u64 = 3;

pub(crate) struct Checkpoints {
    /// Step 0, which is never dropped.
    first: RunState,
    /// In order of their steps.
    later: Vec<RunState>,
    /// The most bytes that the run and its checkpoints may hold together.
    budget: usize,
    /// The running time since a checkpoint was taken or restored.
    spent: Duration,
    /// The bytes held just before that. Shared storage is copied only when the run changes it, so
    /// the true cost of a copy shows later, as growth.
    held_before: usize,
}

impl Checkpoints {
    pub(crate) fn new(first: RunState, budget: usize) -> Self {
        let held_before = memory::held();
        Self { first, later: Vec::new(), budget, spent: Duration::ZERO, held_before }
    }

    pub(crate) fn at_or_before(&self, step: u64) -> &RunState {
        self.later[..self.count_through(step)].last().unwrap_or(&self.first)
    }

    pub(crate) fn restore(&mut self, step: u64, state: &mut RunState) {
        let held = memory::held();
        let restored = self.at_or_before(step).clone();
        let cost = memory::held() - held;
        *state = restored;
        self.spent = Duration::ZERO;
        self.held_before = memory::held().saturating_sub(cost);
    }

    pub(crate) fn clear(&mut self) {
        self.later.clear();
    }

    /// Records running time, takes a checkpoint of `state` if one is due, and keeps within bounds.
    pub(crate) fn record_time(&mut self, time: Duration, state: &mut RunState) {
        self.spent += time;
        if self.spent >= INTERVAL && self.is_due(state) {
            self.spent = Duration::ZERO;
            self.held_before = memory::held();
            self.later.insert(self.count_through(state.steps()), state.checkpoint());
        }
        while (self.later.len() > MAX_COUNT || memory::held() > self.budget)
            && let Some(index) = self.least_useful(state.steps())
        {
            let held = memory::held();
            self.later.remove(index);
            self.held_before = self.held_before.saturating_sub(held - memory::held());
        }
    }

    fn is_due(&self, state: &RunState) -> bool {
        let cost = memory::held().saturating_sub(self.held_before) as u64;
        let is_too_large = self.later.is_empty() && memory::held() > self.budget / 2;
        state.status() == Status::Running
            && !is_too_large
            && self.spent >= INTERVAL + Duration::from_nanos(cost.saturating_mul(NANOS_PER_BYTE))
            && self.at_or_before(state.steps()).steps() < state.steps()
    }

    /// The one whose loss leaves the smallest gap for its distance from the step `current`.
    fn least_useful(&self, current: u64) -> Option<usize> {
        let worth = |index: usize| {
            let step = self.later[index].steps();
            let before = self.later[..index].last().map_or(0, RunState::steps);
            let after = self.later.get(index + 1).map_or(step.max(current), RunState::steps);
            (after - before) as f64 / (step.abs_diff(current) as f64 + 1.0)
        };
        (0..self.later.len()).min_by(|&a, &b| worth(a).total_cmp(&worth(b)))
    }

    fn count_through(&self, step: u64) -> usize {
        self.later.partition_point(|checkpoint| checkpoint.steps() <= step)
    }

    pub(crate) fn steps(&self) -> Vec<u64> {
        self.later.iter().map(RunState::steps).collect()
    }
}
