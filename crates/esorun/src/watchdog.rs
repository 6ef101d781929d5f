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
use esorun_core::{Limit, Options};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

use crate::exit::Exit;
use crate::reporter::Reporter;

/// How long a run has to stop by itself.
const GRACE: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);

/// The number of the signal that asked the process to end, or 0.
#[derive(Clone, Default)]
pub(crate) struct Signal(Arc<AtomicUsize>);

impl Signal {
    /// If a signal came, ends the process as that signal would have, so that a shell sees it.
    pub(crate) fn die_if_caught(&self) {
        if let Ok(signal @ 1..) = c_int::try_from(self.0.load(Ordering::SeqCst)) {
            _ = low_level::emulate_default_handler(signal);
        }
    }

    fn is_caught(&self) -> bool {
        self.0.load(Ordering::SeqCst) != 0
    }
}

/// Makes signals interrupt the run that has `options`, and starts to watch it.
pub(crate) fn start(
    options: &mut Options,
    reporter: impl FnOnce() -> Reporter<'static> + Send + 'static,
) -> io::Result<Signal> {
    let (caught, interrupt) = (Signal::default(), Arc::new(AtomicBool::new(false)));
    for signal in [SIGINT, SIGTERM] {
        flag::register_usize(signal, Arc::clone(&caught.0), signal as usize)?;
        flag::register(signal, Arc::clone(&interrupt))?;
    }
    options.interrupt = Some(interrupt);
    let deadline = options.timeout.and_then(|timeout| Instant::now().checked_add(timeout));
    let (signal, options) = (caught.clone(), options.clone());
    thread::Builder::new().spawn(move || {
        while !signal.is_caught() && deadline.is_none_or(|at| Instant::now() < at) {
            thread::sleep(TICK);
        }
        thread::sleep(GRACE);
        signal.die_if_caught();
        // Standard error may be the stream that is stuck, so the message gets a thread too.
        _ = thread::Builder::new().spawn(move || {
            let note = "esorun was waiting for a file or stream";
            reporter().report(&Report::from(Limit::Time.explain(&options).note(note)))
        });
        thread::sleep(TICK);
        process::exit(Exit::Limit as i32);
    })?;
    Ok(caught)
}
