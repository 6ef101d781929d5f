//! The time limit and the interrupt of the run that is on this thread.

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use crate::{Limit, Options};

thread_local! {
    static ALARM: RefCell<Option<Alarm>> = const { RefCell::new(None) };
}

pub(super) fn is_armed() -> bool {
    ALARM.with_borrow(Option::is_some)
}

pub(super) fn check() -> Result<(), Limit> {
    ALARM.with_borrow(|alarm| alarm.as_ref().map_or(Ok(()), Alarm::check))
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

    /// Makes this the thread's alarm, until the guard is dropped.
    pub(super) fn arm(&self) -> AlarmGuard {
        let is_set = self.deadline.is_some() || self.interrupt.is_some();
        AlarmGuard(ALARM.replace(is_set.then(|| self.clone())))
    }
}

pub(super) struct AlarmGuard(Option<Alarm>);

impl Drop for AlarmGuard {
    fn drop(&mut self) {
        ALARM.set(self.0.take());
    }
}
