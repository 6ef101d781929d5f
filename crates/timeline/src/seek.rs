//! A move to another step, made in batches so short that the caller stays responsive.

use std::mem;
use std::time::Duration;

use esorun_core::Status;

use crate::search::{BackwardSearch, Match, Target, Until};
use crate::timeline::{Interrupted, Timeline};

/// The steps of one batch, when nothing needs to be checked between them.
const BATCH: u64 = 1 << 13;

/// A move along a [`Timeline`], and how far it has come. Drop it to pause.
#[derive(Clone, Debug)]
pub struct Seek {
    phase: Phase,
    limit: u64,
    reason: Option<String>,
}

#[derive(Clone, Debug)]
enum Phase {
    To(u64),
    /// To the step at which a search begins.
    Start {
        from: u64,
        until: Until,
        is_backward: bool,
    },
    Forward(Target),
    Backward(BackwardSearch),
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
        Self { phase, limit: u64::MAX, reason: None }
    }

    /// To `step`, or to the end if that comes first, past any breakpoints.
    pub const fn to(step: u64) -> Self {
        Self::new(Phase::To(step))
    }

    /// To the first matching step after the step `from`, or to the end.
    pub fn forward(until: Until, from: u64) -> Self {
        Self::new(Phase::Start { from, until, is_backward: false })
    }

    /// To the last matching step before the step `from`, or to step 0.
    pub fn backward(until: Until, from: u64) -> Self {
        Self::new(Phase::Start { from, until, is_backward: true })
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
            Phase::Start { is_backward, .. } => is_backward,
            Phase::Forward(_) => false,
            Phase::Backward(_) => true,
        }
    }

    /// Once a watch or a condition has stopped it: which, in words that are safe to show.
    pub fn reason(&self) -> Option<&str> {
        self.reason.as_deref()
    }

    fn batch(&mut self, timeline: &mut Timeline) -> Result<Progress, Interrupted> {
        match &mut self.phase {
            &mut Phase::To(step) => self.approach(step, timeline),
            &mut Phase::Start { from, until, is_backward } => {
                let progress = self.approach(from, timeline)?;
                if progress != Progress::Done {
                    return Ok(progress);
                }
                let target = Target::new(until, timeline.state());
                self.phase = match is_backward {
                    true => Phase::Backward(BackwardSearch::before(timeline.steps(), target)),
                    false => Phase::Forward(target),
                };
                Ok(Progress::Pending)
            }
            Phase::Forward(target) if target.cannot_match(timeline) => {
                self.approach(u64::MAX, timeline)
            }
            Phase::Forward(target) => match target.search(timeline, self.limit)? {
                (status, None) => Ok(status.into()),
                (_, Some(Match { reason, .. })) => {
                    self.reason = reason;
                    Ok(Progress::Done)
                }
            },
            Phase::Backward(search) => {
                if let Some(Match { step, reason }) = search.batch(timeline)? {
                    (self.phase, self.reason) = (Phase::To(step), reason);
                }
                Ok(Progress::Pending)
            }
        }
    }

    /// Takes one batch towards `step`.
    fn approach(&self, step: u64, timeline: &mut Timeline) -> Result<Progress, Interrupted> {
        let last = step.min(self.limit);
        timeline.restore_if_nearer(last);
        let status = match last - timeline.steps() {
            0 => Status::Running,
            steps => timeline.advance(steps.min(BATCH))?,
        };
        Ok(if timeline.steps() >= step { Progress::Done } else { status.into() })
    }
}

impl From<Status> for Progress {
    fn from(status: Status) -> Self {
        match status {
            Status::Running => Self::Pending,
            Status::NeedsInput => Self::NeedsInput,
            Status::Ended => Self::Done,
        }
    }
}
