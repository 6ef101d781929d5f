//! The events of `--trace=json` and `check --format json`. Their fields are a stable interface.

use esorun_core::machine::FieldValue;
use esorun_core::report::Report;
use esorun_core::source::Location;
use esorun_core::view::View;
use esorun_core::{Step, escape};
use serde_json::{Map, Value, json};

use super::stats::Stats;

pub(crate) fn step(step: &Step) -> Value {
    let state = step.state.iter().chain(&step.taken).map(|field| {
        let value = match &field.value {
            FieldValue::Number(number) => json!(number),
            FieldValue::Text(text) => json!(escape::text(text)),
        };
        (field.name.to_owned(), value)
    });
    let (file, line, column) = parts(step.location.as_ref());
    json!({
        "event": "step",
        "step": step.number,
        "file": file,
        "line": line,
        "column": column,
        "instruction": escape::text(&step.instruction),
        "state": state.collect::<Map<_, _>>(),
    })
}

/// Only a lint has the fields of [`finding`], since stored snapshots hold other reports.
pub(crate) fn report(report: &Report) -> Value {
    if report.code.is_some() { with_code_and_end(report) } else { basic_report(report) }
}

/// A report of `esorun check` on `program`, which is its file if it has no location.
pub(crate) fn finding(report: &Report, program: &str) -> Value {
    let mut event = with_code_and_end(report);
    if report.location.is_none() {
        event["file"] = json!(program);
    }
    event
}

fn with_code_and_end(report: &Report) -> Value {
    let (mut event, (_, line, column)) = (basic_report(report), parts(report.end.as_ref()));
    event["code"] = json!(report.code);
    event["end_line"] = json!(line);
    event["end_column"] = json!(column);
    event
}

fn basic_report(report: &Report) -> Value {
    let (file, line, column) = parts(report.location.as_ref());
    json!({
        "event": report.level.name(),
        "message": report.message,
        "file": file,
        "line": line,
        "column": column,
        "notes": report.notes,
        "helps": report.helps,
    })
}

pub(crate) fn view(view: &View) -> Value {
    let lines: Vec<String> = view.lines().iter().map(ToString::to_string).collect();
    json!({ "event": "picture", "lines": lines })
}

pub(crate) fn stats(stats: &Stats) -> Value {
    json!({
        "event": "stats",
        "steps": stats.steps,
        "seconds": stats.cost.map(|(time, _)| time.as_secs_f64()),
        "peak_memory": stats.cost.map(|(_, bytes)| bytes),
    })
}

fn parts(location: Option<&Location>) -> (Option<String>, Option<usize>, Option<usize>) {
    let file = location.map(|at| escape::text(&at.file).into_owned());
    (file, location.map(|at| at.line), location.map(|at| at.column))
}
