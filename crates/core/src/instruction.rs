//! A language's table of instructions.

/// One row of a language's table of instructions. Editors and the playground show it, and a test
/// checks the card and the manual against it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct InstructionInfo {
    /// How the instruction is written.
    pub spelling: &'static str,
    /// The editions in which it has this meaning. Empty means all.
    pub editions: &'static [&'static str],
    /// A line on its meaning, with code in backticks.
    pub meaning: &'static str,
}

impl InstructionInfo {
    /// An instruction of every edition.
    pub const fn new(spelling: &'static str, meaning: &'static str) -> Self {
        Self { spelling, editions: &[], meaning }
    }

    /// Restricts the row to `editions`.
    pub const fn only_in(self, editions: &'static [&'static str]) -> Self {
        Self { editions, ..self }
    }

    /// Whether the row holds in `edition`.
    pub fn is_in(&self, edition: Option<&str>) -> bool {
        self.editions.is_empty() || edition.is_some_and(|name| self.editions.contains(&name))
    }
}
