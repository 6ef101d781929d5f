use std::collections::HashMap;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::{fs, iter};

use thiserror::Error;

use super::LoadError;
use crate::diagnostic::Diagnostic;
use crate::meter::work;
use crate::size::Size;
use crate::source::{Code, MAX_SIZE, SourceError, Sources, Span};
use crate::{Includes, Options, Source, escape, hint};

/// A tree of tiny files would take seconds to reach the size limit, so their number has one too.
const MAX_INCLUDES: usize = 100_000;

#[derive(Debug, Error)]
enum IncludeError {
    #[error("includes are not allowed in this run")]
    Refused,
    #[error("cannot find the included file `{path}`")]
    Missing { path: String, tried: Vec<String> },
    #[error("`{}` is not a regular file", .0.display())]
    Irregular(PathBuf),
    #[error("`{}` includes itself", .0.display())]
    Cycle(PathBuf),
    #[error("with its includes, the program is larger than the source limit of {}", Size(MAX_SIZE))]
    TooLarge,
    #[error("the program has more than the limit of {MAX_INCLUDES} includes")]
    TooMany,
    #[error(transparent)]
    Source(#[from] SourceError),
}

impl IncludeError {
    fn at(self, span: Span) -> Diagnostic {
        let diagnostic = Diagnostic::error(&self);
        let diagnostic = match self {
            Self::Refused => diagnostic.help("if you trust the program, leave out `--no-includes`"),
            Self::Missing { tried, .. } => diagnostic
                .note(format!("tried {}", hint::list(&tried, "and")))
                .help("name the folder that holds it with `-I DIR`"),
            Self::Cycle(_) => {
                diagnostic.help("an include stands for the whole file, so a cycle never ends")
            }
            Self::TooLarge | Self::TooMany => {
                diagnostic.note("a file counts each time it is included")
            }
            Self::Irregular(_) => diagnostic,
            Self::Source(error) => error.into(),
        };
        diagnostic.at(span, "included here")
    }
}

/// The files that a program has included.
#[derive(Default)]
pub(super) struct Included {
    /// Their bytes, counted once for each include.
    pub(super) size: usize,
    /// By canonical path, so that each is read once and is known under any name.
    files: HashMap<PathBuf, Rc<Source>>,
    /// By including file and path as written, so that a repeated include asks the system nothing.
    found: HashMap<(PathBuf, String), Rc<Source>>,
}

impl Included {
    pub(super) fn add(
        &mut self,
        path: &str,
        span: Span,
        sources: &mut Sources,
        options: &Options,
    ) -> Result<Code, LoadError> {
        work::check(sources.codes().len())?;
        let source = self.admit(path, span, sources, options);
        let source = source.map_err(|error| LoadError::rejected(error.at(span)))?;
        Ok(sources.add(source, Some(span)))
    }

    fn admit(
        &mut self,
        path: &str,
        span: Span,
        sources: &Sources,
        options: &Options,
    ) -> Result<Rc<Source>, IncludeError> {
        let (Includes::Files { base, dirs }, Some(main), Some(from)) =
            (&options.includes, sources.codes().first(), sources.code_at(span.start))
        else {
            return Err(IncludeError::Refused);
        };
        if self.files.is_empty()
            && let Ok(real) = fs::canonicalize(base.join(main.source().path()))
        {
            self.files.insert(real, Rc::clone(main.source()));
        }
        let known_files = self.files.len();
        let key = (from.source().path().to_owned(), path.to_owned());
        let source = match self.found.get(&key) {
            Some(source) => Rc::clone(source),
            None => {
                let beside = key.0.parent().unwrap_or(Path::new(""));
                let folders = [beside, Path::new("")].into_iter();
                let name = search(path, base, folders.chain(dirs.iter().map(PathBuf::as_path)))?;
                let source = self.read(base, name, options)?;
                self.found.insert(key, Rc::clone(&source));
                source
            }
        };
        let mut including = iter::once(span)
            .chain(sources.include_chain(span.start))
            .filter_map(|span| sources.code_at(span.start));
        let is_new = self.files.len() > known_files;
        if !is_new && including.any(|code| Rc::ptr_eq(code.source(), &source)) {
            return Err(IncludeError::Cycle(source.path().into()));
        }
        self.size += source.text().len();
        if self.size + main.source().text().len() > MAX_SIZE {
            return Err(IncludeError::TooLarge);
        }
        if sources.codes().len() > MAX_INCLUDES {
            return Err(IncludeError::TooMany);
        }
        Ok(source)
    }

    fn read(
        &mut self,
        base: &Path,
        name: PathBuf,
        options: &Options,
    ) -> Result<Rc<Source>, IncludeError> {
        let real = match fs::canonicalize(base.join(&name)) {
            Ok(real) => real,
            Err(cause) => return Err(SourceError::Unreadable { path: name, cause }.into()),
        };
        if let Some(source) = self.files.get(&real) {
            return Ok(Rc::clone(source));
        }
        let source = Rc::new(Source::open(base, &name, options.encoding)?);
        self.files.insert(real, Rc::clone(&source));
        Ok(source)
    }
}

/// The first of `folders` that has a regular file `path`. Nothing else is opened, because
/// opening a pipe or a device could wait for ever.
fn search<'a>(
    path: &str,
    base: &Path,
    folders: impl Iterator<Item = &'a Path>,
) -> Result<PathBuf, IncludeError> {
    let mut tried = Vec::new();
    let mut obstacle = None;
    for name in folders.map(|folder| folder.join(path)) {
        let shown = escape::preview(name.to_string_lossy().chars(), 200);
        match fs::metadata(base.join(&name)) {
            Ok(metadata) if metadata.is_file() => return Ok(name),
            Ok(_) => _ = obstacle.get_or_insert(IncludeError::Irregular(name)),
            Err(cause) if cause.kind() == ErrorKind::PermissionDenied => {
                obstacle.get_or_insert(SourceError::Unreadable { path: name, cause }.into());
            }
            Err(_) if tried.contains(&shown) => {}
            Err(_) => tried.push(shown),
        }
    }
    let path = escape::preview(path.chars(), 200);
    Err(obstacle.unwrap_or(IncludeError::Missing { path, tried }))
}
