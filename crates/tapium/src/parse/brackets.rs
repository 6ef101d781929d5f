//! Pairs the ends of loops, tuples and macros, so that one mistake makes one error.

use esorun_core::Limit;
use esorun_core::source::Span;
use esorun_core::store::MeteredVec;

use super::error::{Construct, SyntaxError};
use crate::instruction::Index;

#[derive(Default)]
pub(super) struct Brackets {
    /// What is not yet closed, the innermost last.
    open: MeteredVec<OpenBracket>,
    /// How many of each construct that holds.
    counts: [usize; Construct::COUNT],
    /// How many of each construct an error has dropped. Their closers are no further errors.
    dropped: [usize; Construct::COUNT],
}

#[derive(Clone, Copy)]
pub(super) struct OpenBracket {
    pub(super) construct: Construct,
    pub(super) span: Span,
    /// A loop's first instruction, or the index of a tuple or definition in its table.
    pub(super) index: Index,
}

impl Brackets {
    pub(super) fn open(&mut self, open: OpenBracket) -> Result<(), Limit> {
        self.counts[open.construct as usize] += 1;
        self.open.push(open)
    }

    /// Closes the innermost `closing` if there is one, and gives its index and any error.
    pub(super) fn close(&mut self, closing: Construct) -> (Option<Index>, Option<SyntaxError>) {
        let error = match self.open.last() {
            Some(open) if open.construct == closing => None,
            _ if self.dropped[closing as usize] > 0 => {
                self.dropped[closing as usize] -= 1;
                return (None, None);
            }
            Some(open) => {
                Some(SyntaxError::Crossed { closing, open: open.construct, opened_at: open.span })
            }
            None => Some(SyntaxError::Unopened(closing)),
        };
        while self.counts[closing as usize] > 0
            && let Some(open) = self.pop()
        {
            if open.construct == closing {
                return (Some(open.index), error);
            }
            self.allow_closer(open.construct);
        }
        (None, error)
    }

    /// Accepts one closer of a `construct` that an error kept from being open.
    pub(super) fn allow_closer(&mut self, construct: Construct) {
        self.dropped[construct as usize] += 1;
    }

    pub(super) fn expects_closer(&self, construct: Construct) -> bool {
        self.counts[construct as usize] + self.dropped[construct as usize] > 0
    }

    pub(super) fn is_empty(&self) -> bool {
        self.open.is_empty()
    }

    pub(super) fn pop(&mut self) -> Option<OpenBracket> {
        self.open.pop().inspect(|open| self.counts[open.construct as usize] -= 1)
    }
}
