use crate::diagnostic::Diagnostic;
use crate::{FailureKind, Limit, Options};

/// Why a program could not be made into a machine.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum LoadError {
    /// It is not a valid program.
    Rejected(Box<Diagnostic>),
    /// Loading it reached a limit.
    Limit(Limit),
}

impl LoadError {
    /// A rejection, from the language's own error type.
    pub fn rejected(cause: impl Into<Diagnostic>) -> Self {
        Self::Rejected(Box::new(cause.into()))
    }
}

impl From<Limit> for LoadError {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

/// Why a program never reached its language's parser.
pub(crate) struct SetupError {
    pub(crate) kind: FailureKind,
    pub(crate) diagnostic: Box<Diagnostic>,
}

impl SetupError {
    pub(super) fn usage(diagnostic: Diagnostic) -> Self {
        Self { kind: FailureKind::Usage, diagnostic: Box::new(diagnostic) }
    }
}

pub(crate) fn explain_limit(limit: Limit, options: &Options) -> Diagnostic {
    limit.explain(options).note("the program was still being loaded")
}
