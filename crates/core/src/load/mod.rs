//! What a language is given, and gives back, when it parses a program.

mod include;

use std::hash::{BuildHasher, RandomState};
use std::rc::Rc;

use crate::diagnostic::Diagnostic;
use crate::report::Report;
use crate::source::{Code, MAX_SIZE, SourceError, Sources, Span};
use crate::{Failure, FailureKind, Language, Limit, Options, Source, Stepping, hint};
use include::Included;

/// Why a program could not be made into a machine.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum LoadError {
    /// It is not a valid program.
    Rejected(Box<Diagnostic>),
    /// Loading it reached a limit.
    Limit(Limit),
}

impl LoadError {
    /// A rejection, from the language's own error type.
    pub fn rejected(cause: impl Into<Diagnostic>) -> Self {
        Self::Rejected(Box::new(cause.into()))
    }
}

impl From<Limit> for LoadError {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

/// A parser's access to the program, its includes and the options that concern it.
pub struct Loader<'a> {
    options: &'a Options,
    main: Code,
    sources: Sources,
    included: Included,
    requested_edition: Option<&'static str>,
    edition: Option<&'static str>,
    notes: Vec<Diagnostic>,
}

impl<'a> Loader<'a> {
    pub(crate) fn new<L>(
        language: &L,
        source: Source,
        options: &'a Options,
    ) -> Result<Self, Failure>
    where
        L: Language + ?Sized,
    {
        if source.text().len() > MAX_SIZE {
            let path = source.path().into();
            return Err(SourceError::TooLarge { path }.into());
        }
        let requested_edition =
            (options.edition.as_deref()).map(|name| find_edition(language, name)).transpose()?;
        let mut sources = Sources::default();
        Ok(Self {
            options,
            main: sources.add(Rc::new(source), None),
            sources,
            included: Included::default(),
            requested_edition,
            edition: requested_edition.or(language.editions().first().copied()),
            notes: Vec::new(),
        })
    }

    /// The main file.
    pub fn code(&self) -> Code {
        self.main.clone()
    }

    /// The edition that the user asked for: one of [`Language::editions`].
    pub fn requested_edition(&self) -> Option<&'static str> {
        self.requested_edition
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
        match self.options.max_steps {
            Some(_) => Stepping::Single,
            None => self.options.stepping,
        }
    }

    /// Says something about a program that runs all the same.
    pub fn remark(&mut self, diagnostic: Diagnostic) {
        self.notes.push(diagnostic);
    }

    /// Reads the file that the include at `span` names. A missing file, a cycle, a refusal and
    /// too much source are all rejected here, and every diagnostic shows the chain of includes.
    pub fn include(&mut self, path: &str, span: Span) -> Result<Code, LoadError> {
        self.included.add(path, span, &mut self.sources, self.options)
    }

    /// Runs `parse`, and forgets the files that it included unless it returns `Some`. This is
    /// for trying a program in one edition after another; no span of a forgotten file may be kept.
    pub fn attempt<T>(&mut self, parse: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let (files, size) = (self.sources.codes().len(), self.included.size);
        let parsed = parse(self);
        if parsed.is_none() {
            self.sources.truncate(files);
            self.included.size = size;
        }
        parsed
    }

    pub(crate) fn finish(self) -> (Sources, Option<&'static str>, Vec<Diagnostic>) {
        let mut warnings = hint::guessed_encodings(&self.sources);
        warnings.extend(self.notes);
        (self.sources, self.edition, warnings)
    }
}

fn find_edition<L: Language + ?Sized>(language: &L, name: &str) -> Result<&'static str, Failure> {
    let editions = language.editions();
    let found = editions.iter().find(|known| known.eq_ignore_ascii_case(name));
    found.copied().ok_or_else(|| {
        let help = match editions {
            [] => "it has only one edition, so leave out `--edition`".to_owned(),
            _ => format!("its editions are {}", hint::list(editions, "and")),
        };
        let message = format!("{} has no edition `{name}`", language.title());
        Failure::new(FailureKind::Usage, Report::from(Diagnostic::error(message).help(help)))
    })
}
