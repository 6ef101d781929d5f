use esorun_core::Limit;
use esorun_core::store::MeteredVec;

use super::tape::Tape;

/// A tape with its pointer, and a stack. The editions without regions run on a single one.
#[derive(Clone, Debug, Default)]
pub(crate) struct Region {
    pub(crate) tape: Tape,
    pub(crate) stack: MeteredVec<i64>,
}

impl Region {
    /// A new region that begins with copies of `count` cells, from this one's pointer on.
    pub(crate) fn child(&self, count: usize) -> Result<Self, Limit> {
        let mut child = Self::default();
        child.tape.copy_from(&self.tape, count)?;
        Ok(child)
    }
}
