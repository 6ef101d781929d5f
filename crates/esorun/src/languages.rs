//! Finds a language in the table, by name or by extension.

use std::path::Path;

use esorun_core::diagnostic::Diagnostic;
use esorun_core::{Failure, Language, hint};

use crate::exit::usage_failure;

#[derive(Clone, Copy)]
pub(crate) struct Languages(&'static [&'static dyn Language]);

impl Languages {
    pub(crate) fn new(table: &'static [&'static dyn Language]) -> Self {
        Self(table)
    }

    pub(crate) fn iter(self) -> impl Iterator<Item = &'static dyn Language> {
        self.0.iter().copied()
    }

    pub(crate) fn names(self) -> Vec<&'static str> {
        self.iter().map(|language| language.name()).collect()
    }

    /// The language with this name or title, in any letter case.
    pub(crate) fn named(self, name: &str) -> Result<&'static dyn Language, Failure> {
        let found = self.iter().find(|language| {
            name.eq_ignore_ascii_case(language.name())
                || name.eq_ignore_ascii_case(language.title())
        });
        found.ok_or_else(|| {
            let mut diagnostic = Diagnostic::error(format!("there is no language `{name}`"))
                .note(format!("the languages are {}", hint::list(&self.names(), "and")));
            let by_extension = self.with_extension(name).map(|language| language.name());
            if let Some(nearest) = by_extension.or_else(|| hint::nearest(name, self.names())) {
                diagnostic = diagnostic.help(format!("did you mean `{nearest}`?"));
            }
            usage_failure(diagnostic)
        })
    }

    /// The language that the extension of `path` stands for, in any letter case.
    pub(crate) fn of_file(self, path: &Path) -> Option<&'static dyn Language> {
        self.with_extension(path.extension()?.to_str()?)
    }

    fn with_extension(self, extension: &str) -> Option<&'static dyn Language> {
        self.iter().find(|language| {
            language.extensions().iter().any(|known| known.eq_ignore_ascii_case(extension))
        })
    }

    pub(crate) fn unknown_extension(self, path: &Path) -> Failure {
        let message = match path.extension() {
            Some(extension) => format!("no language has the extension `.{}`", extension.display()),
            None => format!("`{}` has no extension that tells its language", path.display()),
        };
        self.ask_for_language(Diagnostic::error(message).note(self.known_extensions()))
    }

    pub(crate) fn known_extensions(self) -> String {
        let extensions = self.iter().flat_map(|language| language.extensions());
        let known: Vec<String> = extensions.map(|extension| format!(".{extension}")).collect();
        format!("the known extensions are {}", hint::list(&known, "and"))
    }

    pub(crate) fn ask_for_language(self, diagnostic: Diagnostic) -> Failure {
        let names = hint::list(&self.names(), "or");
        usage_failure(diagnostic.help(format!("name the language with `--lang`: {names}")))
    }
}
