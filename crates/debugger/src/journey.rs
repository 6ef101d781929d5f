//! Moves along the timeline, each made in legs so short that keys are heard between them.

use esorun_core::Status;
use esorun_core::meter::work;

use crate::breakpoints::Breakpoints;
use crate::timeline::{Interrupted, Timeline};

/// The steps of one leg, when nothing needs to be looked at between them.
const BATCH: u64 = 1 << 13;
/// The steps of one leg, when each is looked at.
const SINGLE_STEPS: u64 = 64;

#[derive(Clone, Copy)]
pub(crate) enum Journey {
    /// To this step, or to the end if that comes first.
    To(u64),
    /// To the next landmark, or to the end.
    Forward(Landmark),
    /// To the previous landmark, or to the start.
    Backward(Search),
}

/// A kind of step to stop after.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Landmark {
    /// One that reaches a breakpoint.
    Breakpoint,
    /// One that writes something.
    Output,
}

/// A search backwards, which replays the stretches between checkpoints, the latest first.
#[derive(Clone, Copy)]
pub(crate) struct Search {
    landmark: Landmark,
    /// The last step of the stretch. No later one is a landmark.
    last: u64,
    /// The stretch's checkpoint, once the timeline has gone there.
    start: Option<u64>,
    /// The stretch's latest landmark so far.
    found: Option<u64>,
}

/// What a leg came to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Progress {
    UnderWay,
    Arrived,
    NeedsInput,
}

impl Journey {
    pub(crate) const TO_THE_END: Self = Self::To(u64::MAX);

    /// To the last `landmark` before the step `from`.
    pub(crate) fn backward(landmark: Landmark, from: u64) -> Self {
        Self::Backward(Search::through(landmark, from.saturating_sub(1)))
    }

    /// Goes one leg further. A journey forward to a landmark does not pass the step `horizon`.
    pub(crate) fn leg(
        &mut self,
        timeline: &mut Timeline,
        breakpoints: &Breakpoints,
        horizon: u64,
    ) -> Result<Progress, Interrupted> {
        match self {
            Self::To(target) => {
                timeline.approach(*target);
                if timeline.steps() == *target {
                    return Ok(Progress::Arrived);
                }
                let status = timeline.advance(BATCH.min(*target - timeline.steps()))?;
                Ok(if timeline.steps() >= *target { Progress::Arrived } else { status.into() })
            }
            Self::Forward(landmark) if landmark.cannot_occur(breakpoints) => {
                Ok(timeline.advance(BATCH.min(horizon.saturating_sub(timeline.steps())))?.into())
            }
            Self::Forward(landmark) => {
                let (status, is_landmark) = landmark.seek(timeline, breakpoints, horizon)?;
                Ok(if is_landmark { Progress::Arrived } else { status.into() })
            }
            Self::Backward(search) => {
                if let Some(target) = search.leg(timeline, breakpoints)? {
                    *self = Self::To(target);
                }
                Ok(Progress::UnderWay)
            }
        }
    }
}

impl Search {
    fn through(landmark: Landmark, last: u64) -> Self {
        Self { landmark, last, start: None, found: None }
    }

    /// Gives the step to go to, once that is known.
    fn leg(
        &mut self,
        timeline: &mut Timeline,
        breakpoints: &Breakpoints,
    ) -> Result<Option<u64>, Interrupted> {
        if self.last == 0 || self.landmark.cannot_occur(breakpoints) {
            return Ok(Some(0));
        }
        let start = *self.start.get_or_insert_with(|| {
            timeline.rewind(self.last - 1);
            timeline.steps()
        });
        let (status, is_landmark) = self.landmark.seek(timeline, breakpoints, self.last)?;
        if is_landmark {
            self.found = Some(timeline.steps());
        }
        if status == Status::Running && timeline.steps() < self.last {
            return Ok(None);
        }
        let found = self.found;
        *self = Self::through(self.landmark, start);
        Ok(found)
    }
}

impl Landmark {
    fn cannot_occur(self, breakpoints: &Breakpoints) -> bool {
        self == Self::Breakpoint && breakpoints.is_empty()
    }

    /// Takes a few steps, none beyond `horizon`, and tells whether it stopped at such a landmark.
    fn seek(
        self,
        timeline: &mut Timeline,
        breakpoints: &Breakpoints,
        horizon: u64,
    ) -> Result<(Status, bool), Interrupted> {
        for _ in 0..SINGLE_STEPS.min(horizon.saturating_sub(timeline.steps())) {
            match self.step(timeline, breakpoints)? {
                (Status::Running, false) if !work::is_due() => {}
                outcome => return Ok(outcome),
            }
        }
        Ok((Status::Running, false))
    }

    /// Tries one step, and tells whether it was such a landmark.
    fn step(
        self,
        timeline: &mut Timeline,
        breakpoints: &Breakpoints,
    ) -> Result<(Status, bool), Interrupted> {
        let before = timeline.now();
        let (from, written) = (before.run.machine().position(), before.output.total());
        let status = timeline.advance(1)?;
        let after = timeline.now();
        let is_landmark = match self {
            _ if status != Status::Running => false,
            Self::Breakpoint => {
                breakpoints.are_reached(from, after.run.machine().position(), after.run.sources())
            }
            Self::Output => after.output.total() > written,
        };
        Ok((status, is_landmark))
    }
}

impl From<Status> for Progress {
    fn from(status: Status) -> Self {
        match status {
            Status::Running => Self::UnderWay,
            Status::NeedsInput => Self::NeedsInput,
            Status::Ended => Self::Arrived,
        }
    }
}
