//! Seeking in real time: a slice of work at once, at a chosen speed, within a time limit.

use std::time::{Duration, Instant};

use esorun_core::hint;
use esorun_timeline::{Progress, Seek, Until};

use super::{App, Prompt, Question};

/// The longest that the program runs between two checks for keys.
const SLICE: Duration = Duration::from_millis(15);
/// How long a key may be kept waiting before the user would notice.
pub(crate) const MAX_KEY_DELAY: Duration = Duration::from_millis(150);
/// Steps a second.
const SPEEDS: [u32; 12] = [1, 2, 4, 8, 15, 30, 60, 200, 1_000, 10_000, 100_000, 1_000_000];

/// A seek in progress, with its timing.
pub(crate) struct Motion {
    seek: Seek,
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
    pub(super) const DEFAULT: Self = Self(3);

    pub(crate) fn steps_a_second(self) -> u32 {
        SPEEDS[self.0]
    }
}

impl Motion {
    pub(crate) fn is_backwards(&self) -> bool {
        self.seek.is_backward(self.from)
    }

    pub(crate) fn is_single_step(&self) -> bool {
        self.seek.destination().is_some_and(|step| step.abs_diff(self.from) <= 1)
    }

    /// Whether its steps go by too fast to be read.
    pub(crate) fn is_fast(&self) -> bool {
        self.pace != Pace::Play && !self.is_single_step()
    }

    /// The step it leads to, if that is so near that the user takes it as reached.
    fn near_destination(&self) -> Option<u64> {
        self.seek.destination().filter(|&step| step <= self.from.saturating_add(1))
    }

    /// The furthest step that is due by `now`.
    fn step_limit(&self, speed: Speed, now: Instant) -> u64 {
        if self.pace != Pace::Play {
            return u64::MAX;
        }
        let due = (now - self.since).as_secs_f64() * f64::from(speed.steps_a_second());
        self.from.saturating_add(due as u64).saturating_add(1)
    }
}

impl App<'_> {
    /// Does a slice of the seek in progress, and tells whether that may have changed the screen.
    pub fn work(&mut self, now: Instant) -> bool {
        let Some(mut motion) = self.motion.take() else { return false };
        let (before, began) = (self.timeline.steps(), Instant::now());
        motion.seek.set_limit(motion.step_limit(self.speed, now));
        match self.timeline.work(&mut motion.seek, SLICE, || began.elapsed()) {
            Progress::Pending => match self.exceeded_timeout(&motion, now) {
                Some(timeout) => self.notify(format!("paused by `--timeout`, after {timeout:?}")),
                None => self.motion = Some(motion),
            },
            Progress::Done if motion.pace == Pace::Recovery => {
                self.notify("the next step is slow, and a key cut it short; → tries it again");
            }
            Progress::Done => motion.seek.reason().into_iter().for_each(|why| self.notify(why)),
            Progress::NeedsInput => {
                self.page = None;
                self.prompt = Some(Prompt::new(Question::Input(motion)));
            }
            // A replay keeps its destination, and the key decides whether it goes on.
            Progress::Interrupted { after }
                if motion.near_destination().is_some() && after < motion.from =>
            {
                self.motion = Some(motion);
            }
            Progress::Interrupted { after } => {
                let (seek, pace) = (Seek::to(after), Pace::Recovery);
                self.motion = Some(Motion { seek, pace, from: after, ..motion });
            }
        }
        self.motion.is_none() || self.timeline.steps() != before
    }

    fn exceeded_timeout(&self, motion: &Motion, now: Instant) -> Option<Duration> {
        let applies = motion.pace == Pace::Full
            && !motion.is_backwards()
            && motion.near_destination().is_none();
        self.setup.options.timeout.filter(|&timeout| applies && now - motion.since >= timeout)
    }

    /// Whether there is work to do at `now`.
    pub fn is_busy(&self, now: Instant) -> bool {
        self.motion
            .as_ref()
            .is_some_and(|motion| self.timeline.steps() < motion.step_limit(self.speed, now))
    }

    /// Gives a replay that has only just begun the time to arrive, so that a key typed just
    /// after Left acts on the step that the user means.
    pub(super) fn finish_short_replay(&mut self, now: Instant) {
        let began = Instant::now();
        while let Some(motion @ Motion { pace: Pace::Full, .. }) = &self.motion
            && motion.near_destination().is_some()
            && now - motion.since + began.elapsed() < MAX_KEY_DELAY
        {
            self.work(now);
        }
    }

    pub(super) fn start_seek(&mut self, seek: Seek, now: Instant) {
        let from = self.intended_step();
        self.reset_view();
        self.motion = Some(Motion { seek, pace: Pace::Full, since: now, from });
    }

    pub(super) fn resume(&mut self, motion: Motion, now: Instant) {
        self.motion = Some(Motion { since: now, from: self.timeline.steps(), ..motion });
    }

    pub(super) fn step_by(&mut self, steps: i64, now: Instant) {
        self.start_seek(Seek::to(self.intended_step().saturating_add_signed(steps)), now);
    }

    /// The step that the user takes the run to be at, though a replay may not have reached it.
    pub(super) fn intended_step(&self) -> u64 {
        self.motion.as_ref().and_then(Motion::near_destination).unwrap_or(self.timeline.steps())
    }

    pub(super) fn play_or_pause(&mut self, now: Instant) {
        if self.motion.is_some() {
            return self.pause();
        }
        self.reset_view();
        let from = self.timeline.steps();
        let seek = Seek::forward(Until::Breakpoint, from);
        self.motion = Some(Motion { seek, pace: Pace::Play, since: now, from });
    }

    pub(super) fn pause(&mut self) {
        // A recovery is itself the pause that the key asked for.
        self.motion.take_if(|motion| motion.pace != Pace::Recovery);
    }

    pub(super) fn change_speed(&mut self, change: isize, now: Instant) {
        self.speed.0 = self.speed.0.saturating_add_signed(change).min(SPEEDS.len() - 1);
        match self.motion.take_if(|motion| motion.pace == Pace::Play) {
            Some(motion) => self.resume(motion, now),
            None => {
                let steps = hint::count(self.speed.steps_a_second() as usize, "step");
                self.notify(format!("space plays {steps} a second"));
            }
        }
    }
}
