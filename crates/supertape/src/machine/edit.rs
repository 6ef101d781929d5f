//! The instructions that change the operand.

use esorun_core::Limit;
use esorun_core::int::Int;
use esorun_core::machine::Stop;

use super::Interpreter;
use crate::cell::Cell;
use crate::sum::sum;
use crate::tape::Kind;

impl Interpreter {
    /// `@`
    #[inline(never)]
    pub(super) fn duplicate(&mut self) -> Result<(), Limit> {
        let copy = match (self.copy_operand()?, self.operand()) {
            (Some(tape), _) => Cell::closed(tape)?,
            (None, Some(value)) => value.clone(),
            (None, None) => return Ok(()),
        };
        let index = self.memory_pointer() + 1;
        self.tree[self.memory].insert(self.edition, index, copy)
    }

    /// `$` and `&`
    #[inline(never)]
    pub(super) fn wrap(&mut self, kind: Kind) -> Result<(), Limit> {
        self.tree.wrap(self.memory, self.memory_pointer(), kind)
    }

    /// `%`
    #[inline(never)]
    pub(super) fn dump(&mut self) -> Result<(), Stop> {
        if let Some(id) = self.open_operand()? {
            self.tree.dump(self.memory, id, self.edition)?;
            if id == self.running {
                return self.return_to(Some(self.memory));
            }
        }
        self.advance()
    }

    /// `+`
    #[inline(always)]
    pub(super) fn add(&mut self) -> Result<(), Stop> {
        if self.update_small(|value| value.checked_add(1)) {
            self.advance()
        } else {
            self.add_any()
        }
    }

    #[inline(never)]
    fn add_any(&mut self) -> Result<(), Stop> {
        let index = self.memory_pointer();
        if let Some(tape) = self.copy_operand()? {
            let total = Cell::value(sum(&tape)?, None);
            let replaced = self.operand().cloned();
            self.tree[self.memory].set(index, total)?;
            if let Some(Cell::Open(id)) = replaced
                && self.tree.discard(id, self.running)
            {
                return self.return_to(Some(self.memory));
            }
        } else if let Some(cell) = self.tree[self.memory].cells_mut()?.get_mut(index) {
            cell.update(|value| value.plus(&Int::Small(1)))?;
        }
        self.advance()
    }

    /// `-`
    #[inline(always)]
    pub(super) fn negate(&mut self) -> Result<(), Limit> {
        if self.update_small(i64::checked_neg) { Ok(()) } else { self.negate_any() }
    }

    #[inline(never)]
    fn negate_any(&mut self) -> Result<(), Limit> {
        if let Some(&Cell::Open(id)) = self.operand() {
            return self.tree.negate(id);
        }
        let index = self.memory_pointer();
        self.tree[self.memory].cells_mut()?.get_mut(index).map_or(Ok(()), Cell::negate)
    }

    /// Changes the operand, if it is small, stays so and is shared with no copy.
    #[inline(always)]
    fn update_small(&mut self, change: impl FnOnce(i64) -> Option<i64>) -> bool {
        let index = self.memory_pointer();
        if let Some(Cell::Small(value, _)) = self.tree[self.memory].get_unshared(index)
            && let Some(changed) = change(*value)
        {
            *value = changed;
            return true;
        }
        false
    }
}
