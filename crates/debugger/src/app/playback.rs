//! Moves along the timeline between key presses, at full speed or at a chosen one.

use std::time::{Duration, Instant};

use esorun_core::hint;
use esorun_timeline::{Progress, Seek, Until};

use super::App;

/// The longest that the program runs between two checks for keys.
const SLICE: Duration = Duration::from_millis(15);
/// How long a key may be kept waiting before the user would notice.
pub(crate) const MAX_KEY_DELAY: Duration = Duration::from_millis(150);
/// Steps a second.
const SPEEDS: [u32; 12] = [1, 2, 4, 8, 15, 30, 60, 200, 1_000, 10_000, 100_000, 1_000_000];

/// A seek in progress, with its timing.
pub(crate) struct Playback {
    seek: Seek,
    pub(crate) mode: PlaybackMode,
    /// When it began or was last resumed, and at which step as the user saw it.
    since: Instant,
    from: u64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum PlaybackMode {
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

impl Playback {
    pub(crate) fn is_backwards(&self) -> bool {
        self.seek.is_backward(self.from)
    }

    pub(crate) fn is_single_step(&self) -> bool {
        self.seek.destination().is_some_and(|step| step.abs_diff(self.from) <= 1)
    }

    /// Whether its steps go by too fast to be read.
    pub(crate) fn is_fast(&self) -> bool {
        self.mode != PlaybackMode::Play && !self.is_single_step()
    }

    /// The step it leads to, if that is so near that the user takes it as reached.
    fn near_destination(&self) -> Option<u64> {
        self.seek.destination().filter(|&step| step <= self.from.saturating_add(1))
    }

    /// The furthest step that is due by `now`.
    fn step_limit(&self, speed: Speed, now: Instant) -> u64 {
        if self.mode != PlaybackMode::Play {
            return u64::MAX;
        }
        let due = (now - self.since).as_secs_f64() * f64::from(speed.steps_a_second());
        self.from.saturating_add(due as u64).saturating_add(1)
    }
}

impl App<'_> {
    /// Does a slice of the seek in progress, and tells whether that may have changed the screen.
    pub fn work(&mut self, now: Instant) -> bool {
        let Some(mut playback) = self.playback.take() else { return false };
        let (before, began) = (self.timeline.steps(), Instant::now());
        playback.seek.set_limit(playback.step_limit(self.speed, now));
        match self.timeline.work(&mut playback.seek, SLICE, || began.elapsed()) {
            Progress::Pending => match self.exceeded_timeout(&playback, now) {
                Some(timeout) => self.notify(format!("paused by `--timeout`, after {timeout:?}")),
                None => self.playback = Some(playback),
            },
            Progress::Done if playback.mode == PlaybackMode::Recovery => {
                self.notify("the next step is slow, and a key cut it short; → tries it again");
            }
            Progress::Done => playback.seek.reason().into_iter().for_each(|why| self.notify(why)),
            Progress::NeedsInput => self.ask_for_input(playback),
            // A replay keeps its destination, and the key decides whether it goes on.
            Progress::Interrupted { after }
                if playback.near_destination().is_some() && after < playback.from =>
            {
                self.playback = Some(playback);
            }
            Progress::Interrupted { after } => {
                let (seek, mode) = (Seek::to(after), PlaybackMode::Recovery);
                self.playback = Some(Playback { seek, mode, from: after, ..playback });
            }
        }
        self.playback.is_none() || self.timeline.steps() != before
    }

    fn exceeded_timeout(&self, playback: &Playback, now: Instant) -> Option<Duration> {
        let applies = playback.mode == PlaybackMode::Full
            && !playback.is_backwards()
            && playback.near_destination().is_none();
        self.setup.options.timeout.filter(|&timeout| applies && now - playback.since >= timeout)
    }

    /// Whether there is work to do at `now`.
    pub fn is_busy(&self, now: Instant) -> bool {
        self.playback
            .as_ref()
            .is_some_and(|playback| self.timeline.steps() < playback.step_limit(self.speed, now))
    }

    /// Gives a replay that has only just begun the time to arrive, so that a key typed just
    /// after Left acts on the step that the user means.
    pub(super) fn finish_short_replay(&mut self, now: Instant) {
        let began = Instant::now();
        while let Some(playback @ Playback { mode: PlaybackMode::Full, .. }) = &self.playback
            && playback.near_destination().is_some()
            && now - playback.since + began.elapsed() < MAX_KEY_DELAY
        {
            self.work(now);
        }
    }

    pub(super) fn start_seek(&mut self, seek: Seek, now: Instant) {
        let from = self.intended_step();
        self.reset_view();
        self.playback = Some(Playback { seek, mode: PlaybackMode::Full, since: now, from });
    }

    pub(super) fn resume(&mut self, playback: Playback, now: Instant) {
        self.playback = Some(Playback { since: now, from: self.timeline.steps(), ..playback });
    }

    pub(super) fn step_by(&mut self, steps: i64, now: Instant) {
        self.start_seek(Seek::to(self.intended_step().saturating_add_signed(steps)), now);
    }

    /// The step that the user takes the run to be at, though a replay may not have reached it.
    pub(super) fn intended_step(&self) -> u64 {
        self.playback.as_ref().and_then(Playback::near_destination).unwrap_or(self.timeline.steps())
    }

    pub(super) fn play_or_pause(&mut self, now: Instant) {
        if self.playback.is_some() {
            return self.pause();
        }
        self.reset_view();
        let from = self.timeline.steps();
        let seek = Seek::forward(Until::Breakpoint, from);
        self.playback = Some(Playback { seek, mode: PlaybackMode::Play, since: now, from });
    }

    pub(super) fn pause(&mut self) {
        // A recovery is itself the pause that the key asked for.
        self.playback.take_if(|playback| playback.mode != PlaybackMode::Recovery);
    }

    pub(super) fn change_speed(&mut self, change: isize, now: Instant) {
        self.speed.0 = self.speed.0.saturating_add_signed(change).min(SPEEDS.len() - 1);
        match self.playback.take_if(|playback| playback.mode == PlaybackMode::Play) {
            Some(playback) => self.resume(playback, now),
            None => {
                let steps = hint::count(self.speed.steps_a_second() as usize, "step");
                self.notify(format!("space plays {steps} a second"));
            }
        }
    }
}
