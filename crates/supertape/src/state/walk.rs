//! Visits nested tapes without recursion.

use esorun_core::Limit;
use esorun_core::int::Int;
use esorun_core::store::MeteredVec;

use super::cell::{Cell, PackedSpan};
use super::tape::{Tape, TapeKind};
use super::tree::Tree;

/// What a walk meets.
pub(crate) enum Visit {
    Enter(TapeKind),
    Value(Int, Option<PackedSpan>),
    Leave(TapeKind),
}

/// A walk through a cell and all that is in it, in written order.
pub(crate) struct Walk<'a> {
    tree: &'a Tree,
    first: Option<&'a Cell>,
    /// Whether the cells of the innermost tape are stored negated.
    is_negated: bool,
    /// The tapes entered and not left, each with the index of its next cell.
    path: MeteredVec<(&'a Tape, usize)>,
}

impl<'a> Walk<'a> {
    pub(crate) fn new(tree: &'a Tree, cell: &'a Cell, is_negated: bool) -> Self {
        Self { tree, first: Some(cell), is_negated, path: MeteredVec::new() }
    }

    #[inline]
    pub(crate) fn next(&mut self) -> Result<Option<Visit>, Limit> {
        let cell = match self.path.last_mut() {
            Some((tape, index)) => tape.get(*index).inspect(|_| *index += 1),
            None => self.first.take(),
        };
        if let Some((value, origin)) = cell.and_then(Cell::as_value) {
            let value = if self.is_negated { value.negated()? } else { value };
            Ok(Some(Visit::Value(value, origin)))
        } else if let Some(tape) = cell.and_then(|cell| self.tree.tape_in(cell)) {
            self.path.push((tape, 0))?;
            self.is_negated ^= tape.is_negated;
            Ok(Some(Visit::Enter(tape.kind)))
        } else {
            Ok(self.path.pop().map(|(tape, _)| {
                self.is_negated ^= tape.is_negated;
                Visit::Leave(tape.kind)
            }))
        }
    }
}
