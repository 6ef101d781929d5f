use thiserror::Error;

use crate::Options;
use crate::diagnostic::Diagnostic;
use crate::size::Size;

/// Something outside the program that ended its run.
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// [`Options::max_steps`] steps were taken.
    #[error("the step limit was reached")]
    Steps,
    /// The program asked for more than [`Options::max_memory`].
    #[error("the memory limit was reached")]
    Memory,
    /// [`Options::timeout`] ran out.
    #[error("the time limit was reached")]
    Time,
    /// [`Options::interrupt`] was raised.
    #[error("interrupted")]
    Interrupt,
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
        };
        Diagnostic::error(format!("the {kind} limit of {value} was reached"))
            .help(format!("raise `{flag}` to let the program go further"))
    }
}
