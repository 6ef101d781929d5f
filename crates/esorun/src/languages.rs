//! Finds a language or a lint in the table, and explains when there is none.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use esorun_core::diagnostic::Diagnostic;
use esorun_core::lint::{self, Lint};
use esorun_core::source::Shebang;
use esorun_core::{Failure, Language, hint};

use crate::exit::usage_failure;

/// The extensions of the files that `esorun test` keeps beside a program.
pub(crate) const CASE_EXTENSIONS: [&str; 4] = ["in", "args", "out", "err"];
/// How much of a file is searched for a `#!` line.
const LONGEST_FIRST_LINE: u64 = 1024;

/// The core's table, with the errors of the command line.
#[derive(Clone, Copy)]
pub(crate) struct Languages(pub(crate) esorun_core::Languages);

impl Languages {
    pub(crate) fn iter(self) -> impl Iterator<Item = &'static dyn Language> {
        self.0.iter()
    }

    pub(crate) fn names(self) -> Vec<&'static str> {
        self.iter().map(|language| language.name()).collect()
    }

    /// The language with this name or title, in any letter case.
    pub(crate) fn named(self, name: &str) -> Result<&'static dyn Language, Failure> {
        self.0.named(name).ok_or_else(|| usage_failure(self.unknown_name(name)))
    }

    pub(crate) fn unknown_name(self, name: &str) -> Diagnostic {
        let diagnostic = Diagnostic::error(format!("there is no language `{name}`"))
            .note(format!("the languages are {}", hint::list(&self.names(), "and")));
        let by_extension = self.0.with_extension(name).map(|language| language.name());
        let nearest = by_extension.or_else(|| hint::nearest(name, self.names()));
        match self.advice_on(name).or(nearest.map(|nearest| format!("did you mean `{nearest}`?"))) {
            Some(help) => diagnostic.help(help),
            None => diagnostic,
        }
    }

    /// What to tell someone who names a language that one of these can stand in for.
    fn advice_on(self, other: &str) -> Option<String> {
        self.iter().find_map(|language| {
            let advice = language.advice_on(&other.to_lowercase())?;
            Some(format!("{advice}: use `--lang {}`", language.name()))
        })
    }

    /// The language of a file that was found in a folder, by its `#!` line or else its extension.
    pub(crate) fn of_file(self, path: &Path) -> Option<&'static dyn Language> {
        let by_first_line = || {
            // A program's input or output may itself be a program.
            if has_extension(path, &CASE_EXTENSIONS) || !path.is_file() {
                return None;
            }
            let mut start = Vec::new();
            File::open(path).ok()?.take(LONGEST_FIRST_LINE).read_to_end(&mut start).ok()?;
            self.0.named(Shebang::parse(&start)?.lang()?)
        };
        by_first_line().or_else(|| self.0.of_path(path))
    }

    pub(crate) fn unknown_extension(self, path: &Path) -> Diagnostic {
        let extension = path.extension().map(|extension| extension.to_string_lossy());
        let message = match &extension {
            Some(extension) => format!("no language has the extension `.{extension}`"),
            None => format!("`{}` has no extension that tells its language", path.display()),
        };
        let diagnostic = Diagnostic::error(message).note(self.known_extensions());
        match extension.and_then(|extension| self.advice_on(&extension)) {
            Some(advice) => diagnostic.help(advice),
            None => self.ask_for_language(diagnostic),
        }
    }

    pub(crate) fn known_extensions(self) -> String {
        let extensions = self.iter().flat_map(|language| language.extensions());
        let known: Vec<String> = extensions.map(|extension| format!(".{extension}")).collect();
        format!("the known extensions are {}", hint::list(&known, "and"))
    }

    pub(crate) fn ask_for_language(self, diagnostic: Diagnostic) -> Diagnostic {
        let names = hint::list(&self.names(), "or");
        diagnostic.help(format!("name the language with `--lang`: {names}"))
    }

    /// Each language with its lints, and then `None` with those that all languages have.
    pub(crate) fn lints(
        self,
    ) -> impl Iterator<Item = (Option<&'static dyn Language>, &'static [Lint])> {
        self.iter().map(|language| (Some(language), language.lints())).chain([(None, lint::COMMON)])
    }

    /// In alphabetical order, and each once.
    pub(crate) fn lint_names(self) -> Vec<&'static str> {
        let mut names: Vec<_> =
            self.lints().flat_map(|(_, lints)| lints).map(|lint| lint.name).collect();
        names.sort_unstable();
        names.dedup();
        names
    }

    /// Fails unless some language has a lint called `name`.
    pub(crate) fn expect_lint(self, name: &str) -> Result<(), Failure> {
        let names = self.lint_names();
        if names.contains(&name) {
            return Ok(());
        }
        let help = match hint::nearest(name, names) {
            Some(nearest) => format!("did you mean `{nearest}`?"),
            None => "`esorun explain` lists the lints".to_owned(),
        };
        Err(usage_failure(Diagnostic::error(format!("there is no lint `{name}`")).help(help)))
    }
}

pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|extension| own == *extension))
}
