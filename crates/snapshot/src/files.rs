//! Reads files, and names them in reports.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::iter;
use std::path::{Path, PathBuf};

use esorun_core::source::SourceError;
use esorun_core::{Source, escape, hint};
use thiserror::Error;

#[derive(Debug, Error)]
pub(crate) enum FileError {
    #[error(transparent)]
    Source(#[from] SourceError),
    #[error("`{}` has a quote that is not closed, or ends in a backslash", .0.display())]
    Unsplittable(PathBuf),
    #[error("cannot write `{}`: {}", .0.display(), hint::io_error(.1))]
    Unwritable(PathBuf, io::Error),
}

impl FileError {
    pub(crate) fn unreadable(path: &Path, cause: io::Error) -> Self {
        SourceError::Unreadable { path: path.into(), cause }.into()
    }
}

pub(crate) fn file_name(path: &Path) -> OsString {
    path.file_name().unwrap_or_default().to_owned()
}

/// A path as reports show it.
pub(crate) fn shown(path: &Path) -> String {
    escape::ci_commands(&escape::bytes(path.as_os_str().as_encoded_bytes())).into_owned()
}

/// Opens a regular file. Anything else could keep the whole suite waiting.
pub(crate) fn open(path: &Path) -> Result<File, FileError> {
    let opened = fs::metadata(path).and_then(|metadata| match metadata.is_file() {
        true => File::open(path),
        false => Err(io::Error::new(ErrorKind::InvalidInput, "it is not a regular file")),
    });
    opened.map_err(|cause| FileError::unreadable(path, cause))
}

/// The start of a file's text. It is empty if the file cannot be read, which a run then reports.
pub(crate) fn head(path: &Path) -> Vec<u8> {
    let mut head = Vec::new();
    _ = open(path).map(|file| file.take(1 << 12).read_to_end(&mut head));
    match Source::read(path, &head[..], None) {
        Ok(source) => source.text().into(),
        Err(_) => head,
    }
}

/// The words of an `.args` file, however it was saved.
pub(crate) fn read_args(path: &Path) -> Result<Vec<String>, FileError> {
    let source = Source::read(path, open(path)?, None)?;
    shlex::split(source.text()).ok_or_else(|| FileError::Unsplittable(path.into()))
}

/// `path` with one extension after another taken off.
pub(crate) fn stems(path: &Path) -> impl Iterator<Item = PathBuf> {
    let shorter = |path: &PathBuf| path.extension().map(|_| path.with_extension(""));
    iter::successors(shorter(&path.to_owned()), shorter)
}
