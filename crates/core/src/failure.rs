use thiserror::Error;

use crate::Limit;
use crate::report::Report;

/// Why a program did not run to its end. It displays as `file:line:column: cause`.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error("{report}")]
#[non_exhaustive]
pub struct Failure {
    /// The class of failure, which decides the exit code.
    pub kind: FailureKind,
    /// The cause and its place in the source.
    pub report: Box<Report>,
}

impl Failure {
    /// Classes a report.
    pub fn new(kind: FailureKind, report: Report) -> Self {
        let report = Box::new(report);
        Self { kind, report }
    }
}

/// The classes of [`Failure`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FailureKind {
    /// An option does not suit the language, or a file could not be read.
    Usage,
    /// The program was rejected before it ran.
    Rejected,
    /// The program did something that its language forbids.
    Fault,
    /// A limit ended the run.
    Limit(Limit),
}
