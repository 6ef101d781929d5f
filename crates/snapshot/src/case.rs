//! A case, and the names of its files.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::iter;
use std::path::{Path, PathBuf};
use std::time::Duration;

use esorun_core::source::{Shebang, SourceError};
use esorun_core::{Source, escape, hint};
use thiserror::Error;

use crate::runner::Job;

/// The kinds of file that lie beside a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Part {
    In,
    Args,
    Out,
    Err,
}

impl Part {
    pub(crate) fn of(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        [Self::In, Self::Args, Self::Out, Self::Err]
            .into_iter()
            .find(|part| extension == part.extension())
    }

    pub(crate) fn extension(self) -> &'static str {
        match self {
            Self::In => "in",
            Self::Args => "args",
            Self::Out => "out",
            Self::Err => "err",
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub(crate) program: PathBuf,
    /// The path of its files without their last extension: `cat.tap` or `cat.tap.NAME`.
    pub(crate) stem: PathBuf,
    /// The files of its own.
    pub(crate) parts: BTreeSet<Part>,
    /// Its `.args` file, which may be the program's.
    pub(crate) args: Option<PathBuf>,
}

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

impl Case {
    /// What reports call it.
    pub(crate) fn name(&self) -> String {
        shown(&self.stem)
    }

    pub(crate) fn file(&self, part: Part) -> PathBuf {
        self.stem.with_added_extension(part.extension())
    }

    pub(crate) fn folder(&self) -> &Path {
        self.program.parent().unwrap_or(Path::new(""))
    }

    /// Whether nothing lies beside its program.
    pub(crate) fn has_no_files(&self) -> bool {
        self.parts.is_empty() && self.args.is_none()
    }

    pub(crate) fn invocation(&self) -> Result<Invocation<'_>, FileError> {
        let input = self.parts.contains(&Part::In).then(|| file_name(&self.file(Part::In)));
        let mut args = Vec::new();
        if !Shebang::parse(&head(&self.program)).is_some_and(|line| line.has_seed()) {
            args.extend(["--seed", "0"].map(str::to_owned));
        }
        args.extend(input.as_ref().and_then(|name| Some(format!("--input={}", name.to_str()?))));
        if let Some(path) = &self.args {
            args.extend(read_args(path)?);
        }
        Ok(Invocation { folder: self.folder(), program: file_name(&self.program), input, args })
    }
}

/// How a case runs, as from its folder.
pub(crate) struct Invocation<'a> {
    folder: &'a Path,
    program: OsString,
    input: Option<OsString>,
    args: Vec<String>,
}

impl Invocation<'_> {
    pub(crate) fn job(&self, timeout: Duration, parallel: usize) -> Job<'_> {
        Job {
            folder: self.folder,
            program: Path::new(&self.program),
            args: &self.args,
            input: self.input.as_deref().map(Path::new),
            timeout,
            parallel,
        }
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
