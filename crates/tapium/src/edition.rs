//! The three readings of the language.

/// A reading of the language, which the parser and the machine consult.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Edition {
    /// The first specification, with braces that loop while the cell is not zero.
    Tape,
    /// The later specification: square brackets loop, and there are a stack and regions.
    Stack,
    /// The first specification as it is written: braces loop while the cell is zero.
    Literal,
}

impl Edition {
    pub(crate) const NAMES: &[&str] =
        &[Self::Tape.name(), Self::Stack.name(), Self::Literal.name()];

    pub(crate) fn named(name: &str) -> Option<Self> {
        [Self::Tape, Self::Stack, Self::Literal].into_iter().find(|edition| edition.name() == name)
    }

    pub(crate) const fn name(self) -> &'static str {
        match self {
            Self::Tape => "tape",
            Self::Stack => "stack",
            Self::Literal => "literal",
        }
    }

    pub(crate) fn has_stack(self) -> bool {
        self == Self::Stack
    }

    /// Whether a loop runs its body when the pointer's cell holds `cell`.
    #[inline(always)]
    pub(crate) fn loops_on(self, cell: i64) -> bool {
        (cell == 0) == (self == Self::Literal)
    }
}
