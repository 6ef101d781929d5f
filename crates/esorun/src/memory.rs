//! Divides the memory that the system allows this process among the programs that it runs.

use std::num::NonZeroUsize;
use std::sync::LazyLock;

use esorun_core::SystemMemory;
use esorun_core::size::Size;
use esorun_process::memory::{self, MemoryLimit};

const MIB: usize = 1 << 20;
/// What a run needs besides the program's memory: stacks, buffers and messages.
const RESERVE: usize = 24 * MIB;
/// The least share that is worth running a further case at once for.
const LEAST_SHARE: usize = 96 * MIB;

/// Asked once, before any program holds memory.
static LIMIT: LazyLock<Option<MemoryLimit>> = LazyLock::new(memory::tightest_limit);

/// What each of `parallel` programs may hold. A run takes up to twice what its program holds.
pub(crate) fn share(parallel: usize) -> Option<SystemMemory> {
    let MemoryLimit { name, bytes, free, .. } = (*LIMIT)?;
    let share = free / parallel;
    let held = (share - RESERVE.min(share / 2)) / 2;
    // Whole mebibytes keep the message the same from run to run.
    let held = if held > MIB { held / MIB * MIB } else { held };
    Some(SystemMemory::new(held, format!("{name} of {}", Size(bytes))))
}

/// `jobs`, or as many as the memory serves.
pub(crate) fn fit_jobs(jobs: NonZeroUsize) -> NonZeroUsize {
    let most = LIMIT.map_or(usize::MAX, |limit| limit.free / LEAST_SHARE);
    jobs.min(NonZeroUsize::new(most).unwrap_or(NonZeroUsize::MIN))
}
