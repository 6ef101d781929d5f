//! A case, and the names of its files.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use esorun_core::source::SourceError;
use esorun_core::{Source, escape, hint};
use thiserror::Error;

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

    /// All the options of its run, as from its folder.
    pub(crate) fn options(&self) -> Result<Vec<String>, FileError> {
        let mut options = vec!["--seed".to_owned(), "0".to_owned()];
        if self.parts.contains(&Part::In) {
            options.push(format!("--input={}", file_name(&self.file(Part::In)).display()));
        }
        if let Some(path) = &self.args {
            options.extend(read_args(path)?);
        }
        Ok(options)
    }

    /// A shell command that does what the case does with `options`.
    pub(crate) fn command(&self, options: &[String]) -> String {
        let quote = |word: &str| {
            let word = escape::text(word);
            let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_./=".contains(c);
            if !word.is_empty() && word.chars().all(is_plain) {
                return word.into_owned();
            }
            // Only a NUL cannot be quoted, and that is escaped by now.
            shlex::try_quote(&word).unwrap_or_default().into_owned()
        };
        // A path that begins with a hyphen would be taken for an option.
        let path = |path: &Path| match path.to_string_lossy() {
            path if path.starts_with('-') => quote(&format!("./{path}")),
            path => quote(&path),
        };
        let options: Vec<String> = options.iter().map(|word| quote(word)).collect();
        let program = path(Path::new(&file_name(&self.program)));
        let no_input = if self.parts.contains(&Part::In) { "" } else { " </dev/null" };
        let run = format!("esorun run {} {program}{no_input}", options.join(" "));
        match self.folder() {
            folder if folder.as_os_str().is_empty() => run,
            folder => format!("(cd {} && {run})", path(folder)),
        }
    }
}

pub(crate) fn file_name(path: &Path) -> OsString {
    path.file_name().unwrap_or_default().to_owned()
}

/// A path as reports show it.
pub(crate) fn shown(path: &Path) -> String {
    escape::bytes(path.as_os_str().as_encoded_bytes())
}

/// Opens a regular file. Anything else could keep the whole suite waiting.
pub(crate) fn open(path: &Path) -> Result<File, FileError> {
    let opened = fs::metadata(path).and_then(|metadata| match metadata.is_file() {
        true => File::open(path),
        false => Err(io::Error::new(ErrorKind::InvalidInput, "it is not a regular file")),
    });
    opened.map_err(|cause| FileError::unreadable(path, cause))
}

/// The words of an `.args` file, however it was saved.
pub(crate) fn read_args(path: &Path) -> Result<Vec<String>, FileError> {
    let source = Source::read(path, open(path)?, None)?;
    shlex::split(source.text()).ok_or_else(|| FileError::Unsplittable(path.into()))
}
