//! The result of a case. All text here is escaped, and has no line break.

use std::fmt;
use std::time::Duration;

use esorun_core::escape;

pub(crate) struct Verdict {
    pub(crate) name: String,
    pub(crate) program: String,
    pub(crate) time: Duration,
    /// What blessing did, such as "wrote cat.tap.out".
    pub(crate) changes: Vec<String>,
    /// Why the case failed, if it did.
    pub(crate) problems: Vec<Problem>,
    /// A shell command that runs a failed case.
    pub(crate) command: Option<String>,
    /// What looks like a mistake, though the case may pass.
    pub(crate) warnings: Vec<String>,
}

/// `text` as every report may show it.
pub(crate) fn safe(text: impl fmt::Display) -> String {
    escape::ci_commands(&escape::text(&text.to_string())).into_owned()
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum CaseStatus {
    Passed,
    Blessed,
    Failed,
}

pub(crate) struct Problem {
    pub(crate) message: String,
    /// A unified diff.
    pub(crate) diff: Vec<String>,
    pub(crate) help: Option<String>,
}

impl Problem {
    pub(crate) fn new(message: impl fmt::Display) -> Self {
        Self { message: safe(message), diff: Vec::new(), help: None }
    }

    pub(crate) fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }
}

impl Verdict {
    pub(crate) fn new(name: String, program: String) -> Self {
        let (changes, problems, warnings) = Default::default();
        Self { name, program, time: Duration::ZERO, changes, problems, command: None, warnings }
    }

    pub(crate) fn status(&self) -> CaseStatus {
        match (self.problems.is_empty(), self.changes.is_empty()) {
            (false, _) => CaseStatus::Failed,
            (true, false) => CaseStatus::Blessed,
            (true, true) => CaseStatus::Passed,
        }
    }

    /// Why the case failed, on one line.
    pub(crate) fn cause(&self) -> String {
        let messages: Vec<&str> = self.problems.iter().map(|p| p.message.as_str()).collect();
        messages.join("; ")
    }

    /// All that there is to say about a failure, a line at a time.
    pub(crate) fn details(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for Problem { message, diff, help } in &self.problems {
            lines.push(format!("error: {message}"));
            lines.extend(diff.iter().cloned());
            lines.extend(help.iter().map(|help| format!("help: {help}")));
        }
        lines.extend(self.command.iter().map(|command| format!("to reproduce: {command}")));
        lines
    }
}

/// How many cases had each result. It displays as `3 passed, 1 failed`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// Those that matched their snapshots.
    pub passed: usize,
    /// Those whose snapshots were written or changed.
    pub blessed: usize,
    /// The rest.
    pub failed: usize,
}

impl Summary {
    pub(crate) fn of(verdicts: &[Verdict]) -> Self {
        let count = |status| verdicts.iter().filter(|verdict| verdict.status() == status).count();
        Self {
            passed: count(CaseStatus::Passed),
            blessed: count(CaseStatus::Blessed),
            failed: count(CaseStatus::Failed),
        }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} passed, {} failed", self.passed, self.failed)?;
        if self.blessed > 0 { write!(f, ", {} blessed", self.blessed) } else { Ok(()) }
    }
}
