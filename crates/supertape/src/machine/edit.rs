//! The instructions that change the operand.

use esorun_core::Limit;
use esorun_core::int::Int;

use super::Interpreter;
use crate::cell::Cell;
use crate::sum::sum;
use crate::tape::Kind;

/// What became of the running tape.
#[derive(Clone, Copy)]
pub(super) enum Running {
    Kept,
    Destroyed,
}

impl Interpreter {
    /// `@`
    pub(super) fn duplicate(&mut self) -> Result<(), Limit> {
        let copy = match (self.copy_operand()?, self.operand()) {
            (Some(tape), _) => Cell::closed(tape)?,
            (None, Some(value)) => value.clone(),
            (None, None) => return Ok(()),
        };
        let index = self.memory_pointer() + 1;
        self.tree[self.roles.memory].insert(self.edition, index, copy)
    }

    /// `$` and `&`
    pub(super) fn wrap(&mut self, kind: Kind) -> Result<(), Limit> {
        self.tree.wrap(self.roles.memory, self.memory_pointer(), kind)
    }

    /// `%`
    pub(super) fn dump(&mut self) -> Result<Running, Limit> {
        let Some(id) = self.open_operand()? else {
            return Ok(Running::Kept);
        };
        self.tree.dump(self.roles.memory, id, self.edition)?;
        Ok(if id == self.roles.running { Running::Destroyed } else { Running::Kept })
    }

    /// `+`
    pub(super) fn add(&mut self) -> Result<Running, Limit> {
        let index = self.memory_pointer();
        if let Some(tape) = self.copy_operand()? {
            let total = Cell::value(sum(&tape)?, None);
            let replaced = self.operand().cloned();
            self.tree[self.roles.memory].set(index, total)?;
            if let Some(Cell::Open(id)) = replaced
                && self.tree.discard(id, self.roles.running)
            {
                return Ok(Running::Destroyed);
            }
        } else if let Some(cell) = self.tree[self.roles.memory].get_mut(index)? {
            cell.update(|value| value.plus(&Int::Small(1)))?;
        }
        Ok(Running::Kept)
    }

    /// `-`
    pub(super) fn negate(&mut self) -> Result<(), Limit> {
        if let Some(&Cell::Open(id)) = self.operand() {
            return self.tree.negate(id);
        }
        let index = self.memory_pointer();
        self.tree[self.roles.memory].get_mut(index)?.map_or(Ok(()), Cell::negate)
    }
}
