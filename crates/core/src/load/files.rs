//! Where included files come from: the open files first, and then the disk if that is allowed.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};

use crate::source::SourceError;
use crate::{Includes, Options, Source};

#[derive(Clone, Copy)]
pub(super) struct FileProvider<'a> {
    options: &'a Options,
    /// The folder that relative paths start from, if the disk may be read.
    base: Option<&'a Path>,
    /// Further folders to search.
    pub(super) dirs: &'a [PathBuf],
}

impl<'a> FileProvider<'a> {
    /// `None` if includes are refused.
    pub(super) fn new(options: &'a Options) -> Option<Self> {
        match &options.includes {
            Includes::Refused => None,
            Includes::Files { base, dirs } => Some(Self { options, base: Some(base), dirs }),
            Includes::OpenFiles => Some(Self { options, base: None, dirs: &[] }),
        }
    }

    pub(super) fn has_disk(self) -> bool {
        self.base.is_some()
    }

    /// Whether `name` is a regular file. It is not opened, since a pipe could wait for ever.
    pub(super) fn is_file(self, name: &Path) -> io::Result<bool> {
        match self.base {
            _ if self.open_file(name).is_some() => Ok(true),
            Some(base) => Ok(fs::metadata(base.join(name))?.is_file()),
            None => Err(ErrorKind::NotFound.into()),
        }
    }

    /// The one path by which `name` is known, however it is written.
    pub(super) fn identify(self, name: &Path) -> io::Result<PathBuf> {
        let Some(base) = self.base else {
            return Ok(without_dots(name));
        };
        fs::canonicalize(base.join(name))
            .or_else(|error| self.open_file(name).map(|(path, _)| path.into()).ok_or(error))
    }

    pub(super) fn read(self, name: &Path) -> Result<Source, SourceError> {
        match (self.open_file(name), self.base) {
            (Some((_, text)), _) => Ok(Source::new(name, text)),
            (None, Some(base)) => Source::open(base, name, self.options.encoding),
            (None, None) => Err(SourceError::Unreadable {
                path: name.into(),
                cause: ErrorKind::NotFound.into(),
            }),
        }
    }

    fn open_file(self, name: &Path) -> Option<(&'a Path, &'a str)> {
        let files = Some(&self.options.open_files).filter(|files| !files.is_empty())?;
        let path = self.base.unwrap_or(Path::new("")).join(name);
        let through_links =
            || files.get_key_value(&fs::canonicalize(self.base.map(|_| &path)?).ok()?);
        let (path, text) = files.get_key_value(&without_dots(&path)).or_else(through_links)?;
        Some((path, text))
    }
}

fn without_dots(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if plain.file_name().is_some() => _ = plain.pop(),
            _ => plain.push(component),
        }
    }
    plain
}
