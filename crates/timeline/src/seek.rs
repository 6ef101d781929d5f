//! Moves along a timeline, made in batches so short that the caller stays responsive.

use std::mem;
use std::time::Duration;

use esorun_core::Status;
use esorun_core::meter::work;

use crate::timeline::{Interrupted, Timeline};

/// The steps of one batch, when nothing needs to be checked between them.
const BATCH: u64 = 1 << 13;
/// The steps of one batch, when each is checked.
const CHECKED_BATCH: u64 = 64;

/// A move along a [`Timeline`], and how far it has come. Drop it to pause.
#[derive(Clone, Copy, Debug)]
pub struct Seek {
    phase: Phase,
    limit: u64,
}

#[derive(Clone, Copy, Debug)]
enum Phase {
    To(u64),
    Forward(Until),
    Backward(BackwardSearch),
}

/// The kind of step after which a search stops.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Until {
    /// One that reaches a breakpoint.
    Breakpoint,
    /// One that writes something.
    Output,
}

/// Replays the intervals between checkpoints, the latest first.
#[derive(Clone, Copy, Debug)]
struct BackwardSearch {
    until: Until,
    /// The last step of the interval. No later one matches.
    last: u64,
    /// The interval's checkpoint, once the timeline has gone there.
    start: Option<u64>,
    /// The interval's latest match so far.
    found: Option<u64>,
}

/// How far a [`Seek`] has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    /// It needs more work.
    Pending,
    /// It has reached its step, or either end of the run.
    Done,
    /// It can go on once [`Timeline::input_mut`] has been added to or closed.
    NeedsInput,
    /// [`Options::interrupt`](esorun_core::Options::interrupt) was set. The timeline has gone back
    /// to a checkpoint.
    Interrupted {
        /// The steps that had been completed.
        after: u64,
    },
}

impl Timeline {
    /// Works on `seek` for about `slice`. `clock` gives the time since any fixed instant. It also
    /// decides when a checkpoint is due, but never which step is reached.
    pub fn work(
        &mut self,
        seek: &mut Seek,
        slice: Duration,
        mut clock: impl FnMut() -> Duration,
    ) -> Progress {
        let mut time = clock();
        let deadline = time.saturating_add(slice);
        while self.steps() < seek.limit {
            let progress = match seek.batch(self) {
                Ok(progress) => progress,
                Err(Interrupted { after }) => return Progress::Interrupted { after },
            };
            let began = mem::replace(&mut time, clock());
            self.record_time(time.saturating_sub(began));
            if progress != Progress::Pending || time >= deadline {
                return progress;
            }
        }
        Progress::Pending
    }
}

impl Seek {
    /// To the end of the run, past any breakpoints.
    pub const TO_END: Self = Self::to(u64::MAX);

    const fn new(phase: Phase) -> Self {
        Self { phase, limit: u64::MAX }
    }

    /// To `step`, or to the end if that comes first, past any breakpoints.
    pub const fn to(step: u64) -> Self {
        Self::new(Phase::To(step))
    }

    /// To the first matching step after the current one, or to the end.
    pub fn forward(until: Until) -> Self {
        Self::new(Phase::Forward(until))
    }

    /// To the last matching step before the step `from`, or to step 0.
    pub fn backward(until: Until, from: u64) -> Self {
        Self::new(Phase::Backward(BackwardSearch::new(until, from.saturating_sub(1))))
    }

    /// Keeps a seek forwards pending at `step` until the limit is raised, to play at a set speed.
    pub fn set_limit(&mut self, step: u64) {
        self.limit = step;
    }

    /// The step that it leads to, once that is known.
    pub fn destination(&self) -> Option<u64> {
        match self.phase {
            Phase::To(step) => Some(step),
            _ => None,
        }
    }

    /// Whether it leads to a step before `from`, at which it began.
    pub fn is_backward(&self, from: u64) -> bool {
        match self.phase {
            Phase::To(step) => step < from,
            Phase::Forward(_) => false,
            Phase::Backward(_) => true,
        }
    }

    fn batch(&mut self, timeline: &mut Timeline) -> Result<Progress, Interrupted> {
        let (status, is_done) = match &mut self.phase {
            &mut Phase::To(step) => {
                let last = step.min(self.limit);
                timeline.restore_if_nearer(last);
                let status = match last - timeline.steps() {
                    0 => Status::Running,
                    steps => timeline.advance(steps.min(BATCH))?,
                };
                (status, timeline.steps() >= step)
            }
            Phase::Forward(until) if until.cannot_match(timeline) => {
                (timeline.advance(BATCH.min(self.limit - timeline.steps()))?, false)
            }
            Phase::Forward(until) => until.search(timeline, self.limit)?,
            Phase::Backward(search) => {
                if let Some(step) = search.batch(timeline)? {
                    self.phase = Phase::To(step);
                }
                (Status::Running, false)
            }
        };
        Ok(match status {
            Status::Running if !is_done => Progress::Pending,
            Status::NeedsInput if !is_done => Progress::NeedsInput,
            _ => Progress::Done,
        })
    }
}

impl BackwardSearch {
    fn new(until: Until, last: u64) -> Self {
        Self { until, last, start: None, found: None }
    }

    /// Gives the step to go to, once that is known.
    fn batch(&mut self, timeline: &mut Timeline) -> Result<Option<u64>, Interrupted> {
        if self.last == 0 || self.until.cannot_match(timeline) {
            return Ok(Some(0));
        }
        let start = *self.start.get_or_insert_with(|| {
            timeline.restore(self.last - 1);
            timeline.steps()
        });
        let (status, is_match) = self.until.search(timeline, self.last)?;
        if is_match {
            self.found = Some(timeline.steps());
        }
        if status == Status::Running && timeline.steps() < self.last {
            return Ok(None);
        }
        let found = self.found;
        *self = Self::new(self.until, start);
        Ok(found)
    }
}

impl Until {
    fn cannot_match(self, timeline: &Timeline) -> bool {
        self == Self::Breakpoint && timeline.breakpoints().is_empty()
    }

    /// Takes a few steps, none beyond `last`, and tells whether it stopped at a match.
    fn search(self, timeline: &mut Timeline, last: u64) -> Result<(Status, bool), Interrupted> {
        for _ in 0..CHECKED_BATCH.min(last.saturating_sub(timeline.steps())) {
            let before = timeline.state();
            let (from, written) = (before.run().machine().position(), before.output().total());
            let status = timeline.advance(1)?;
            let after = timeline.state();
            let is_match = match self {
                _ if status != Status::Running => return Ok((status, false)),
                Self::Breakpoint => timeline.breakpoints().are_reached(from, after.run()),
                Self::Output => after.output().total() > written,
            };
            if is_match || work::is_due() {
                return Ok((status, is_match));
            }
        }
        Ok((Status::Running, false))
    }
}
