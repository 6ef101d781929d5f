//! How a command gets its operands and leaves its result, with the `R` tag and without.
//!
//! All of it is inlined, so that each command is compiled once for each [`Access`].

use std::mem;

use super::fault::{Fault, StepError};
use crate::instruction::Access;
use crate::state::{Stack, StackAndRegister, Token, Value};

impl StackAndRegister {
    /// The operands a, b and so on. They stay where they are, so that a fault leaves them in sight.
    #[inline(always)]
    pub(super) fn operands<const N: usize>(
        &self,
        access: Access,
    ) -> Result<[&Token; N], StepError> {
        let register = match access {
            Access::Stack => None,
            Access::Register => Some(self.register.as_ref().ok_or_else(Fault::empty_register)?),
        };
        let (needed, held) = (on_stack(N, access), self.current.len());
        if held < needed {
            return Err(Fault::too_few(needed, held));
        }
        let mut operands = [register.unwrap_or_else(|| &self.current[held - 1]); N];
        for (index, operand) in operands.iter_mut().enumerate().skip(1) {
            *operand = &self.current[held - on_stack(index + 1, access)];
        }
        Ok(operands)
    }

    /// Takes the operand a. The register keeps its own.
    #[inline(always)]
    pub(super) fn take(&mut self, access: Access) -> Result<Token, StepError> {
        match access {
            Access::Stack => self.current.pop().ok_or_else(|| Fault::too_few(1, 0)),
            Access::Register => self.register.clone().ok_or_else(Fault::empty_register),
        }
    }

    /// Drops `count` operands. The register keeps its own.
    #[inline(always)]
    pub(super) fn discard(&mut self, count: usize, access: Access) {
        for _ in 0..on_stack(count, access) {
            if let Some(operand) = self.current.pop() {
                operand.release();
            }
        }
    }

    /// Puts a result on the current stack, or in the register.
    #[inline(always)]
    pub(super) fn store(&mut self, token: Token, access: Access) -> Result<(), StepError> {
        match access {
            Access::Stack => self.current.push(token)?,
            Access::Register => {
                if let Some(clobbered) = self.register.replace(token) {
                    clobbered.release();
                }
            }
        }
        Ok(())
    }

    /// As [`StackAndRegister::replace`], for small numbers. They own nothing, so they need not be
    /// dropped.
    #[inline(always)]
    pub(super) fn replace_small(&mut self, count: usize, result: Value, access: Access) {
        for _ in 1..count {
            mem::forget(self.current.pop());
        }
        mem::forget(self.a_mut(access).map(|a| mem::replace(a, result.into())));
    }

    /// Drops `count` operands, and stores `result`.
    #[inline(always)]
    pub(super) fn replace(
        &mut self,
        count: usize,
        result: Value,
        access: Access,
    ) -> Result<(), StepError> {
        self.discard(count, access);
        self.store(result.into(), access)
    }

    #[inline(always)]
    pub(super) fn stack_on_top(&mut self) -> Result<&mut Stack, StepError> {
        match self.current.last_mut() {
            Some(Token { value: Value::Stack(stack), .. }) => Ok(stack),
            Some(other) => Err(Fault::wrong_types("a stack", &[other])),
            None => Err(Fault::too_few(1, 0)),
        }
    }
}

/// How many of `count` operands come from the current stack.
fn on_stack(count: usize, access: Access) -> usize {
    count - usize::from(access == Access::Register)
}
