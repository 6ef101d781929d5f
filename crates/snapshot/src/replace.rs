//! Replaces a file's contents atomically, and keeps its owner, permissions and links.

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// As many links in a row as Linux follows.
const MOST_LINKS: usize = 40;

/// Replaces the file that `path` leads to in one step, so that an interrupted run or a power cut
/// leaves the old contents or the new. Where a new file could not pass for the old, it writes in
/// place.
pub(crate) fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = follow_links(path);
    let builder = &mut tempfile::Builder::new();
    // A temporary file is private, but a snapshot should be as any new file is.
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let folder = Path::new(".").join(path.parent().unwrap_or(Path::new("")));
    // The error would name the temporary file, which means nothing to the user.
    let mut new = builder.tempfile_in(folder).map_err(|error| error.kind())?;
    if let Ok(old) = fs::metadata(&path) {
        if !take_identity(new.as_file(), &old) {
            return write_and_sync(&mut File::create(&path)?, bytes);
        }
        new.as_file().set_permissions(old.permissions())?;
    }
    write_and_sync(new.as_file_mut(), bytes)?;
    new.persist(path)?;
    Ok(())
}

fn write_and_sync(file: &mut File, bytes: &[u8]) -> io::Result<()> {
    file.write_all(bytes)?;
    file.sync_all()
}

/// Unlike [`fs::canonicalize`], this also follows a link whose target does not exist yet.
fn follow_links(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(target) = fs::read_link(&path) else { break };
        path = path.parent().unwrap_or(Path::new("")).join(target);
    }
    path
}

/// Gives `new` the owner of the old file, and tells whether it can now stand in for that.
#[cfg(unix)]
fn take_identity(new: &File, old: &Metadata) -> bool {
    use std::os::unix::fs::{MetadataExt, fchown};
    old.nlink() == 1 && fchown(new, Some(old.uid()), Some(old.gid())).is_ok()
}

#[cfg(not(unix))]
fn take_identity(_: &File, _: &Metadata) -> bool {
    true
}
