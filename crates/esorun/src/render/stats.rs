//! The figures of `--stats`.

use std::time::Duration;

/// What a run cost.
pub(crate) struct Stats {
    pub(crate) steps: u64,
    /// Time and peak memory, which vary between runs or machines.
    pub(crate) cost: Option<(Duration, usize)>,
}
