//! Keeps a run within its memory and time.
//!
//! The accounts are per thread, and a run's limits apply while it is loading or advancing. So a
//! value needs no pointer back to its run: it pays when it grows and is refunded when dropped.

mod alarm;
mod arithmetic;
mod batch;
pub mod memory;
pub mod work;

use crate::Options;
use alarm::Alarm;

/// One run's share of its thread's accounts.
#[derive(Clone, Debug)]
pub(crate) struct Meter {
    account: memory::Account,
    alarm: Alarm,
}

impl Meter {
    pub(crate) fn new(options: &Options) -> Self {
        let system = options.system_memory.as_ref().map_or(usize::MAX, |system| system.bytes);
        Self {
            account: memory::Account::new(options.max_memory, system),
            alarm: Alarm::new(options),
        }
    }

    /// Runs `job` under this run's limits.
    pub(crate) fn scope<T>(&mut self, job: impl FnOnce() -> T) -> T {
        let _account = self.account.open();
        let _alarm = self.alarm.arm();
        batch::start_batch();
        job()
    }

    pub(crate) fn alarm(&self) -> &Alarm {
        &self.alarm
    }

    pub(crate) fn peak(&self) -> usize {
        self.account.peak()
    }
}
