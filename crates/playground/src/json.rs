//! The core's results as JSON. A place is a line and a column, as in messages.

use esorun_core::report::Report;
use esorun_core::source::{Location, Sources, Span};
use esorun_core::view::View;
use esorun_core::{Failure, FailureKind, Status};
use serde_json::{Value, json};

fn range(start: Option<&Location>, end: Option<&Location>) -> Value {
    let (Some(start), Some(end)) = (start, end) else { return Value::Null };
    json!({ "file": start.file, "start": [start.line, start.column], "end": [end.line, end.column] })
}

pub(crate) fn span(span: impl Into<Option<Span>>, sources: &Sources) -> Value {
    let Some(span) = span.into() else { return Value::Null };
    range(sources.locate(span).as_ref(), sources.locate_end(span).as_ref())
}

pub(crate) fn report(report: &Report) -> Value {
    json!({
        "level": report.level.name(),
        "code": report.code,
        "message": report.message,
        "notes": report.notes,
        "helps": report.helps,
        "range": range(report.location.as_ref(), report.end.as_ref()),
    })
}

pub(crate) fn failure(failure: &Failure) -> Value {
    let kind = match failure.kind {
        FailureKind::Fault => "fault",
        FailureKind::Limit(_) => "limit",
        _ => "rejected",
    };
    let mut report = Report::clone(&failure.report);
    if kind == "limit" {
        // These advise options of the command line.
        report.helps.clear();
    }
    json!({ "kind": kind, "report": self::report(&report) })
}

pub(crate) fn status(status: Status) -> &'static str {
    match status {
        Status::Running => "running",
        Status::NeedsInput => "waiting",
        Status::Ended => "ended",
    }
}

/// Lines of pairs of a text and its tone.
pub(crate) fn view(view: &View) -> Value {
    let lines = view.lines().iter().map(|line| {
        let segments = line.segments().iter();
        segments
            .map(|it| json!([it.text, format!("{:?}", it.tone).to_lowercase()]))
            .collect::<Value>()
    });
    lines.collect()
}
