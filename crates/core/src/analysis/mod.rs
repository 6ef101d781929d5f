//! What can be said of a program without running it: for `esorun check`, editors and the
//! playground.

mod hover;

use std::collections::HashSet;
use std::rc::Rc;

pub use hover::Hover;

use crate::diagnostic::{Diagnostic, Level};
pub use crate::findings::{Definition, Findings, Token, TokenKind};
use crate::load::{LoadError, Loader, explain_limit, explain_rejection};
use crate::meter::Meter;
use crate::report::Report;
use crate::source::{Position, Sources};
use crate::{FailureKind, Language, Options, Source};

/// All that is known of a program's text, even a broken one.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Analysis {
    /// Its text and that of its includes.
    pub sources: Sources,
    /// The edition that was asked for or chosen, if the language has several.
    pub edition: Option<&'static str>,
    /// Every error and then every warning that is not allowed, each in the order of the source.
    pub reports: Vec<Report>,
    /// Why it cannot run, if it cannot.
    pub failure: Option<FailureKind>,
    /// Its tokens in order, if they were asked for.
    pub tokens: Vec<Token>,
    /// Its definitions, in order.
    pub definitions: Vec<Definition>,
}

impl Analysis {
    /// Analyses `source`, leaving out the tokens.
    pub fn new(language: &dyn Language, source: Source, options: &Options) -> Self {
        Self::fill(language, source, options, Findings::default())
    }

    /// Analyses `source` with its tokens, which take tens of bytes for each character.
    pub fn with_tokens(language: &dyn Language, source: Source, options: &Options) -> Self {
        let mut findings = Findings::default();
        findings.tokens = Some(Vec::new());
        Self::fill(language, source, options, findings)
    }

    fn fill(
        language: &dyn Language,
        source: Source,
        options: &Options,
        mut findings: Findings,
    ) -> Self {
        let mut loader = Loader::new(source, options);
        let mut failure = None;
        if let Err(error) = loader.configure(language) {
            failure = Some(error.kind);
            findings.report(*error.diagnostic);
        } else {
            match Meter::new(options).scope(|| language.analyse(&mut loader, &mut findings)) {
                Ok(()) => {}
                Err(LoadError::Rejected(diagnostic)) => findings.report(*diagnostic),
                Err(LoadError::Limit(limit)) => {
                    failure = Some(FailureKind::Limit(limit));
                    findings.report(explain_limit(limit, options));
                }
            }
        }
        loader.lint_shebang(language, &mut findings);
        let loaded = loader.finish();
        let Findings { mut diagnostics, tokens, mut definitions, .. } = findings;
        diagnostics.extend(loaded.remarks);
        diagnostics.retain(|diagnostic| !loaded.options.allows(diagnostic.code));
        let reports = into_reports(diagnostics, &loaded.sources);
        let is_rejected = reports.first().is_some_and(|report| report.level == Level::Error);
        let mut tokens = tokens.unwrap_or_default();
        tokens.sort_by_key(|token| token.span.start);
        definitions.sort_by_key(|definition| definition.span.start);
        Self {
            failure: failure.or(is_rejected.then_some(FailureKind::Rejected)),
            sources: loaded.sources,
            edition: loaded.edition,
            reports,
            tokens,
            definitions,
        }
    }

    /// The token that covers `position`.
    pub fn token_at(&self, position: Position) -> Option<&Token> {
        let after = self.tokens.partition_point(|token| token.span.start <= position);
        self.tokens[..after].last().filter(|token| position < token.span.end)
    }
}

fn into_reports(mut diagnostics: Vec<Diagnostic>, sources: &Sources) -> Vec<Report> {
    let span = |diagnostic: &Diagnostic| diagnostic.primary.as_ref().map(|label| label.span);
    diagnostics.sort_by_key(|each| (each.level != Level::Error, span(each).map(|span| span.start)));
    // A file that is included twice has its mistakes once.
    let mut seen = HashSet::new();
    diagnostics.retain(|diagnostic| {
        let place = span(diagnostic).and_then(|span| {
            sources.code_at(span.start).map(|code| (Rc::as_ptr(code.source()), code.range(span)))
        });
        seen.insert((place, diagnostic.message.clone()))
    });
    let report = |diagnostic: Diagnostic| match diagnostic.level {
        Level::Error => Report::new(explain_rejection(diagnostic, sources), sources),
        _ => Report::new(diagnostic, sources),
    };
    diagnostics.into_iter().map(report).collect()
}
