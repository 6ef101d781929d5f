//! Counts the memory that a run holds, and checks each allocation against its limit first.

use std::cell::Cell;
use std::marker::PhantomData;

use super::batch;
use crate::Limit;

/// What an allocator adds to each block, which dominates in a structure of many small ones.
const BLOCK_OVERHEAD: usize = 16;

thread_local! {
    /// Bytes held by all runs on this thread.
    static HELD: Cell<usize> = const { Cell::new(0) };
    /// The most that `HELD` has been since the running program's account was opened.
    static PEAK: Cell<usize> = const { Cell::new(0) };
    static LIMITS: Cell<CurrentLimits> = const { Cell::new(CurrentLimits { others: 0, limit: usize::MAX, max_memory: usize::MAX }) };
}

#[derive(Clone, Copy, Debug)]
struct CurrentLimits {
    /// The part of `HELD` that is not the running program's.
    others: usize,
    /// The lower of `max_memory` and what the system has for the program.
    limit: usize,
    max_memory: usize,
}

/// The bytes that all runs on this thread hold, with shared storage counted once.
#[doc(hidden)]
pub fn held() -> usize {
    HELD.get()
}

/// The bytes that the running program may still take.
#[inline]
pub fn room() -> usize {
    let CurrentLimits { others, limit, .. } = LIMITS.get();
    limit.saturating_sub(HELD.get().saturating_sub(others))
}

/// Checks that there is room for `bytes` more, without taking them: for scratch space.
#[inline]
pub fn approve(bytes: usize) -> Result<(), Limit> {
    if bytes <= room() {
        Ok(())
    } else {
        Err(limit_exceeded(bytes.saturating_add(HELD.get().saturating_sub(LIMITS.get().others))))
    }
}

/// The limit to report when the program may not hold `total` bytes.
#[cold]
fn limit_exceeded(total: usize) -> Limit {
    if total > LIMITS.get().max_memory { Limit::Memory } else { Limit::SystemMemory }
}

/// Checks that `bytes` would fit if the program held nothing else.
pub(crate) fn approve_alone(bytes: usize) -> Result<(), Limit> {
    if bytes <= LIMITS.get().limit { Ok(()) } else { Err(limit_exceeded(bytes)) }
}

/// The cost of a heap block of `count` values of `T`.
#[inline]
pub(crate) const fn block<T>(count: usize) -> usize {
    match count.saturating_mul(size_of::<T>()) {
        0 => 0,
        bytes => bytes.saturating_add(BLOCK_OVERHEAD),
    }
}

#[inline]
pub(crate) fn take(bytes: usize) {
    let held = HELD.get() + bytes;
    HELD.set(held);
    PEAK.set(PEAK.get().max(held));
    // Filling memory takes time in proportion.
    batch::note(bytes);
}

#[inline]
pub(crate) fn release(bytes: usize) {
    HELD.set(HELD.get() - bytes);
}

/// Pays for memory that is not in a container of [`store`](crate::store), until it is dropped.
#[derive(Debug, Default)]
pub struct Charge {
    bytes: usize,
    /// The refund must go to the thread that paid.
    thread: PhantomData<*const ()>,
}

impl Charge {
    /// Pays for `bytes`, if there is room.
    #[inline]
    pub fn new(bytes: usize) -> Result<Self, Limit> {
        approve(bytes)?;
        Ok(Self::unchecked(bytes))
    }

    #[inline]
    pub(crate) fn unchecked(bytes: usize) -> Self {
        take(bytes);
        let thread = PhantomData;
        Self { bytes, thread }
    }

    /// The bytes paid for.
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// Pays for `bytes` in all from now on, if there is room.
    #[inline]
    pub fn resize(&mut self, bytes: usize) -> Result<(), Limit> {
        approve(bytes.saturating_sub(self.bytes))?;
        self.resize_unchecked(bytes);
        Ok(())
    }

    #[inline]
    pub(crate) fn resize_unchecked(&mut self, bytes: usize) {
        release(self.bytes);
        take(bytes);
        self.bytes = bytes;
    }
}

/// Never refused, so that a whole machine can be cloned.
impl Clone for Charge {
    fn clone(&self) -> Self {
        Self::unchecked(self.bytes)
    }
}

impl Drop for Charge {
    #[inline]
    fn drop(&mut self) {
        release(self.bytes);
    }
}

/// What one run holds.
#[derive(Clone, Debug)]
pub(super) struct Account {
    limit: usize,
    max_memory: usize,
    held: usize,
    peak: usize,
}

impl Account {
    pub(super) fn new(max_memory: usize, system_memory: usize) -> Self {
        Self { limit: max_memory.min(system_memory), max_memory, held: 0, peak: 0 }
    }

    pub(super) fn peak(&self) -> usize {
        self.peak
    }

    /// Counts all allocations on this thread in this account, until the guard is dropped.
    pub(super) fn open(&mut self) -> AccountGuard<'_> {
        // Storage that only a clone kept alive may have been freed since, hence the saturation.
        let others = HELD.get().saturating_sub(self.held);
        let limits = CurrentLimits { others, limit: self.limit, max_memory: self.max_memory };
        PEAK.set(HELD.get());
        AccountGuard { outer: LIMITS.replace(limits), account: self }
    }
}

pub(super) struct AccountGuard<'a> {
    account: &'a mut Account,
    outer: CurrentLimits,
}

impl Drop for AccountGuard<'_> {
    fn drop(&mut self) {
        let others = LIMITS.replace(self.outer).others;
        self.account.held = HELD.get().saturating_sub(others);
        self.account.peak = self.account.peak.max(PEAK.get().saturating_sub(others));
    }
}
