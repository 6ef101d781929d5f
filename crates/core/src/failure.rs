use thiserror::Error;

use crate::diagnostic::Diagnostic;
use crate::report::Report;
use crate::size::Size;
use crate::source::SourceError;
use crate::{Limit, Options};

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
    /// A failure of `kind`, which `report` explains.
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

impl From<SourceError> for Failure {
    fn from(error: SourceError) -> Self {
        let kind = match error {
            SourceError::Unreadable { .. } => FailureKind::Usage,
            _ => FailureKind::Rejected,
        };
        Self::new(kind, Report::from(Diagnostic::from(error)))
    }
}

impl Limit {
    /// Names the limit, its value and the way to raise it.
    pub fn explain(self, options: &Options) -> Diagnostic {
        let (kind, value, flag) = match self {
            Self::Steps => {
                let steps = options.max_steps.unwrap_or(u64::MAX);
                ("step", steps.to_string(), "--max-steps")
            }
            Self::Memory => ("memory", Size(options.max_memory).to_string(), "--max-memory"),
            Self::Time => {
                let timeout = options.timeout.unwrap_or_default();
                ("time", format!("{timeout:?}"), "--timeout")
            }
            Self::Interrupt => return Diagnostic::error(self),
            Self::SystemMemory => {
                let Some(system) = &options.system_memory else {
                    return Diagnostic::error(self);
                };
                let (cause, bytes) = (&system.cause, Size(system.bytes));
                return Diagnostic::error(self)
                    .note(format!("{cause} lets a program hold {bytes}"))
                    .help("give esorun more memory; raising `--max-memory` will not help");
            }
        };
        Diagnostic::error(format!("the {kind} limit of {value} was reached"))
            .help(format!("raise `{flag}` to let the program go further"))
    }
}
