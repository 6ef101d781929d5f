//! Lists what is under a folder.

use std::path::Path;

use walkdir::{DirEntry, WalkDir};

/// `folder` and all that is under it, in order of name. As in `esorun test`, hidden names and
/// folders called `target` are left out, and links to folders are not followed.
pub(crate) fn walk(folder: &Path) -> impl Iterator<Item = walkdir::Result<DirEntry>> {
    WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(|entry| {
        let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
        let is_target = entry.file_type().is_dir() && entry.file_name() == "target";
        entry.depth() == 0 || !(is_hidden || is_target)
    })
}
