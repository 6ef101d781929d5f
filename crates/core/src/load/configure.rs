//! Checks the options and the `#!` line against a language, before its parser runs.

use super::{Loader, SetupError, shebang};
use crate::diagnostic::Diagnostic;
use crate::findings::Findings;
use crate::source::{MAX_SIZE, SourceError};
use crate::{FailureKind, Language, hint};

impl Loader<'_> {
    /// Takes in the `#!` line, and checks the options against `language`.
    pub(crate) fn configure<L>(&mut self, language: &L) -> Result<(), SetupError>
    where
        L: Language + ?Sized,
    {
        let source = self.main.source();
        if source.text().len() > MAX_SIZE {
            let diagnostic = Box::new(SourceError::TooLarge { path: source.path().into() }.into());
            return Err(SetupError { kind: FailureKind::Rejected, diagnostic });
        }
        let span = self.main.shebang_span();
        let edition_span = self.options.edition.is_none().then_some(span);
        if let Some(line) = source.shebang() {
            let is_ours = line.lang().is_none_or(|name| language.is_named(name));
            shebang::apply(&line, is_ours, self.options.to_mut())
                .map_err(|error| SetupError::usage(error.at(span, "")))?;
        }
        if let Some(name) = &self.options.edition {
            let found = find_edition(language, name);
            self.requested_edition =
                Some(found.map_err(|error| SetupError::usage(error.at(edition_span, "")))?);
        }
        self.edition = self.requested_edition.or(language.editions().first().copied());
        Ok(())
    }

    pub(crate) fn lint_shebang(&self, language: &dyn Language, findings: &mut Findings) {
        if let Some(line) = self.main.source().shebang() {
            shebang::lint(&line, self.main.shebang_span(), language.lints(), findings);
        }
    }
}

fn find_edition<L: Language + ?Sized>(
    language: &L,
    name: &str,
) -> Result<&'static str, Box<Diagnostic>> {
    let editions = language.editions();
    let found = editions.iter().find(|known| known.eq_ignore_ascii_case(name));
    found.copied().ok_or_else(|| {
        Box::new(Diagnostic::error(format!("{} has no edition `{name}`", language.title())).help(
            match editions {
                [] => "it has only one edition, so leave out `--edition`".to_owned(),
                _ => format!("its editions are {}", hint::list(editions, "and")),
            },
        ))
    })
}
