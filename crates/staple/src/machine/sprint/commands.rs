//! The common case of each command.
//!
//! Throughout, `None` means that the step is not a common one, and that nothing has changed.

use std::mem;

use esorun_core::meter::work;
use esorun_core::store::MeteredVec;

use super::lane::Lane;
use crate::command::Place;
use crate::machine::boolean::Relation;
use crate::machine::math::Arithmetic;
use crate::value::{Stack, Token, Value};

impl Lane<'_> {
    #[inline(always)]
    pub(super) fn calculate(&mut self, operation: Arithmetic, place: Place) -> Option<()> {
        let (a, b) = self.numbers(place)?;
        self.combine(Value::Small(operation.of_small(a, b)?), place)
    }

    #[inline(always)]
    pub(super) fn relate(&mut self, relation: Relation, place: Place) -> Option<()> {
        let (a, b) = self.numbers(place)?;
        self.combine(relation.of_small(a, b).into(), place)
    }

    #[inline(always)]
    pub(super) fn negate(&mut self, place: Place) -> Option<()> {
        let truth = self.a(place)?.0.value.to_small()? == 0;
        self.overwrite(truth.into(), place)
    }

    #[inline(always)]
    pub(super) fn copy(&mut self, place: Place) -> Option<()> {
        let copy = self.a(place)?.0.clone();
        self.deliver(copy, Place::Stack)
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<()> {
        let token = self.current.pop()?;
        self.deliver(token, Place::Register)
    }

    #[inline(always)]
    pub(super) fn swap(&mut self, place: Place) -> Option<()> {
        let (a, b) = self.a_and_b(place)?;
        mem::swap(a, b);
        Some(())
    }

    #[inline(always)]
    pub(super) fn drop(&mut self, place: Place) -> Option<()> {
        let token = match place {
            Place::Stack => self.current.pop()?,
            Place::Register => self.register.take()?,
        };
        token.release();
        Some(())
    }

    #[inline(always)]
    pub(super) fn push_onto(&mut self, place: Place) -> Option<()> {
        let (a, b) = self.a_and_b(place)?;
        own_top(b).filter(|items| !items.is_full())?.push(a.clone()).ok()?;
        self.discard(place);
        Some(())
    }

    #[inline(always)]
    pub(super) fn pop_from(&mut self, place: Place) -> Option<()> {
        if place == Place::Stack && self.current.is_full() {
            return None;
        }
        let item = own_top(self.current.last_mut()?)?.pop()?;
        self.deliver(item, place)
    }

    #[inline(always)]
    pub(super) fn is_true(&mut self, place: Place) -> bool {
        matches!(self.a(place), Some((a, _)) if a.value.is_true())
    }

    #[inline(always)]
    pub(super) fn eval(&mut self, place: Place, room: usize) -> Option<Stack> {
        let stack = fitting(self.a(place)?.0, room)?;
        match place {
            Place::Stack => self.pop_stack(),
            Place::Register => Some(stack.clone()),
        }
    }

    #[inline(always)]
    pub(super) fn unwrap_stack(&mut self, place: Place) -> Option<()> {
        let room = self.current.spare() + usize::from(place == Place::Stack);
        let stack = self.eval(place, room)?;
        stack.top_chunk().iter().try_for_each(|item| self.deliver(item.clone(), Place::Stack))
    }

    #[inline(always)]
    pub(super) fn eval_b(&mut self, place: Place, room: usize) -> Option<Stack> {
        fitting(self.a_and_b(place)?.1, room)?;
        self.discard(place);
        self.pop_stack()
    }

    #[inline(always)]
    pub(super) fn skip_b(&mut self, place: Place) -> Option<()> {
        self.a_and_b(place)?;
        self.discard(place);
        self.drop(Place::Stack)
    }

    #[inline(always)]
    pub(super) fn eval_b_or_c(&mut self, place: Place, room: usize) -> Option<Stack> {
        let (a, [.., c, b]) = self.a(place)? else {
            return None;
        };
        if a.value.is_true() {
            fitting(b, room)?;
            mem::swap(&mut b.value, &mut c.value);
        } else {
            fitting(c, room)?;
        }
        self.discard(place);
        self.discard(Place::Stack);
        self.pop_stack()
    }

    #[inline(always)]
    pub(super) fn put(&mut self, place: Place) -> Option<()> {
        let a = match place {
            Place::Stack => self.current.last()?,
            Place::Register => self.register.as_ref()?,
        };
        match &a.value {
            // Much has been written, and the caller must have its turn to drain it.
            _ if work::is_due() => return None,
            &Value::Small(small) => self.output.int(&small.into()).ok()?,
            Value::String(string) => string.read(|text| self.output.text(text)).ok()?,
            _ => return None,
        }
        self.discard(place);
        Some(())
    }

    #[inline(always)]
    pub(super) fn putc(&mut self, place: Place) -> Option<()> {
        let Value::Small(ascii @ 0..128) = self.a(place)?.0.value else {
            return None;
        };
        self.output.byte(ascii as u8);
        self.discard(place);
        Some(())
    }

    #[inline(always)]
    pub(super) fn deliver(&mut self, token: Token, place: Place) -> Option<()> {
        match place {
            Place::Stack if self.current.is_full() => {
                token.release();
                None
            }
            Place::Stack => self.current.push(token).ok(),
            Place::Register => {
                if let Some(clobbered) = self.register.replace(token) {
                    clobbered.release();
                }
                Some(())
            }
        }
    }

    /// The operand a, and the items from which further operands come.
    #[inline(always)]
    fn a(&mut self, place: Place) -> Option<(&mut Token, &mut [Token])> {
        match place {
            Place::Stack => self.current.split_last_mut(),
            Place::Register => Some((self.register.as_mut()?, self.current)),
        }
    }

    #[inline(always)]
    fn a_and_b(&mut self, place: Place) -> Option<(&mut Token, &mut Token)> {
        match (place, &mut *self.register, &mut **self.current) {
            (Place::Stack, _, [.., b, a]) | (Place::Register, Some(a), [.., b]) => Some((a, b)),
            _ => None,
        }
    }

    #[inline(always)]
    fn numbers(&mut self, place: Place) -> Option<(i64, i64)> {
        let (a, b) = self.a_and_b(place)?;
        Some((a.value.to_small()?, b.value.to_small()?))
    }

    /// Replaces two small numbers by `result`. They own nothing, so they need not be dropped.
    #[inline(always)]
    fn combine(&mut self, result: Value, place: Place) -> Option<()> {
        mem::forget(self.current.pop());
        self.overwrite(result, place)
    }

    /// Replaces one small number by `result`.
    #[inline(always)]
    fn overwrite(&mut self, result: Value, place: Place) -> Option<()> {
        mem::forget(mem::replace(self.a(place)?.0, result.into()));
        Some(())
    }

    /// Drops an operand. The register keeps its own.
    #[inline(always)]
    fn discard(&mut self, place: Place) {
        if place == Place::Stack {
            Token::release_top(self.current);
        }
    }

    /// Takes the top item, which [`fitting`] has passed.
    #[inline(always)]
    fn pop_stack(&mut self) -> Option<Stack> {
        match self.current.pop()?.value {
            Value::Stack(stack) => Some(stack),
            // This never happens, but a drop here would slow down the arm above.
            other => {
                mem::forget(other);
                None
            }
        }
    }
}

/// The stack in `token`, if its items are one slice and fit in `room`.
#[inline(always)]
fn fitting(token: &Token, room: usize) -> Option<&Stack> {
    match &token.value {
        Value::Stack(stack) if stack.as_slice()?.len() <= room => Some(stack),
        _ => None,
    }
}

#[inline(always)]
fn own_top(token: &mut Token) -> Option<&mut MeteredVec<Token>> {
    match &mut token.value {
        Value::Stack(stack) => stack.own_top(),
        _ => None,
    }
}
