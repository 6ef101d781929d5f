//! A timeline of a Tapium program, with a checkpoint after every batch.

use std::time::Duration;

use esorun_core::{Options, Run, Source, Warn};
use esorun_timeline::{Change, Input, Progress, Seek, Timeline, Until};
use tapium::Tapium;

pub(crate) struct Session {
    pub(crate) timeline: Timeline,
    /// Why the last seek stopped.
    pub(crate) reason: Option<String>,
}

fn load(source: &str) -> Run {
    let mut options = Options::default();
    (options.warn, options.max_steps) = (Warn::All, Some(10_000));
    Run::load(&Tapium, Source::new("a", source), &options).unwrap()
}

impl Session {
    pub(crate) fn new(source: &str, breakpoints: &[&str]) -> Self {
        let timeline = Timeline::new(&Tapium, load(source), Input::default());
        let mut session = Self { timeline, reason: None };
        for breakpoint in breakpoints {
            session.toggle(breakpoint).unwrap();
        }
        session
    }

    pub(crate) fn toggle(&mut self, breakpoint: &str) -> Result<Change, String> {
        self.timeline.toggle_breakpoint(&breakpoint.parse().unwrap()).map_err(|e| e.to_string())
    }

    /// Gives the breakpoints that were lost.
    pub(crate) fn reload(&mut self, source: &str) -> Vec<String> {
        self.timeline.reload(&Tapium, load(source)).iter().map(ToString::to_string).collect()
    }

    pub(crate) fn breakpoints(&self) -> Vec<String> {
        self.timeline.breakpoints().list().iter().map(ToString::to_string).collect()
    }

    pub(crate) fn go(&mut self, mut seek: Seek) -> Progress {
        let mut time = Duration::ZERO;
        let mut clock = || {
            time += Duration::from_secs(1);
            time
        };
        loop {
            let progress = self.timeline.work(&mut seek, Duration::ZERO, &mut clock);
            if progress != Progress::Pending {
                self.reason = seek.reason().map(str::to_owned);
                return progress;
            }
        }
    }

    /// Makes the moves that `keys` stand for in the debugger, with `>` for one step, and gives the
    /// line and column after each.
    pub(crate) fn stops(&mut self, keys: &str) -> String {
        let stops: Vec<_> = keys.chars().map(|key| self.stop(key)).collect();
        stops.join(" ")
    }

    fn stop(&mut self, key: char) -> String {
        let from = self.timeline.steps();
        let search = if key.is_uppercase() { Seek::backward } else { Seek::forward };
        self.go(match key.to_ascii_lowercase() {
            'c' => search(Until::Breakpoint, from),
            'n' => search(Until::StepOver, from),
            'u' => search(Until::StepOut, from),
            _ => Seek::to(from + 1),
        });
        let run = self.timeline.state().run();
        let at = run.machine().position().and_then(|span| run.sources().locate(span));
        at.map_or("end".to_owned(), |at| format!("{}:{}", at.line, at.column))
    }
}
