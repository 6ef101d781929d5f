//! Ends the process on a signal or a time-out, even while it waits in the operating system.
//!
//! A run stops by itself between two batches, and that is the usual way out. The watchdog is for
//! when it cannot: in a write to a pipe that nobody reads, or a read of a source that never comes.

use std::ffi::c_int;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::{Duration, Instant};
use std::{io, process, thread};

use esorun_core::report::Report;
use esorun_core::{Limit, Options, Run, Status, Stepping};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

use crate::args::WatchArgs;
use crate::exit::Exit;
use crate::reporter::Reporter;

/// How long a run has to stop by itself.
const GRACE: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);
/// The steps in which a program may end before it is worth a thread.
const HEAD_START: u64 = 1 << 14;

#[derive(Clone)]
pub(crate) struct Watchdog {
    /// The number of the signal that asked the process to end, or 0.
    signal: Arc<AtomicUsize>,
    options: Options,
    watch: WatchArgs,
}

impl Watchdog {
    /// For the run that will have `options`. Its time limit starts now.
    pub(crate) fn new(options: &mut Options, watch: &WatchArgs) -> io::Result<Self> {
        options.interrupt = Some(Arc::default());
        let watchdog = Self { signal: Arc::default(), options: options.clone(), watch: *watch };
        if options.timeout.is_some() {
            watchdog.start_thread()?;
        }
        Ok(watchdog)
    }

    /// Makes signals interrupt `run`. Until now there was no output for them to lose.
    pub(crate) fn guard(&self, run: &mut Run) -> io::Result<()> {
        let is_unguarded = Arc::new(AtomicBool::new(false));
        for signal in [SIGINT, SIGTERM] {
            flag::register_conditional_default(signal, Arc::clone(&is_unguarded))?;
            flag::register_usize(signal, Arc::clone(&self.signal), signal as usize)?;
            flag::register(signal, self.options.interrupt.clone().unwrap_or_default())?;
        }
        if self.options.timeout.is_some() {
            return Ok(());
        }
        // A thread would be a tenth of the cost of a short program.
        let is_watched = self.options.stepping != Stepping::Free;
        if is_watched || run.advance(HEAD_START) != Status::Ended || self.is_signalled() {
            return self.start_thread();
        }
        is_unguarded.store(true, Ordering::SeqCst);
        Ok(())
    }

    /// If a signal came, ends the process as that signal would have, so that a shell sees it.
    pub(crate) fn die_if_signalled(&self) {
        if let Ok(signal @ 1..) = c_int::try_from(self.signal.load(Ordering::SeqCst)) {
            _ = low_level::emulate_default_handler(signal);
        }
    }

    fn is_signalled(&self) -> bool {
        self.signal.load(Ordering::SeqCst) != 0
    }

    fn start_thread(&self) -> io::Result<()> {
        let watchdog = self.clone();
        thread::Builder::new().spawn(move || watchdog.keep_watch()).map(drop)
    }

    fn keep_watch(self) {
        let deadline = self.options.timeout.and_then(|time| Instant::now().checked_add(time));
        while !self.is_signalled() && deadline.is_none_or(|at| Instant::now() < at) {
            thread::sleep(TICK);
        }
        thread::sleep(GRACE);
        self.die_if_signalled();
        // Standard error may be the stream that is stuck, so the message gets a thread too.
        _ = thread::Builder::new().spawn(move || {
            let note = "esorun was waiting for a file or stream";
            let report = Report::from(Limit::Time.explain(&self.options).note(note));
            Reporter::on_stderr(self.watch.color.color, self.watch.trace).report(&report)
        });
        thread::sleep(TICK);
        process::exit(Exit::Limit as i32);
    }
}
