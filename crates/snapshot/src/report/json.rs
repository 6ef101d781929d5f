use std::io;

use serde_json::{Value, json};

use super::Formatter;
use crate::Summary;
use crate::verdict::{CaseStatus, Problem, Verdict};

pub(super) struct Json;

impl Formatter for Json {
    fn closing(&self, verdicts: &[Verdict], warnings: &[String]) -> io::Result<String> {
        let Summary { passed, blessed, failed } = Summary::of(verdicts);
        let report = json!({
            "passed": passed,
            "failed": failed,
            "blessed": blessed,
            "warnings": warnings,
            "cases": verdicts.iter().map(case).collect::<Value>(),
        });
        Ok(format!("{report:#}\n"))
    }
}

fn case(verdict: &Verdict) -> Value {
    let problem = |Problem { message, diff, help }: &_| json!({ "message": message, "diff": diff, "help": help });
    json!({
        "name": verdict.name,
        "program": verdict.program,
        "status": match verdict.status() {
            CaseStatus::Passed => "passed",
            CaseStatus::Blessed => "blessed",
            CaseStatus::Failed => "failed",
        },
        "changes": verdict.changes,
        "problems": verdict.problems.iter().map(problem).collect::<Value>(),
        "command": verdict.command,
    })
}
