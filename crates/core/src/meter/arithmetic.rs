//! Keeps long arithmetic within the memory and time limits.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use super::{alarm, batch, memory};
use crate::Limit;

/// Arithmetic on more bytes than this can take longer than a person will wait for Ctrl-C.
const LONG_ARITHMETIC: usize = 1 << 15;
/// How many times its own size multiplying, dividing or converting a number needs.
const ARITHMETIC_SPACE: usize = 6;
const POLL_INTERVAL: Duration = Duration::from_millis(10);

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
    batch::check(bytes.saturating_mul(1 + bytes / 64))?;
    if bytes < LONG_ARITHMETIC || !alarm::is_armed() {
        return Ok(job(a, b));
    }
    let (a, b) = (a.clone(), b.clone());
    let (sender, receiver) = mpsc::channel();
    // A thread fails to start, or dies, only for lack of memory.
    thread::Builder::new()
        .spawn(move || drop(sender.send(job(&a, &b))))
        .map_err(|_| Limit::SystemMemory)?;
    loop {
        match receiver.recv_timeout(POLL_INTERVAL) {
            Ok(result) => return Ok(result),
            Err(RecvTimeoutError::Timeout) => alarm::check()?,
            Err(RecvTimeoutError::Disconnected) => return Err(Limit::SystemMemory),
        }
    }
}
