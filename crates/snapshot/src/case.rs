//! A case, and the names of its files.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

use esorun_core::source::Shebang;

use crate::files::{FileError, file_name, head, read_args, shown};
use crate::runner::Job;

/// The kinds of file that lie beside a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum FileKind {
    In,
    Args,
    Out,
    Err,
}

impl FileKind {
    pub(crate) fn of(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        [Self::In, Self::Args, Self::Out, Self::Err]
            .into_iter()
            .find(|kind| extension == kind.extension())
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
    pub(crate) kinds: BTreeSet<FileKind>,
    /// Its `.args` file, which may be the program's.
    pub(crate) args: Option<PathBuf>,
}

impl Case {
    /// What reports call it.
    pub(crate) fn name(&self) -> String {
        shown(&self.stem)
    }

    pub(crate) fn file(&self, kind: FileKind) -> PathBuf {
        self.stem.with_added_extension(kind.extension())
    }

    pub(crate) fn folder(&self) -> &Path {
        self.program.parent().unwrap_or(Path::new(""))
    }

    /// Whether nothing lies beside its program.
    pub(crate) fn has_no_files(&self) -> bool {
        self.kinds.is_empty() && self.args.is_none()
    }

    pub(crate) fn invocation(&self) -> Result<Invocation<'_>, FileError> {
        let input = self.kinds.contains(&FileKind::In).then(|| file_name(&self.file(FileKind::In)));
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
