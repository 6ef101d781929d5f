use std::io;

use super::Formatter;
use crate::Summary;
use crate::verdict::{CaseStatus, Verdict};

pub(super) struct Tap;

impl Formatter for Tap {
    fn opening(&self, cases: usize) -> String {
        format!("TAP version 13\n1..{cases}\n")
    }

    fn entry(&self, number: usize, verdict: &Verdict) -> String {
        let result = if verdict.status() == CaseStatus::Failed { "not ok" } else { "ok" };
        // A file called `x # TODO` must not excuse its own failure.
        let name = verdict.name.replace('\\', "\\\\").replace('#', "\\#");
        // Comments, because a program's output could end a YAML block.
        let comments = verdict.changes.iter().cloned().chain(verdict.details());
        let comments: String = comments.map(|comment| format!("# {comment}\n")).collect();
        format!("{result} {number} - {name}\n{comments}")
    }

    fn closing(&self, verdicts: &[Verdict], _: &[String]) -> io::Result<String> {
        Ok(format!("# {}\n", Summary::of(verdicts)))
    }
}
