//! Bulk work is charged by size, so that no batch of steps and no single step outlasts a time
//! limit or an interrupt. A unit of work is about one byte touched.

use std::cell::{Cell, RefCell};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use super::memory;
use crate::{Limit, Options};

/// The work after which a machine hands control back.
const QUANTUM: usize = 1 << 20;
/// Arithmetic on more bytes than this can take longer than a person will wait for Ctrl-C.
const LONG_ARITHMETIC: usize = 1 << 15;
/// How many times its own size multiplying, dividing or converting a number needs.
const ARITHMETIC_SPACE: usize = 6;
const POLL_INTERVAL: Duration = Duration::from_millis(10);

thread_local! {
    /// Work since the alarm was last checked.
    static DONE: Cell<usize> = const { Cell::new(0) };
    static DUE: Cell<bool> = const { Cell::new(false) };
    static ALARM: RefCell<Option<Alarm>> = const { RefCell::new(None) };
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

pub(crate) fn end_batch() {
    DUE.set(true);
}

#[cold]
fn poll() -> Result<(), Limit> {
    DONE.set(0);
    ALARM.with_borrow(|alarm| alarm.as_ref().map_or(Ok(()), Alarm::check))
}

/// Does arithmetic that costs more than linear time, on numbers of up to `bytes` bytes.
///
/// Its scratch space is approved first. A library call cannot be cut short, so a long one runs
/// on a thread of its own, which is left to finish alone if the run must end.
pub fn arithmetic<A, B, T>(bytes: usize, a: &A, b: &B, job: fn(&A, &B) -> T) -> Result<T, Limit>
where
    A: Clone + Send + 'static,
    B: Clone + Send + 'static,
    T: Send + 'static,
{
    memory::approve(bytes.saturating_mul(ARITHMETIC_SPACE))?;
    check(bytes.saturating_mul(1 + bytes / 64))?;
    if bytes < LONG_ARITHMETIC || ALARM.with_borrow(Option::is_none) {
        return Ok(job(a, b));
    }
    let (a, b) = (a.clone(), b.clone());
    let (sender, receiver) = mpsc::channel();
    // A thread fails to start, or dies, only for lack of memory.
    thread::Builder::new()
        .spawn(move || drop(sender.send(job(&a, &b))))
        .map_err(|_| Limit::Memory)?;
    loop {
        match receiver.recv_timeout(POLL_INTERVAL) {
            Ok(result) => return Ok(result),
            Err(RecvTimeoutError::Timeout) => poll()?,
            Err(RecvTimeoutError::Disconnected) => return Err(Limit::Memory),
        }
    }
}

/// What can end a run from outside.
#[derive(Clone, Debug)]
pub(crate) struct Alarm {
    deadline: Option<Instant>,
    interrupt: Option<Arc<AtomicBool>>,
}

impl Alarm {
    pub(super) fn new(options: &Options) -> Self {
        Self {
            deadline: options.timeout.and_then(|t| Instant::now().checked_add(t)),
            interrupt: options.interrupt.clone(),
        }
    }

    pub(crate) fn check(&self) -> Result<(), Limit> {
        if (self.interrupt.as_ref()).is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            Err(Limit::Interrupt)
        } else if self.deadline.is_some_and(|at| Instant::now() >= at) {
            Err(Limit::Time)
        } else {
            Ok(())
        }
    }

    /// Starts a batch that this alarm can cut short, until the guard is dropped.
    pub(super) fn arm(&self) -> Armed {
        DONE.set(0);
        DUE.set(false);
        let is_set = self.deadline.is_some() || self.interrupt.is_some();
        Armed(ALARM.replace(is_set.then(|| self.clone())))
    }
}

pub(super) struct Armed(Option<Alarm>);

impl Drop for Armed {
    fn drop(&mut self) {
        ALARM.set(self.0.take());
    }
}
