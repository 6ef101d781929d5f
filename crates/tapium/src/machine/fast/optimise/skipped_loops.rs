//! Where the interpreter has skipped loops.
//!
//! A solved loop runs even when the real one would be skipped, so its cells must be on the tape. Near
//! cell 0 they may not be, and such a loop has to keep its branch.

use esorun_core::store::MeteredVec;
use tapium_ir::Offset;

use crate::instruction::Index;

/// For each loop's first instruction, the lowest cell on which it was skipped, if that is low.
#[derive(Default)]
pub(crate) struct SkippedLoops(MeteredVec<u8>);

impl SkippedLoops {
    pub(crate) fn note(&mut self, start: usize, pointer: u64) {
        // Without room for it, the program is only slower.
        if let Ok(pointer) = u8::try_from(pointer)
            && (start < self.0.len() || self.0.resize(start + 1, u8::MAX).is_ok())
        {
            self.0[start] = self.0[start].min(pointer);
        }
    }

    /// Whether the loop at `start`, whose body goes as far as `left`, was skipped where it would
    /// have left the tape.
    pub(super) fn avoided_fault(&self, start: Index, left: Offset) -> bool {
        self.0.get(start as usize).is_some_and(|&low| low < u8::MAX && Offset::from(low) + left < 0)
    }
}
