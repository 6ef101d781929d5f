use std::io;

use anstyle::{AnsiColor, Style};

use super::Formatter;
use crate::Summary;
use crate::verdict::{CaseStatus, Verdict};

const GOOD: Style = AnsiColor::Green.on_default();
const BAD: Style = AnsiColor::Red.on_default();
const CHANGED: Style = AnsiColor::Yellow.on_default();
const ASIDE: Style = AnsiColor::Cyan.on_default();

pub(super) struct Pretty;

impl Formatter for Pretty {
    fn entry(&self, _: usize, verdict: &Verdict) -> String {
        let (style, word) = match verdict.status() {
            CaseStatus::Passed => (GOOD, "ok"),
            CaseStatus::Blessed => (CHANGED, "blessed"),
            CaseStatus::Failed => (BAD.bold(), "FAILED"),
        };
        let changes = match verdict.changes.as_slice() {
            [] => String::new(),
            changes => format!(": {}", changes.join(", ")),
        };
        format!("{style}{word:7}{style:#} {}{changes}\n", verdict.name)
    }

    fn closing(&self, verdicts: &[Verdict], _: &[String]) -> io::Result<String> {
        let mut text = String::new();
        for verdict in verdicts.iter().filter(|verdict| verdict.status() == CaseStatus::Failed) {
            text += "\n";
            text += &line(Style::new().bold(), &format!("==== {} ====", verdict.name));
            text.extend(verdict.details().iter().map(|detail| line(style_of(detail), detail)));
        }
        let summary = Summary::of(verdicts);
        let style = if summary.failed == 0 { GOOD } else { BAD };
        Ok(text + "\n" + &line(style.bold(), &summary.to_string()))
    }
}

fn style_of(detail: &str) -> Style {
    match detail.as_bytes() {
        [b'-', ..] => BAD,
        [b'+', ..] => GOOD,
        [b'@' | b'\\', ..] => ASIDE,
        _ if detail.starts_with("error:") => Style::new().bold(),
        _ => Style::new(),
    }
}

fn line(style: Style, text: &str) -> String {
    format!("{style}{text}{style:#}\n")
}
