//! Evaluated stacks, whose items count as being on the code stack without being copied there.
//!
//! Most code only ever runs, so it is read where it lies. It is copied when a command could treat
//! it as data. There are uncopied items only while the code stack is not the current stack.

use std::mem;

use esorun_core::Limit;
use esorun_core::meter::work;
use esorun_core::source::Span;

use super::{Stack, State, Token};

/// A stack that was evaluated. The call ends when its last item has been taken.
#[derive(Clone)]
pub(crate) struct Call {
    pub(crate) routine: Stack,
    /// The number of items on the code stack below those of the routine.
    pub(crate) floor: usize,
    /// The command that evaluated it.
    pub(crate) site: Option<Span>,
}

impl State {
    /// Puts the items of `routine` on the code stack.
    #[inline(always)]
    pub(crate) fn call(&mut self, routine: Stack, site: Option<Span>) -> Result<(), Limit> {
        let floor = self.code_depth();
        self.end_calls(floor);
        self.calls.reserve(1)?;
        if self.is_code_current || !routine.is_one_chunk() {
            self.copy_routines()?;
            routine.unwrap_onto(self.copied_code())?;
        } else {
            self.uncopied += routine.len();
        }
        self.calls.push(Call { routine, floor, site })
    }

    /// Forgets the calls that have no item left on a code stack of `depth` items.
    pub(crate) fn end_calls(&mut self, depth: usize) {
        while self.calls.last().is_some_and(|call| call.floor >= depth) {
            self.calls.pop();
        }
    }

    pub(super) fn uncopied_item(&self, index: usize) -> &Token {
        let call = &self.calls[self.calls.partition_point(|call| call.floor <= index) - 1];
        &call.routine.top_chunk()[index - call.floor]
    }

    /// Copies all uncopied items to the code stack.
    pub(super) fn copy_routines(&mut self) -> Result<(), Limit> {
        if self.uncopied == 0 { Ok(()) } else { self.copy_uncopied() }
    }

    #[inline(never)]
    fn copy_uncopied(&mut self) -> Result<(), Limit> {
        self.other.reserve(self.uncopied)?;
        let copied = self.other.len();
        let depth = copied + mem::take(&mut self.uncopied);
        let count = self.calls.iter().rev().take_while(|call| call.floor >= copied).count();
        let mut calls = self.calls[self.calls.len() - count..].iter().peekable();
        while let Some(call) = calls.next() {
            let end = calls.peek().map_or(depth, |inner| inner.floor);
            self.other.extend_from_slice(&call.routine.top_chunk()[..end - call.floor])?;
        }
        work::note((depth - copied) * size_of::<Token>());
        Ok(())
    }
}
