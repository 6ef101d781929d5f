//! The stored form of a result: an `.out` file and perhaps an `.err` file.

use std::fs;
use std::io::{self, ErrorKind, Read, Write};
use std::path::Path;

use crate::case::{self, Case, FileError, Part};

/// What an absent `.err` file stands for.
pub(crate) const QUIET_SUCCESS: &[u8] = b"exit 0\n";

/// The contents of an `.err` file.
pub(crate) fn ending(exit: u8, stderr: &[u8]) -> Vec<u8> {
    [format!("exit {exit}\n").as_bytes(), stderr].concat()
}

/// The exit code that the contents of an `.err` file begin with.
pub(crate) fn exit_code(ending: &[u8]) -> Option<u8> {
    let line = ending.split(|&byte| byte == b'\n').next()?;
    str::from_utf8(line).ok()?.trim_end().strip_prefix("exit ")?.parse().ok()
}

/// The contents of a case's `.out` or `.err` file, if it has one. No more is read than could
/// show how it differs from a result of `size` bytes.
pub(crate) fn read(case: &Case, part: Part, size: usize) -> Result<Option<Vec<u8>>, FileError> {
    const SHOWN_BEYOND: u64 = 1 << 24;
    if !case.parts.contains(&part) {
        return Ok(None);
    }
    let (path, mut bytes) = (case.file(part), Vec::new());
    let mut file = case::open(&path)?.take(2 * size as u64 + SHOWN_BEYOND);
    file.read_to_end(&mut bytes).map_err(|cause| FileError::unreadable(&path, cause))?;
    // An editor may leave the line break off a file that is only `exit N`.
    if part == Part::Err && !bytes.contains(&b'\n') {
        bytes.push(b'\n');
    }
    Ok(Some(bytes))
}

/// Replaces `path` in one step, so that an interrupted run leaves the old file or the new.
pub(crate) fn write(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    let replace = || -> io::Result<()> {
        let builder = &mut tempfile::Builder::new();
        // A temporary file is private, but a snapshot should be as any new file is.
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let folder = Path::new(".").join(path.parent().unwrap_or(Path::new("")));
        // The error would name the temporary file, which means nothing to the user.
        let mut file = builder.tempfile_in(folder).map_err(|error| error.kind())?;
        file.as_file_mut().write_all(bytes)?;
        if let Ok(old) = fs::metadata(path) {
            file.as_file().set_permissions(old.permissions())?;
        }
        file.persist(path)?;
        Ok(())
    };
    replace().map_err(|cause| FileError::Unwritable(path.into(), cause))
}

pub(crate) fn remove(path: &Path) -> Result<(), FileError> {
    match fs::remove_file(path) {
        Err(cause) if cause.kind() != ErrorKind::NotFound => {
            Err(FileError::Unwritable(path.into(), cause))
        }
        _ => Ok(()),
    }
}
