use std::io;

use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};

use super::Formatter;
use crate::verdict::{CaseStatus, Verdict};

pub(super) struct Junit;

impl Formatter for Junit {
    fn closing(&self, verdicts: &[Verdict], _: &[String]) -> io::Result<String> {
        let mut suite = TestSuite::new("esorun");
        suite.add_test_cases(verdicts.iter().map(case));
        suite.set_time(verdicts.iter().map(|verdict| verdict.time).sum());
        let mut report = quick_junit::Report::new("esorun test");
        report.add_test_suite(suite);
        report.to_string().map_err(io::Error::other)
    }
}

fn case(verdict: &Verdict) -> TestCase {
    let mut status = TestCaseStatus::success();
    if verdict.status() == CaseStatus::Failed {
        status = TestCaseStatus::non_success(NonSuccessKind::Failure);
        status.set_message(verdict.cause()).set_description(verdict.details().join("\n"));
    }
    let mut case = TestCase::new(&verdict.name, status);
    case.set_classname(&verdict.program).set_time(verdict.time);
    if !verdict.changes.is_empty() {
        case.set_system_out(verdict.changes.join("\n"));
    }
    case
}
