//! The memory limit of a container: a control group, of version 1 or 2.

use std::fs;
use std::path::Path;

use super::MemoryLimit;

/// The tightest limit below `most` on the `groups` of `/proc/self/cgroup` and their parents.
pub(super) fn tightest_limit(root: &Path, groups: &str, most: usize) -> Option<MemoryLimit> {
    let path_after = |prefix| groups.lines().find_map(|line| Some(line.split_once(prefix)?.1));
    let (root, group, limit_file, usage_key) = match path_after(":memory:/") {
        Some(group) => (root.join("memory"), group, "memory.limit_in_bytes", "total_rss "),
        None => (root.to_owned(), path_after("0::/")?, "memory.max", "anon "),
    };
    let of_group = |group: &Path| {
        let read = |name| fs::read_to_string(root.join(group).join(name)).ok();
        let bytes = read(limit_file)?.trim().parse().ok().filter(|&bytes| bytes < most)?;
        // Cached files give way, so only the processes' own memory counts as in use.
        let used = read("memory.stat").and_then(|stat| {
            stat.lines().find_map(|line| line.strip_prefix(usage_key)?.parse().ok())
        });
        let free = usize::saturating_sub(bytes, used.unwrap_or(0));
        Some(MemoryLimit { name: "the container's memory limit", bytes, free })
    };
    Path::new(group).ancestors().filter_map(of_group).min_by_key(|limit| limit.free)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(files: &[(&str, &str)], groups: &str) -> Option<(usize, usize)> {
        let root = tempfile::tempdir().unwrap();
        for (name, text) in files {
            fs::create_dir_all(root.path().join(name).parent().unwrap()).unwrap();
            fs::write(root.path().join(name), text).unwrap();
        }
        tightest_limit(root.path(), groups, 10_000).map(|limit| (limit.bytes, limit.free))
    }

    #[test]
    fn a_parents_limit_counts_less_what_is_in_use() {
        let files = [
            ("a/b/memory.max", "max\n"),
            ("a/memory.max", "900\n"),
            ("a/memory.stat", "anon_thp 7\nanon 100\nfile 500\n"),
            ("memory.max", "5000\n"),
        ];
        assert_eq!(found(&files, "0::/a/b\n"), Some((900, 800)));
    }

    #[test]
    fn version_1_is_found_at_the_root_of_a_container() {
        let groups = "4:memory:/docker/1f\n0::/\n";
        assert_eq!(found(&[("memory/memory.limit_in_bytes", "700\n")], groups), Some((700, 700)));
        assert_eq!(
            found(&[("memory/memory.limit_in_bytes", "9223372036854771712\n")], groups),
            None
        );
    }
}
