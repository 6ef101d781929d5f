//! Searches for the next or the last step that matches, by taking one step at a time.

use esorun_core::Status;
use esorun_core::meter::work;

use crate::state::RunState;
use crate::timeline::{Interrupted, Timeline};

/// The steps of one batch.
const BATCH: u64 = 64;

/// The kind of step at which a search stops, in either direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Until {
    /// One that reaches a breakpoint.
    Breakpoint,
    /// One that writes something.
    Output,
    /// One that is inside no more calls and loops than the start, or reaches a breakpoint.
    StepOver,
    /// One that is outside the innermost call or loop of the start, or reaches a breakpoint.
    StepOut,
}

/// An [`Until`], once the step at which the search starts is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    Output,
    /// A breakpoint, or any step with a depth less than this.
    BreakpointOrDepth(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Match {
    pub(crate) step: u64,
    pub(crate) reason: Option<String>,
}

impl Target {
    pub(crate) fn new(until: Until, start: &RunState) -> Self {
        let depth = start.run().machine().depth();
        match until {
            Until::Output => Self::Output,
            Until::Breakpoint => Self::BreakpointOrDepth(0),
            Until::StepOver => Self::BreakpointOrDepth(depth + 1),
            Until::StepOut => Self::BreakpointOrDepth(depth),
        }
    }

    pub(crate) fn cannot_match(self, timeline: &Timeline) -> bool {
        self == Self::BreakpointOrDepth(0) && timeline.breakpoints().is_empty()
    }

    /// Takes a few steps, none beyond `last`, and stops at a match.
    pub(crate) fn search(
        self,
        timeline: &mut Timeline,
        last: u64,
    ) -> Result<(Status, Option<Match>), Interrupted> {
        let written = timeline.state().output().total();
        let mut before = timeline.breakpoints().observe(timeline.state().run());
        for _ in 0..BATCH.min(last.saturating_sub(timeline.steps())) {
            let status = timeline.advance(1)?;
            if status == Status::NeedsInput {
                return Ok((status, None));
            }
            let (state, breakpoints) = (timeline.state(), timeline.breakpoints());
            let (is_match, reason) = match self {
                Self::Output => (state.output().total() > written, None),
                Self::BreakpointOrDepth(depth) => {
                    let after = breakpoints.observe(state.run());
                    let hit = breakpoints.hit(&before, &after, state.run().sources());
                    let reason = hit.and_then(|hit| hit.reason(&before, &after));
                    before = after;
                    (hit.is_some() || state.run().machine().depth() < depth, reason)
                }
            };
            if is_match || status == Status::Ended || work::is_due() {
                return Ok((status, is_match.then(|| Match { step: state.steps(), reason })));
            }
        }
        Ok((Status::Running, None))
    }
}

/// Replays the intervals between checkpoints, the latest first.
#[derive(Clone, Debug)]
pub(crate) struct BackwardSearch {
    target: Target,
    /// The last step of the interval. No later one matches.
    last: u64,
    /// The interval's checkpoint, once the timeline has gone there.
    start: Option<u64>,
    /// The interval's latest match so far.
    found: Option<Match>,
}

impl BackwardSearch {
    pub(crate) fn before(step: u64, target: Target) -> Self {
        Self { target, last: step.saturating_sub(1), start: None, found: None }
    }

    /// Gives the step to go to, once that is known.
    pub(crate) fn batch(&mut self, timeline: &mut Timeline) -> Result<Option<Match>, Interrupted> {
        if self.last == 0 || self.target.cannot_match(timeline) {
            return Ok(Some(Match { step: 0, reason: None }));
        }
        let start = *self.start.get_or_insert_with(|| {
            timeline.restore(self.last - 1);
            timeline.steps()
        });
        let (status, found) = self.target.search(timeline, self.last)?;
        self.found = found.or(self.found.take());
        if status == Status::Running && timeline.steps() < self.last {
            return Ok(None);
        }
        (self.last, self.start) = (start, None);
        Ok(self.found.take())
    }
}
