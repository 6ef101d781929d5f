//! What must hold for the analysis of any text.

use esorun_core::analysis::Analysis;
use esorun_core::diagnostic::Level;
use esorun_core::{FailureKind, Language, Options, Run, Source, lint};

pub(crate) fn check(language: &dyn Language, text: &str, options: &Options) {
    let source = || Source::new("program", text);
    let analysis = Analysis::with_tokens(language, source(), options);
    let is_limit = |kind| matches!(kind, Some(FailureKind::Limit(_)));
    let loaded = Run::load(language, source(), options);
    let failure = loaded.as_ref().err().map(|failure| failure.kind);
    if is_limit(failure) || is_limit(analysis.failure) {
        return;
    }
    assert_eq!(analysis.failure, failure, "the analysis and the parser agree: {analysis:#?}");
    if let Ok(run) = &loaded {
        assert_eq!(analysis.edition, run.edition(), "they choose the same edition");
    }
    let without_tokens = Analysis::new(language, source(), options);
    assert_eq!(without_tokens.reports, analysis.reports, "tokens change no report");
    for report in analysis.reports.iter().filter(|report| report.level == Level::Warning) {
        let mut lints = language.lints().iter().chain(lint::COMMON);
        let is_listed = report.code.is_none_or(|code| lints.any(|lint| lint.name == code));
        assert!(is_listed && report.location.is_some(), "a lint is listed and placed: {report:?}");
    }
    for pair in analysis.tokens.windows(2) {
        assert!(pair[0].span.end <= pair[1].span.start, "tokens do not overlap: {pair:?}");
    }
    for token in &analysis.tokens {
        let length = token.span.end.since(token.span.start);
        let is_exact = length > 0 && analysis.sources.text(token.span).len() == length;
        assert!(is_exact, "a token is whole characters of one file: {token:?}");
        assert!(token.instruction.is_none_or(|info| info.is_in(analysis.edition)), "{token:?}");
    }
}
