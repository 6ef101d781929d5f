//! Ends the process on a signal or a time-out, even while it waits in the operating system.
//!
//! A run stops by itself between two batches, and that is the usual way out. The watchdog is for
//! when it cannot: in a write to a pipe that nobody reads, or a read of a source that never comes.

use std::sync::Arc;
use std::time::{Duration, Instant};
use std::{io, process, thread};

use esorun_core::report::Report;
use esorun_core::{Limit, Options, Run, Status, Stepping, Warn};
use esorun_process::signals::{self, Signals};

use crate::args::ReportArgs;
use crate::exit::Exit;
use crate::reporter::Reporter;

/// How long a run has to stop by itself.
const GRACE_PERIOD: Duration = Duration::from_millis(500);
const POLL_INTERVAL: Duration = Duration::from_millis(100);
/// The steps in which a program may end before it is worth a thread.
const SHORT_RUN: u64 = 1 << 14;

#[derive(Clone)]
pub(crate) struct Watchdog {
    signals: Signals,
    options: Options,
    report: ReportArgs,
}

impl Watchdog {
    /// For the run that will have `options`. Its time limit starts now.
    pub(crate) fn new(options: &mut Options, report: &ReportArgs) -> io::Result<Self> {
        options.interrupt = Some(Arc::default());
        let watchdog =
            Self { signals: Signals::default(), options: options.clone(), report: *report };
        if options.timeout.is_some() {
            watchdog.start_thread()?;
        }
        Ok(watchdog)
    }

    /// Makes signals interrupt `run`. Until now there was no output for them to lose.
    pub(crate) fn catch_signals(&self, run: &mut Run) -> io::Result<()> {
        self.signals.catch(signals::STOP, self.options.interrupt.as_ref().as_slice())?;
        if self.options.timeout.is_some() {
            return Ok(());
        }
        // A thread would be a tenth of the cost of a short program.
        let is_stepping = self.options.stepping != Stepping::Free || self.options.warn != Warn::Off;
        if is_stepping || run.advance(SHORT_RUN) != Status::Ended || self.signals.is_caught() {
            return self.start_thread();
        }
        self.signals.release();
        Ok(())
    }

    pub(crate) fn die_if_signalled(&self) {
        self.signals.die_if_caught();
    }

    fn start_thread(&self) -> io::Result<()> {
        let watchdog = self.clone();
        thread::Builder::new().spawn(move || watchdog.wait_and_end_process()).map(drop)
    }

    fn wait_and_end_process(self) {
        let deadline = self.options.timeout.and_then(|time| Instant::now().checked_add(time));
        while !self.signals.is_caught() && deadline.is_none_or(|at| Instant::now() < at) {
            thread::sleep(POLL_INTERVAL);
        }
        thread::sleep(GRACE_PERIOD);
        self.die_if_signalled();
        // Standard error may be the stream that is stuck, so the message gets a thread too.
        _ = thread::Builder::new().spawn(move || {
            let note = "esorun was waiting for a file or stream";
            let report = Report::from(Limit::Time.explain(&self.options).note(note));
            Reporter::on_stderr(self.report.color.color, self.report.trace).report(&report)
        });
        thread::sleep(POLL_INTERVAL);
        process::exit(Exit::Limit as i32);
    }
}
