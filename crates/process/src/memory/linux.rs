use std::fs;
use std::path::Path;

use rustix::process::{Resource, getrlimit};

use super::{MemoryLimit, cgroup};

pub(super) fn tightest_limit() -> Option<MemoryLimit> {
    let system = rustix::system::sysinfo();
    let machine = (system.totalram as usize)
        .saturating_add(system.totalswap as usize)
        .saturating_mul(system.mem_unit as usize);
    let groups = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let limits = [
        Some(MemoryLimit { name: "the machine's memory", bytes: machine, free: machine }),
        cgroup::tightest_limit(Path::new("/sys/fs/cgroup"), &groups, machine),
        resource_limit("the address-space limit (`ulimit -v`)", Resource::As, 0),
        resource_limit("the data limit (`ulimit -d`)", Resource::Data, 5),
    ];
    limits.into_iter().flatten().min_by_key(|limit| limit.free)
}

/// `column` is that of `/proc/self/statm` which counts the pages in use.
fn resource_limit(name: &'static str, resource: Resource, column: usize) -> Option<MemoryLimit> {
    let bytes = usize::try_from(getrlimit(resource).current?).ok()?;
    let pages = fs::read_to_string("/proc/self/statm").unwrap_or_default();
    let pages = pages.split(' ').nth(column).and_then(|pages| pages.parse().ok()).unwrap_or(0);
    Some(MemoryLimit {
        name,
        bytes,
        free: bytes.saturating_sub(pages * rustix::param::page_size()),
    })
}

#[cfg(target_env = "gnu")]
pub(super) fn share_one_arena() {
    use std::os::unix::process::CommandExt;
    use std::{env, process};

    const VARIABLE: &str = "MALLOC_ARENA_MAX";
    let mut args = env::args_os();
    if getrlimit(Resource::As).current.is_some()
        && env::var_os(VARIABLE).is_none_or(|arenas| arenas != "1")
        && let (Ok(binary), Some(name)) = (env::current_exe(), args.next())
    {
        // If this fails, the process goes on as it is.
        _ = process::Command::new(binary).arg0(name).args(args).env(VARIABLE, "1").exec();
    }
}
