//! Ends a batch of steps early when its steps have done much work.

use std::cell::Cell;

use super::alarm;
use crate::Limit;

/// The work after which a machine hands control back.
const QUANTUM: usize = 1 << 20;

thread_local! {
    /// Work since the alarm was last checked.
    static DONE: Cell<usize> = const { Cell::new(0) };
    static DUE: Cell<bool> = const { Cell::new(false) };
}

/// Records bulk work, so that the batch of steps ends early if there is much of it.
#[inline]
pub fn note(units: usize) {
    let done = DONE.get().saturating_add(units);
    DONE.set(done);
    if done >= QUANTUM {
        DUE.set(true);
    }
}

/// As [`note`], for a loop within one step: it fails once the run must end.
#[inline]
pub fn check(units: usize) -> Result<(), Limit> {
    note(units);
    if DONE.get() < QUANTUM { Ok(()) } else { poll() }
}

/// Whether a machine should hand control back after this step.
#[inline(always)]
pub fn is_due() -> bool {
    DUE.get()
}

pub(super) fn start_batch() {
    DONE.set(0);
    DUE.set(false);
}

pub(crate) fn end_batch() {
    DUE.set(true);
}

#[cold]
fn poll() -> Result<(), Limit> {
    DONE.set(0);
    alarm::check()
}
