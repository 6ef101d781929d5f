//! Puts off the signals that end a process until the terminal has been restored.

use std::ffi::c_int;
use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use signal_hook::{consts, flag, low_level};

#[cfg(unix)]
const FATAL: &[c_int] = &[consts::SIGINT, consts::SIGTERM, consts::SIGHUP, consts::SIGQUIT];
#[cfg(not(unix))]
const FATAL: &[c_int] = &[consts::SIGINT, consts::SIGTERM];

/// The number of the signal that came, or 0.
pub(super) struct Signals(Arc<AtomicUsize>);

impl Signals {
    pub(super) fn catch(interrupt: &Arc<AtomicBool>) -> io::Result<Self> {
        let caught = Arc::default();
        for &signal in FATAL {
            flag::register_usize(signal, Arc::clone(&caught), signal as usize)?;
            flag::register(signal, Arc::clone(interrupt))?;
        }
        Ok(Self(caught))
    }

    /// In raw mode Ctrl-C comes as a key, but a shell should still see the signal.
    pub(super) fn pretend_interrupt(&self) {
        self.0.store(consts::SIGINT as usize, Ordering::SeqCst);
    }

    pub(super) fn are_caught(&self) -> bool {
        self.0.load(Ordering::SeqCst) != 0
    }

    pub(super) fn die_if_caught(&self) {
        if self.are_caught() {
            _ = low_level::emulate_default_handler(self.0.load(Ordering::SeqCst) as c_int);
        }
    }
}
