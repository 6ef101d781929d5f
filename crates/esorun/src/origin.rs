//! Where a program's text comes from.

use std::ffi::OsStr;
use std::path::Path;

use esorun_core::diagnostic::Diagnostic;
use esorun_core::source::Encoding;
use esorun_core::{Failure, Source};

use crate::exit::usage_failure;
use crate::streams;

#[derive(Clone, Copy)]
pub(crate) enum Origin<'a> {
    /// The file `path`, taken from the folder `base`.
    File {
        base: &'a Path,
        path: &'a Path,
    },
    Stdin,
    Eval(&'a OsStr),
}

impl<'a> Origin<'a> {
    pub(crate) fn from_argument(path: &'a Path) -> Self {
        if path == Path::new("-") { Self::Stdin } else { Self::File { base: Path::new(""), path } }
    }

    /// What messages call the program.
    pub(crate) fn name(self) -> &'a Path {
        match self {
            Self::File { path, .. } => path,
            Self::Stdin => Path::new("<stdin>"),
            Self::Eval(_) => Path::new("<eval>"),
        }
    }

    /// The folder that relative paths in the options start from.
    pub(crate) fn base(self) -> &'a Path {
        match self {
            Self::File { base, .. } => base,
            Self::Stdin | Self::Eval(_) => Path::new(""),
        }
    }

    pub(crate) fn read(self, encoding: Option<Encoding>) -> Result<Source, Failure> {
        Ok(match self {
            Self::File { base, path } => Source::open(base, path, encoding)?,
            Self::Stdin => {
                let stdin = streams::stdin().map_err(|error| {
                    usage_failure(Diagnostic::error(format!("cannot read standard input: {error}")))
                })?;
                Source::read(self.name(), stdin, encoding)?
            }
            Self::Eval(code) => match code.to_str() {
                Some(code) => Source::new(self.name(), code),
                None => Source::read(self.name(), code.as_encoded_bytes(), encoding)?,
            },
        })
    }
}
