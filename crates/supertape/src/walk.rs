use std::mem;

use esorun_core::Limit;
use esorun_core::int::Int;
use esorun_core::store::MeteredVec;

use crate::cell::{Cell, Origin};
use crate::tape::{Kind, Tape};
use crate::tree::Tree;

/// What a walk meets.
pub(crate) enum Visit {
    Enter(Kind),
    Value(Int, Option<Origin>),
    Leave(Kind),
}

/// A walk through a tape and all that is in it, in written order.
pub(crate) struct Walk<'a> {
    tree: &'a Tree,
    place: Option<Place<'a>>,
    outer: MeteredVec<Place<'a>>,
}

struct Place<'a> {
    tape: &'a Tape,
    index: usize,
    is_negated: bool,
}

impl<'a> Walk<'a> {
    /// A walk that has just entered `tape`.
    pub(crate) fn new(tree: &'a Tree, tape: &'a Tape) -> Self {
        let place = Some(Place { tape, index: 0, is_negated: tape.is_negated });
        Self { tree, place, outer: MeteredVec::new() }
    }

    #[inline]
    pub(crate) fn next(&mut self) -> Result<Option<Visit>, Limit> {
        let Some(place) = &mut self.place else {
            return Ok(None);
        };
        let cell = place.tape.get(place.index);
        place.index += 1;
        if let Some((value, origin)) = cell.and_then(Cell::as_value) {
            let value = if place.is_negated { value.negated()? } else { value };
            Ok(Some(Visit::Value(value, origin)))
        } else if let Some(tape) = cell.and_then(|cell| self.tree.tape_in(cell)) {
            let inner = Place { tape, index: 0, is_negated: place.is_negated != tape.is_negated };
            self.outer.push(mem::replace(place, inner))?;
            Ok(Some(Visit::Enter(tape.kind)))
        } else {
            let kind = place.tape.kind;
            self.place = self.outer.pop();
            Ok(Some(Visit::Leave(kind)))
        }
    }
}
