//! The stack, the input, the output, the calls and the tuples. Each is a cursor in the context, and is
//! named by its offset there.

use cranelift_codegen::ir::Value;
use cranelift_codegen::ir::condcodes::IntCC;

use super::{Bailout, Emitter, Facts};
use crate::context::{AT, END, START, item_bytes};

impl Emitter<'_> {
    /// As [`Self::field`], but from a register if it is in one.
    pub(super) fn known_field(&mut self, offset: usize, facts: &mut Facts) -> Value {
        if let Some(&(_, value)) = facts.fields.iter().rfind(|known| known.0 == offset) {
            return value;
        }
        let value = self.field(offset);
        facts.fields.push((offset, value));
        value
    }

    pub(super) fn place(&mut self, cursor: usize, facts: &mut Facts) -> Value {
        self.known_field(cursor + AT, facts)
    }

    pub(super) fn set_place(&mut self, cursor: usize, at: Value, facts: &mut Facts) {
        self.set_field(cursor + AT, at);
        facts.fields.push((cursor + AT, at));
    }

    /// Moves `cursor` by `items`, which must have been checked to be there.
    pub(super) fn advance(&mut self, cursor: usize, items: i64, facts: &mut Facts) {
        if items != 0 {
            let at = self.place(cursor, facts);
            let at = self.moved(at, items * item_bytes(cursor));
            self.set_place(cursor, at, facts);
        }
    }

    /// Bails out unless `cursor` can move by `items`, which is back if that is negative.
    pub(super) fn check_cursor(
        &mut self,
        cursor: usize,
        items: i64,
        facts: &mut Facts,
        bailout: &mut Bailout,
    ) {
        let (bound, is_reached) = match items {
            0 => return,
            ..0 => (START, IntCC::SignedLessThanOrEqual),
            1.. => (END, IntCC::SignedGreaterThanOrEqual),
        };
        // With one item less, the usual check needs no addition.
        let at = self.place(cursor, facts);
        let all_but_one = self.add(at, (items - items.signum()) * item_bytes(cursor));
        let bound = self.known_field(cursor + bound, facts);
        self.bail_if(is_reached, all_but_one, bound, bailout);
    }

    /// Bails out unless `cursor` has an item before its place. Gives the item's address, as a value
    /// plus a constant.
    pub(super) fn top(
        &mut self,
        cursor: usize,
        facts: &mut Facts,
        bailout: &mut Bailout,
    ) -> (Value, i32) {
        self.check_cursor(cursor, -1, facts, bailout);
        (self.place(cursor, facts), -item_bytes(cursor) as i32)
    }
}
