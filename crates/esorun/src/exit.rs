//! Exit codes, and which one an error gets.

use std::io::{self, ErrorKind};
use std::process::ExitCode;

use esorun_core::diagnostic::Diagnostic;
use esorun_core::report::Report;
use esorun_core::{Failure, FailureKind, hint};

/// How the command ended. Scripts rely on the numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Exit {
    Success = 0,
    Fault = 1,
    Usage = 2,
    Rejected = 3,
    Limit = 4,
}

impl From<FailureKind> for Exit {
    fn from(kind: FailureKind) -> Self {
        match kind {
            FailureKind::Fault => Self::Fault,
            FailureKind::Rejected => Self::Rejected,
            FailureKind::Limit(_) => Self::Limit,
            _ => Self::Usage,
        }
    }
}

impl From<Exit> for ExitCode {
    fn from(exit: Exit) -> Self {
        Self::from(exit as u8)
    }
}

/// A mistake in the way esorun was called.
pub(crate) fn usage_failure(diagnostic: Diagnostic) -> Failure {
    Failure::new(FailureKind::Usage, Report::from(diagnostic))
}

/// The exit code for `error`, and what to tell the user.
pub(crate) fn explain(error: anyhow::Error) -> (Exit, Option<Report>) {
    match error.downcast::<Failure>() {
        Ok(failure) => (failure.kind.into(), Some(*failure.report)),
        Err(error) if is_closed_pipe(&error) => (Exit::Success, None),
        Err(error) => (Exit::Usage, Some(Diagnostic::error(describe(&error)).into())),
    }
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    (error.downcast_ref::<io::Error>()).is_some_and(|error| error.kind() == ErrorKind::BrokenPipe)
}

/// The error and its causes, on one line.
pub(crate) fn describe(error: &anyhow::Error) -> String {
    let worded = error.chain().map(|cause| match cause.downcast_ref::<io::Error>() {
        Some(error) => hint::io_error(error),
        None => cause.to_string(),
    });
    worded.collect::<Vec<_>>().join(": ")
}
