//! The stored form of a result: an `.out` file and perhaps an `.err` file.

use std::fs;
use std::io::{ErrorKind, Read};
use std::path::Path;

use crate::case::{Case, FileKind};
use crate::files::{self, FileError};
use crate::replace::replace;

/// What an absent `.err` file stands for.
pub(crate) const QUIET_SUCCESS: &[u8] = b"exit 0\n";

/// The contents of an `.err` file.
pub(crate) fn err_contents(exit: u8, stderr: &[u8]) -> Vec<u8> {
    [format!("exit {exit}\n").as_bytes(), stderr].concat()
}

/// The exit code that the contents of an `.err` file begin with.
pub(crate) fn exit_code(err_contents: &[u8]) -> Option<u8> {
    let line = err_contents.split(|&byte| byte == b'\n').next()?;
    str::from_utf8(line).ok()?.trim_end().strip_prefix("exit ")?.parse().ok()
}

/// The contents of a case's `.out` or `.err` file, if it has one. No more is read than could
/// show how it differs from a result of `size` bytes.
pub(crate) fn read(case: &Case, kind: FileKind, size: usize) -> Result<Option<Vec<u8>>, FileError> {
    const SHOWN_BEYOND: u64 = 1 << 24;
    // A link may lead to a snapshot that is not yet recorded.
    if !case.kinds.contains(&kind) || case.file(kind).try_exists().is_ok_and(|exists| !exists) {
        return Ok(None);
    }
    let (path, mut bytes) = (case.file(kind), Vec::new());
    let mut file = files::open(&path)?.take(2 * size as u64 + SHOWN_BEYOND);
    file.read_to_end(&mut bytes).map_err(|cause| FileError::unreadable(&path, cause))?;
    // An editor may leave the line break off a file that is only `exit N`.
    if kind == FileKind::Err && !bytes.contains(&b'\n') {
        bytes.push(b'\n');
    }
    Ok(Some(bytes))
}

pub(crate) fn write(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    replace(path, bytes).map_err(|cause| FileError::Unwritable(path.into(), cause))
}

pub(crate) fn remove(path: &Path) -> Result<(), FileError> {
    match fs::remove_file(path) {
        Err(cause) if cause.kind() != ErrorKind::NotFound => {
            Err(FileError::Unwritable(path.into(), cause))
        }
        _ => Ok(()),
    }
}
