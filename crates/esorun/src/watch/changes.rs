//! Notices when a file on a list has changed.
//!
//! The system's events only say when to look, and the files' metadata say whether anything changed.
//! Folders are watched instead of files, because many editors save by renaming a new file.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant, SystemTime};
use std::{fs, mem, thread};

use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher};

use super::files::WatchList;

/// How long a poll waits. Events closer together than this are taken as one save.
const PAUSE: Duration = Duration::from_millis(40);
/// The least time between two scans that no event asked for. These find what has no event, such
/// as a missing include that appears in another folder, or a change on a network drive.
const RESCAN: Duration = Duration::from_secs(1);
/// Those scans take at most one part in this many of the time.
const RESCAN_SHARE: u32 = 50;

/// A file's size and its times of change and creation, if it is a regular file.
type Stamp = Option<(u64, Option<SystemTime>, Option<SystemTime>)>;

pub(super) struct ChangeDetector<'a> {
    list: &'a dyn Fn() -> WatchList,
    watcher: RecommendedWatcher,
    has_event: Arc<AtomicBool>,
    /// Whether an event has come since the last scan.
    is_stale: bool,
    next_scan: Instant,
    folders: BTreeSet<PathBuf>,
    stamps: BTreeMap<PathBuf, Stamp>,
}

impl<'a> ChangeDetector<'a> {
    pub(super) fn new(list: &'a dyn Fn() -> WatchList) -> notify::Result<Self> {
        let has_event = Arc::new(AtomicBool::new(false));
        let flag = Arc::clone(&has_event);
        let watcher = notify::recommended_watcher(move |event: notify::Result<Event>| {
            // Every run and every scan reads the files.
            if !event.is_ok_and(|event| event.kind.is_access()) {
                flag.store(true, Ordering::SeqCst);
            }
        })?;
        let mut changes = Self {
            list,
            watcher,
            has_event,
            is_stale: false,
            next_scan: Instant::now(),
            folders: BTreeSet::new(),
            stamps: BTreeMap::new(),
        };
        changes.scan();
        Ok(changes)
    }

    /// Waits briefly, and gives a file that has changed, appeared or gone since one was last given.
    pub(super) fn poll(&mut self) -> Option<PathBuf> {
        thread::sleep(PAUSE);
        let is_busy = self.has_event.swap(false, Ordering::SeqCst);
        self.is_stale |= is_busy;
        let is_due = self.is_stale && !is_busy || Instant::now() >= self.next_scan;
        is_due.then(|| self.scan())?
    }

    fn scan(&mut self) -> Option<PathBuf> {
        let started = Instant::now();
        let WatchList { paths, mut folders } = (self.list)();
        let targets = paths.iter().flat_map(fs::canonicalize);
        let parent = |path: PathBuf| Some(Path::new(".").join(path.parent()?));
        folders.extend(paths.iter().cloned().chain(targets).filter_map(parent));
        // A file may change before its folder is watched, so a new folder calls for another scan.
        self.is_stale = self.watch_only(folders.iter().flat_map(fs::canonicalize).collect());
        let stamps: BTreeMap<_, _> = paths.iter().map(|path| (path.clone(), stamp(path))).collect();
        let old = mem::replace(&mut self.stamps, stamps);
        self.next_scan = Instant::now() + RESCAN.max(started.elapsed() * RESCAN_SHARE);
        // An edit to a program can change the list, and is then the better cause to name.
        let edited =
            old.iter().find(|(path, was)| self.stamps.get(*path).is_some_and(|now| now != *was));
        let added = || self.stamps.iter().find(|(path, _)| !old.contains_key(*path));
        let removed = || old.iter().find(|(path, _)| !self.stamps.contains_key(*path));
        edited.or_else(added).or_else(removed).map(|(path, _)| path.clone())
    }

    /// Returns whether any of `folders` is new. One that cannot be watched is left to the rescans.
    fn watch_only(&mut self, folders: BTreeSet<PathBuf>) -> bool {
        for folder in self.folders.difference(&folders) {
            _ = self.watcher.unwatch(folder);
        }
        for folder in folders.difference(&self.folders) {
            _ = self.watcher.watch(folder, RecursiveMode::NonRecursive);
        }
        let has_new = !folders.is_subset(&self.folders);
        self.folders = folders;
        has_new
    }
}

fn stamp(path: &Path) -> Stamp {
    let data = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
    Some((data.len(), data.modified().ok(), data.created().ok()))
}
