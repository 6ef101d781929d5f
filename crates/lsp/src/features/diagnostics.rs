//! Errors and lints, and their quick fixes.

use std::iter;

use esorun_core::diagnostic::Level;
use esorun_core::report::Report;
use lsp_types::{
    CodeAction, CodeActionKind, CodeActionParams, CodeActionResponse, Diagnostic,
    DiagnosticRelatedInformation, DiagnosticSeverity, NumberOrString, TextEdit, WorkspaceEdit,
};

use crate::program::Program;
use crate::workspace::Workspace;

/// Editors show no more than this for one file, and each is sent again after every edit.
const MOST_DIAGNOSTICS: usize = 1_000;

pub(crate) fn all(program: &Program) -> Vec<Diagnostic> {
    let reports = program.analysis.reports.iter().take(MOST_DIAGNOSTICS);
    reports.map(|report| diagnostic(program, report)).collect()
}

pub(crate) fn fixes(workspace: &Workspace, params: CodeActionParams) -> Option<CodeActionResponse> {
    let program = workspace.program(&params.text_document.uri)?;
    let is_wanted = |kind: &CodeActionKind| matches!(kind.as_str(), "" | "quickfix");
    if params.context.only.is_some_and(|kinds| !kinds.iter().any(is_wanted)) {
        return None;
    }
    let actions = program.analysis.reports.iter().filter_map(|report| {
        let (fix, range) = (report.fix.as_ref()?, program.range(report.span?)?);
        if range.end < params.range.start || params.range.end < range.start {
            return None;
        }
        let target = program.location(fix.span);
        let edits = [(target.uri, vec![TextEdit::new(target.range, fix.replacement.clone())])];
        let action = CodeAction {
            title: capitalised(&fix.title),
            kind: Some(CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![diagnostic(program, report)]),
            edit: Some(WorkspaceEdit::new(edits.into())),
            is_preferred: Some(true),
            ..CodeAction::default()
        };
        Some(action.into())
    });
    Some(actions.collect())
}

/// A report about an included file is shown at the include that leads there.
fn diagnostic(program: &Program, report: &Report) -> Diagnostic {
    let range = report.span.and_then(|span| {
        let includes = program.analysis.sources.include_chain(span.start);
        iter::once(span).chain(includes).find_map(|span| program.range(span))
    });
    let elsewhere = report.span.filter(|&span| !program.is_in_main(span));
    let related = (elsewhere.map(|span| (span, "in this included file")).into_iter())
        .chain(report.related.iter().map(|label| (label.span, &*label.text)))
        .map(|(span, text)| DiagnosticRelatedInformation {
            location: program.location(span),
            message: text.to_owned(),
        });
    Diagnostic {
        range: range.unwrap_or_default(),
        severity: Some(match report.level {
            Level::Error => DiagnosticSeverity::ERROR,
            Level::Warning => DiagnosticSeverity::WARNING,
            _ => DiagnosticSeverity::INFORMATION,
        }),
        code: report.code.map(|name| NumberOrString::String(name.to_owned())),
        source: Some("esorun".to_owned()),
        message: message(report, elsewhere.is_some()),
        related_information: Some(related.collect::<Vec<_>>()).filter(|all| !all.is_empty()),
        ..Diagnostic::default()
    }
}

fn message(report: &Report, with_location: bool) -> String {
    let headline = if with_location { report.to_string() } else { report.message.clone() };
    let markers = report.excerpts.iter().flat_map(|excerpt| &excerpt.markers);
    let labels = markers.filter(|marker| marker.is_primary && !marker.label.is_empty());
    let lines = iter::once(headline)
        .chain(labels.map(|marker| marker.label.clone()))
        .chain(report.notes.iter().map(|note| format!("note: {note}")))
        .chain(report.helps.iter().map(|help| format!("help: {help}")));
    lines.collect::<Vec<_>>().join("\n")
}

fn capitalised(title: &str) -> String {
    let mut chars = title.chars();
    chars.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(chars).collect()
}
