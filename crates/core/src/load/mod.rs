//! What a language is given, and gives back, when it parses a program.

mod configure;
mod error;
mod files;
mod include;
mod saved_text;
mod shebang;

use std::borrow::Cow;
use std::hash::{BuildHasher, RandomState};
use std::rc::Rc;

pub use error::LoadError;
pub(crate) use error::{SetupError, explain_limit};
pub(crate) use saved_text::explain_rejection;

use crate::diagnostic::Diagnostic;

use crate::source::{Code, Sources, Span};
use crate::{Edition, Jit, Options, Source, Stepping, Warn};
use include::IncludedFiles;

/// A parser's access to the program, its includes and the options that concern it.
pub struct Loader<'a> {
    /// With those of the `#!` line.
    options: Cow<'a, Options>,
    main: Code,
    sources: Sources,
    included: IncludedFiles,
    requested_edition: Option<&'static str>,
    edition: Option<&'static str>,
    remarks: Vec<Diagnostic>,
}

/// What is left of a [`Loader`] when the parser is done.
pub(crate) struct Loaded {
    pub(crate) options: Options,
    pub(crate) sources: Sources,
    pub(crate) edition: Option<&'static str>,
    pub(crate) remarks: Vec<Diagnostic>,
}

impl<'a> Loader<'a> {
    pub(crate) fn new(source: Source, options: &'a Options) -> Self {
        let mut sources = Sources::default();
        Self {
            options: Cow::Borrowed(options),
            main: sources.add(Rc::new(source), None),
            sources,
            included: IncludedFiles::default(),
            requested_edition: None,
            edition: None,
            remarks: Vec::new(),
        }
    }

    /// The main file.
    pub fn code(&self) -> Code {
        self.main.clone()
    }

    /// The edition that the user asked for: one of
    /// [`Language::editions`](crate::Language::editions).
    pub fn requested_edition(&self) -> Option<&'static str> {
        self.requested_edition
    }

    /// That edition, as a value of the language's own type.
    pub fn requested<E: Edition>(&self) -> Option<E> {
        E::ALL.iter().copied().find(|edition| Some(edition.name()) == self.requested_edition)
    }

    /// As [`Loader::choose_edition`], for a value of the language's own type.
    pub fn choose(&mut self, edition: impl Edition) {
        self.choose_edition(edition.name());
    }

    /// Records the edition that the language chose by itself, if that is not its default.
    pub fn choose_edition(&mut self, edition: &'static str) {
        self.edition = Some(edition);
    }

    /// The seed for the program's random numbers.
    pub fn seed(&self) -> u64 {
        (self.options.seed).unwrap_or_else(|| RandomState::new().hash_one(()))
    }

    /// How exactly the machine must follow its step budget.
    pub fn stepping(&self) -> Stepping {
        if self.options.max_steps.is_some() || self.options.warn != Warn::Off {
            Stepping::Single
        } else {
            self.options.stepping
        }
    }

    /// When to compile the program to machine code.
    pub fn jit(&self) -> Jit {
        self.options.jit
    }

    /// All the options, with those of the `#!` line.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// Adds a warning or a note about a program that is accepted. Every run prints it, and so every
    /// snapshot holds it: a lint belongs in [`Language::analyse`](crate::Language::analyse).
    pub fn remark(&mut self, diagnostic: Diagnostic) {
        self.remarks.push(diagnostic);
    }

    /// Reads the file that the include at `span` names. A missing file, a cycle, a refusal and
    /// too much source are all rejected here, and every diagnostic shows the chain of includes.
    pub fn include(&mut self, path: &str, span: Span) -> Result<Code, LoadError> {
        self.included.add(path, span, &mut self.sources, &self.options)
    }

    /// Runs `parse`, and forgets the files that it included unless it returns `Some`. This is
    /// for trying a program in one edition after another; no span of a forgotten file may be kept.
    pub fn attempt<T>(&mut self, parse: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let (files, size) = (self.sources.codes().len(), self.included.size);
        let parsed = parse(self);
        if parsed.is_none() {
            self.sources.truncate(files);
            self.included.rewind(size);
        }
        parsed
    }

    pub(crate) fn finish(self) -> Loaded {
        let mut remarks = saved_text::guessed_encodings(&self.sources);
        remarks.extend(self.remarks);
        let options = self.options.into_owned();
        Loaded { options, sources: self.sources, edition: self.edition, remarks }
    }
}
