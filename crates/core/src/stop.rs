use crate::Limit;
use crate::diagnostic::Diagnostic;

/// Why a machine stopped before its budget ran out.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Stop {
    /// Nothing was left to run. This is not a step.
    Finished,
    /// The next instruction waits for input. This is not a step.
    NeedsInput,
    /// This step ended the program.
    Halted,
    /// This step did something that the language forbids.
    Fault(Box<Diagnostic>),
    /// This step was refused or cut short.
    Limit(Limit),
}

impl Stop {
    /// A fault, from the language's own error type.
    #[cold]
    pub fn fault(cause: impl Into<Diagnostic>) -> Self {
        Self::Fault(Box::new(cause.into()))
    }

    /// Whether the instruction that stopped the machine counts as a step.
    #[inline]
    pub fn is_step(&self) -> bool {
        !matches!(self, Self::Finished | Self::NeedsInput)
    }
}

impl From<Limit> for Stop {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}
