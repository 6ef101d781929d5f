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

impl esorun_core::Edition for Edition {
    const ALL: &[Self] = &[Self::Tape, Self::Stack, Self::Literal];
    const NAMES: &[&str] = &["tape", "stack", "literal"];
}

impl Edition {
    pub(crate) fn has_stack(self) -> bool {
        self == Self::Stack
    }

    /// Whether a loop runs its body when the pointer's cell holds `cell`.
    #[inline(always)]
    pub(crate) fn loops_on(self, cell: i64) -> bool {
        (cell == 0) == (self == Self::Literal)
    }
}
