use super::{Stack, Tape};

/// A region that has held more cells or items than this is not used again.
const MAX_REUSED: usize = 64;

/// A tape with its pointer, and a stack. The editions without regions run on a single one.
#[derive(Clone, Debug, Default)]
pub(crate) struct Region {
    pub(crate) tape: Tape,
    pub(crate) stack: Stack<i64>,
}

impl Region {
    /// An empty region with this one's storage, if that is small.
    pub(crate) fn emptied(mut self) -> Option<Self> {
        self.stack.truncate(0);
        (self.tape.stored().max(self.stack.room()) <= MAX_REUSED).then(|| {
            self.tape.clear();
            self
        })
    }
}
