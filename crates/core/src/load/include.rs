use std::collections::{HashMap, HashSet};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use thiserror::Error;

use super::error::LoadError;
use super::files::FileProvider;
use crate::diagnostic::Diagnostic;
use crate::meter::work;
use crate::size::Size;
use crate::source::{Code, MAX_SIZE, SourceError, Sources, Span};
use crate::{Options, Source, escape, hint};

/// A tree of tiny files would take seconds to reach the size limit, so their number has one too.
const MAX_INCLUDES: usize = 100_000;

#[derive(Debug, Error)]
enum IncludeError {
    #[error("includes are not allowed in this run")]
    Refused,
    #[error("cannot find the included file `{path}`")]
    Missing { path: String, tried: Vec<String>, has_disk: bool },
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
            Self::Missing { tried, has_disk, .. } => diagnostic
                .note(format!("tried {}", hint::list(&tried, "and")))
                .help(match has_disk {
                    true => "name the folder that holds it with `-I DIR`",
                    false => "add a file of that name",
                }),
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
pub(super) struct IncludedFiles {
    /// Their bytes, counted once for each include.
    pub(super) size: usize,
    /// By canonical path, so that each is read once and is known under any name.
    files: HashMap<PathBuf, Rc<Source>>,
    /// By including file and path as written, so that a repeated include asks the system nothing.
    found: HashMap<(PathBuf, String), Rc<Source>>,
    /// The last including file and those through which it was included, the main one first.
    chain: Vec<Code>,
    /// Their sources, so that finding a cycle does not cost the length of the chain.
    in_chain: HashSet<*const Source>,
}

impl IncludedFiles {
    /// Forgets the includes since [`IncludedFiles::size`] was `size`.
    pub(super) fn rewind(&mut self, size: usize) {
        self.size = size;
        self.chain.clear();
        self.in_chain.clear();
    }

    /// Makes the chain end in `code`. Positions grow along a chain, so it can be searched.
    fn follow_chain(&mut self, code: &Code, sources: &Sources) {
        let (mut missing, mut next, mut kept) = (Vec::new(), Some(code), 0);
        while let Some(code) = next {
            if let Ok(at) = self.chain.binary_search_by_key(&code.position(0), |c| c.position(0)) {
                kept = at + 1;
                break;
            }
            missing.push(code);
            next = code.included_at().and_then(|span| sources.code_at(span.start));
        }
        for code in self.chain.drain(kept..) {
            self.in_chain.remove(&Rc::as_ptr(code.source()));
        }
        for code in missing.into_iter().rev() {
            self.in_chain.insert(Rc::as_ptr(code.source()));
            self.chain.push(code.clone());
        }
    }

    pub(super) fn add(
        &mut self,
        path: &str,
        span: Span,
        sources: &mut Sources,
        options: &Options,
    ) -> Result<Code, LoadError> {
        work::check(sources.codes().len())?;
        let source = self.resolve(path, span, sources, options);
        let source = source.map_err(|error| LoadError::rejected(error.at(span)))?;
        Ok(sources.add(source, Some(span)))
    }

    fn resolve(
        &mut self,
        path: &str,
        span: Span,
        sources: &Sources,
        options: &Options,
    ) -> Result<Rc<Source>, IncludeError> {
        let (Some(files), Some(main), Some(from)) =
            (FileProvider::new(options), sources.codes().first(), sources.code_at(span.start))
        else {
            return Err(IncludeError::Refused);
        };
        if self.files.is_empty()
            && let Ok(real) = files.identify(main.source().path())
        {
            self.files.insert(real, Rc::clone(main.source()));
        }
        let key = (from.source().path().to_owned(), path.to_owned());
        let source = match self.found.get(&key) {
            Some(source) => Rc::clone(source),
            None => {
                let beside = key.0.parent().unwrap_or(Path::new(""));
                let folders = [beside, Path::new("")].into_iter();
                let name =
                    search(path, files, folders.chain(files.dirs.iter().map(PathBuf::as_path)))?;
                let source = self.read(files, name)?;
                self.found.insert(key, Rc::clone(&source));
                source
            }
        };
        self.follow_chain(from, sources);
        if self.in_chain.contains(&Rc::as_ptr(&source)) {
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

    fn read(&mut self, files: FileProvider<'_>, name: PathBuf) -> Result<Rc<Source>, IncludeError> {
        let real = match files.identify(&name) {
            Ok(real) => real,
            Err(cause) => return Err(SourceError::Unreadable { path: name, cause }.into()),
        };
        if let Some(source) = self.files.get(&real) {
            return Ok(Rc::clone(source));
        }
        let source = Rc::new(files.read(&name)?);
        self.files.insert(real, Rc::clone(&source));
        Ok(source)
    }
}

/// The first of `folders` that has a regular file `path`.
fn search<'a>(
    path: &str,
    files: FileProvider<'_>,
    folders: impl Iterator<Item = &'a Path>,
) -> Result<PathBuf, IncludeError> {
    let mut tried = Vec::new();
    let mut obstacle = None;
    for name in folders.map(|folder| folder.join(path)) {
        let shown = escape::preview(name.to_string_lossy().chars(), 200);
        match files.is_file(&name) {
            Ok(true) => return Ok(name),
            Ok(false) => _ = obstacle.get_or_insert(IncludeError::Irregular(name)),
            Err(cause) if cause.kind() == ErrorKind::PermissionDenied => {
                obstacle.get_or_insert(SourceError::Unreadable { path: name, cause }.into());
            }
            Err(_) if tried.contains(&shown) => {}
            Err(_) => tried.push(shown),
        }
    }
    let path = escape::preview(path.chars(), 200);
    Err(obstacle.unwrap_or(IncludeError::Missing { path, tried, has_disk: files.has_disk() }))
}
