use thiserror::Error;

/// Something outside the program that ended its run.
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// [`Options::max_steps`](crate::Options::max_steps) steps were taken.
    #[error("the step limit was reached")]
    Steps,
    /// The program asked for more than [`Options::max_memory`](crate::Options::max_memory).
    #[error("the memory limit was reached")]
    Memory,
    /// [`Options::timeout`](crate::Options::timeout) ran out.
    #[error("the time limit was reached")]
    Time,
    /// [`Options::interrupt`](crate::Options::interrupt) was raised.
    #[error("interrupted")]
    Interrupt,
    /// The program was within its own memory limit, but the system has no more for it.
    #[error("the system has no more memory for the program")]
    SystemMemory,
}
