//! How much memory the system lets this process have.

#[cfg(target_os = "linux")]
mod cgroup;
#[cfg(target_os = "linux")]
mod linux;

/// A limit that the system sets on this process's memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MemoryLimit {
    /// What it is, such as "the container's memory limit".
    pub name: &'static str,
    /// Its size in bytes.
    pub bytes: usize,
    /// The part of it that is not in use.
    pub free: usize,
}

/// The limit that leaves the least free, if the system tells of any.
pub fn tightest_limit() -> Option<MemoryLimit> {
    cfg_select! {
        target_os = "linux" => linux::tightest_limit(),
        _ => None,
    }
}

/// Under a limit on address space, starts this process again with one arena for `malloc`.
///
/// The GNU C library reserves 64 MiB of addresses for each thread's arena, and only a variable
/// that it reads at start-up prevents that. Call this before any thread starts or input is read.
pub fn share_one_arena() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    linux::share_one_arena();
}
