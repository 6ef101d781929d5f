//! Delays the signals that end a process, so that output is written and the terminal restored.

use std::ffi::c_int;
use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

use signal_hook::{consts, flag, low_level};

/// The signals that ask a process to stop.
pub const STOP: &[c_int] = &[consts::SIGINT, consts::SIGTERM];

/// The signals that the process was started ignoring, as a bit for each. Only Linux tells them
/// without `unsafe`.
static IGNORED: LazyLock<u128> = LazyLock::new(|| read_ignored().unwrap_or(0));

fn read_ignored() -> Option<u128> {
    let status = BufReader::new(File::open("/proc/self/status").ok()?);
    let line =
        status.split(b'\n').map_while(Result::ok).find(|line| line.starts_with(b"SigIgn:"))?;
    u128::from_str_radix(str::from_utf8(&line).ok()?.split_whitespace().nth(1)?, 16).ok()
}

/// Whether the process was started with `signal` ignored.
pub fn is_ignored(signal: c_int) -> bool {
    (1..=128).contains(&signal) && *IGNORED >> (signal - 1) & 1 == 1
}

/// Remembers the signal that came. Its clones share that memory.
#[derive(Clone, Default)]
pub struct Signals {
    /// The number of the signal that came, or 0.
    caught: Arc<AtomicUsize>,
    is_released: Arc<AtomicBool>,
}

impl Signals {
    /// From now on each of `signals` sets all `flags` instead of ending the process. One that the
    /// parent set to be ignored, as a shell does for a background job, stays ignored.
    pub fn catch(&self, signals: &[c_int], flags: &[&Arc<AtomicBool>]) -> io::Result<()> {
        for &signal in signals.iter().filter(|&&signal| !is_ignored(signal)) {
            flag::register_conditional_default(signal, Arc::clone(&self.is_released))?;
            flag::register_usize(signal, Arc::clone(&self.caught), signal as usize)?;
            for &flag in flags {
                flag::register(signal, Arc::clone(flag))?;
            }
        }
        Ok(())
    }

    /// Lets the signals end the process at once again.
    pub fn release(&self) {
        self.is_released.store(true, Ordering::SeqCst);
    }

    /// Whether a signal came.
    pub fn is_caught(&self) -> bool {
        self.caught.load(Ordering::SeqCst) != 0
    }

    /// If a signal came, ends the process by that signal, so that a shell sees it.
    pub fn die_if_caught(&self) {
        if let Ok(signal @ 1..) = c_int::try_from(self.caught.load(Ordering::SeqCst)) {
            die_by(signal);
        }
    }
}

/// Ends the process as `signal` would, unless it is ignored.
pub fn die_by(signal: c_int) {
    if !is_ignored(signal) {
        _ = low_level::emulate_default_handler(signal);
    }
}
