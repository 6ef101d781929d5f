//! Notices when the program's files change on disk.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::SystemTime;

use esorun_core::source::{Code, Encoding};
use esorun_core::{Includes, Run, Source};

/// The regular files that a run was loaded from.
pub(crate) struct LoadedFiles {
    files: Vec<LoadedFile>,
    encoding: Option<Encoding>,
}

struct LoadedFile {
    path: PathBuf,
    loaded: Rc<Source>,
    stamp: Option<(SystemTime, u64)>,
    has_changed: bool,
}

impl LoadedFiles {
    pub(super) fn of(run: &Run) -> Self {
        let base = match &run.options().includes {
            Includes::Files { base, .. } => base,
            _ => Path::new(""),
        };
        let mut seen = HashSet::new();
        let sources = run.sources().codes().iter().map(Code::source);
        let files = sources.filter(|source| seen.insert(source.path())).filter_map(|source| {
            let path = base.join(source.path());
            let stamp = Some(stamp(&path)?);
            Some(LoadedFile { path, loaded: Rc::clone(source), stamp, has_changed: false })
        });
        Self { files: files.collect(), encoding: run.options().encoding }
    }

    /// Looks at the disk, and tells whether [`Self::changed`] may now give another answer.
    pub(super) fn poll(&mut self) -> bool {
        let mut is_touched = false;
        for file in &mut self.files {
            let stamp = stamp(&file.path);
            if stamp != file.stamp {
                // Saving the same text, or undoing an edit, is no change.
                let saved =
                    stamp.and_then(|_| Source::open("".as_ref(), &file.path, self.encoding).ok());
                file.has_changed = saved.is_none_or(|saved| saved.text() != file.loaded.text());
                (file.stamp, is_touched) = (stamp, true);
            }
        }
        is_touched
    }

    /// A file whose text is no longer the one that was loaded.
    pub(crate) fn changed(&self) -> Option<&Path> {
        self.files.iter().find(|file| file.has_changed).map(|file| file.loaded.path())
    }
}

/// When a regular file was written, and its size.
fn stamp(path: &Path) -> Option<(SystemTime, u64)> {
    let metadata = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
    Some((metadata.modified().ok()?, metadata.len()))
}
