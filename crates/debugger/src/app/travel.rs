//! Journeys in real time: a slice of work at once, at a chosen speed, within a time limit.

use std::mem;
use std::time::{Duration, Instant};

use esorun_core::hint;

use super::{App, Prompt, Question};
use crate::journey::{Journey, Landmark, Progress};
use crate::timeline::Interrupted;

/// The longest that legs follow each other without a look at the keys.
const SLICE: Duration = Duration::from_millis(15);
/// How long a key may be kept waiting before the user would notice.
pub(crate) const PATIENCE: Duration = Duration::from_millis(150);
/// Steps a second.
const SPEEDS: [u32; 12] = [1, 2, 4, 8, 15, 30, 60, 200, 1_000, 10_000, 100_000, 1_000_000];

/// A journey under way.
#[derive(Clone, Copy)]
pub(crate) struct Travel {
    journey: Journey,
    pub(crate) pace: Pace,
    /// When it began or was last resumed, and at which step as the user saw it.
    since: Instant,
    from: u64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pace {
    Full,
    /// Slowly enough to watch.
    Play,
    /// At full speed, back to the step before one that was interrupted.
    Recovery,
}

/// How fast to play.
#[derive(Clone, Copy)]
pub(crate) struct Speed(usize);

impl Speed {
    pub(super) const USUAL: Self = Self(3);

    pub(crate) fn steps_a_second(self) -> u32 {
        SPEEDS[self.0]
    }
}

impl Travel {
    pub(crate) fn is_backwards(&self) -> bool {
        match self.journey {
            Journey::To(step) => step < self.from,
            Journey::Forward(_) => false,
            Journey::Backward(_) => true,
        }
    }

    pub(crate) fn is_single_step(&self) -> bool {
        matches!(self.journey, Journey::To(step) if step.abs_diff(self.from) <= 1)
    }

    /// The step it leads to, if that is so near that the user takes it as reached.
    fn near_goal(&self) -> Option<u64> {
        match self.journey {
            Journey::To(step) if step <= self.from.saturating_add(1) => Some(step),
            _ => None,
        }
    }

    /// The furthest step that is due by `now`.
    fn horizon(&self, speed: Speed, now: Instant) -> u64 {
        if self.pace != Pace::Play {
            return u64::MAX;
        }
        let due = (now - self.since).as_secs_f64() * f64::from(speed.steps_a_second());
        self.from.saturating_add(due as u64).saturating_add(1)
    }
}

impl App<'_> {
    /// Does a slice of the journey under way, and tells whether that may have changed the screen.
    pub(crate) fn work(&mut self, now: Instant) -> bool {
        let Some(mut travel) = self.travel.take() else { return false };
        let (before, horizon) = (self.timeline.steps(), travel.horizon(self.speed, now));
        match self.slice(&mut travel.journey, horizon) {
            Ok(Progress::UnderWay) => match self.exceeded_timeout(&travel, now) {
                Some(timeout) => self.remark(format!("paused by `--timeout`, after {timeout:?}")),
                None => self.travel = Some(travel),
            },
            Ok(Progress::Arrived) if travel.pace == Pace::Recovery => {
                self.remark("the next step is slow, and a key cut it short; → tries it again");
            }
            Ok(Progress::Arrived) => {}
            Ok(Progress::NeedsInput) => {
                self.page = None;
                self.prompt = Some(Prompt::new(Question::Input(travel)));
            }
            // A replay keeps its goal, and the key decides whether it goes on.
            Err(Interrupted { after }) if travel.near_goal().is_some() && after < travel.from => {
                self.travel = Some(travel);
            }
            Err(Interrupted { after }) => {
                let (journey, pace) = (Journey::To(after), Pace::Recovery);
                self.travel = Some(Travel { journey, pace, from: after, ..travel });
            }
        }
        self.travel.is_none() || self.timeline.steps() != before
    }

    fn slice(&mut self, journey: &mut Journey, horizon: u64) -> Result<Progress, Interrupted> {
        let mut clock = Instant::now();
        let deadline = clock + SLICE;
        let mut progress = Progress::UnderWay;
        while progress == Progress::UnderWay && clock < deadline && self.timeline.steps() < horizon
        {
            progress = journey.leg(&mut self.timeline, &self.breakpoints, horizon)?;
            let began = mem::replace(&mut clock, Instant::now());
            self.timeline.spend(clock - began);
        }
        Ok(progress)
    }

    fn exceeded_timeout(&self, travel: &Travel, now: Instant) -> Option<Duration> {
        let applies =
            travel.pace == Pace::Full && !travel.is_backwards() && travel.near_goal().is_none();
        self.setup.options.timeout.filter(|&timeout| applies && now - travel.since >= timeout)
    }

    /// Whether there is work to do at `now`.
    pub(crate) fn is_busy(&self, now: Instant) -> bool {
        self.travel.is_some_and(|travel| self.timeline.steps() < travel.horizon(self.speed, now))
    }

    /// Gives a replay that has only just begun the time to arrive, so that a key typed on the heels
    /// of Left acts on the step that the user means.
    pub(super) fn catch_up(&mut self, now: Instant) {
        let began = Instant::now();
        while let Some(travel @ Travel { pace: Pace::Full, .. }) = self.travel
            && travel.near_goal().is_some()
            && now - travel.since + began.elapsed() < PATIENCE
        {
            self.work(now);
        }
    }

    pub(super) fn set_out(&mut self, journey: Journey, now: Instant) {
        let from = self.intended_step();
        self.follow_the_run();
        self.travel = Some(Travel { journey, pace: Pace::Full, since: now, from });
    }

    pub(super) fn resume(&mut self, travel: Travel, now: Instant) {
        self.travel = Some(Travel { since: now, from: self.timeline.steps(), ..travel });
    }

    pub(super) fn step_by(&mut self, steps: i64, now: Instant) {
        self.set_out(Journey::To(self.intended_step().saturating_add_signed(steps)), now);
    }

    /// The step that the user takes the run to be at, though a replay may not have reached it.
    pub(super) fn intended_step(&self) -> u64 {
        self.travel.and_then(|travel| travel.near_goal()).unwrap_or(self.timeline.steps())
    }

    pub(super) fn play_or_pause(&mut self, now: Instant) {
        if self.travel.is_some() {
            return self.pause();
        }
        self.follow_the_run();
        let (journey, from) = (Journey::Forward(Landmark::Breakpoint), self.timeline.steps());
        self.travel = Some(Travel { journey, pace: Pace::Play, since: now, from });
    }

    pub(super) fn pause(&mut self) {
        // A recovery is itself the pause that the key asked for.
        self.travel = self.travel.filter(|travel| travel.pace == Pace::Recovery);
    }

    pub(super) fn change_speed(&mut self, notches: isize, now: Instant) {
        self.speed.0 = self.speed.0.saturating_add_signed(notches).min(SPEEDS.len() - 1);
        match self.travel {
            Some(travel) if travel.pace == Pace::Play => self.resume(travel, now),
            _ => {
                let steps = hint::count(self.speed.steps_a_second() as usize, "step");
                self.remark(format!("space plays {steps} a second"));
            }
        }
    }
}
