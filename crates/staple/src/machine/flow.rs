//! Flow control: `eval unwrap if ife`.

use super::fault::{Cause, Setback};
use super::state::State;
use crate::command::Place;
use crate::value::{Token, Value};

impl State {
    pub(super) fn eval(&mut self, place: Place) -> Result<(), Setback> {
        let a = self.take(place)?;
        self.schedule(a)
    }

    /// `unwrap`
    pub(super) fn unwrap_stack(&mut self, place: Place) -> Result<(), Setback> {
        let [a] = self.operands(place)?;
        let Value::Stack(stack) = a.value.clone() else {
            return Err(Cause::wrong_types("a stack", &[a]));
        };
        self.discard(1, place);
        Ok(stack.unwrap_onto(&mut self.current)?)
    }

    /// `if`
    pub(super) fn eval_if(&mut self, place: Place) -> Result<(), Setback> {
        let [a, _] = self.operands(place)?;
        let is_true = a.value.is_true();
        self.discard(1, place);
        let b = self.take(Place::Stack)?;
        if is_true { self.schedule(b) } else { Ok(()) }
    }

    /// `ife`
    pub(super) fn eval_if_else(&mut self, place: Place) -> Result<(), Setback> {
        let [a, _, _] = self.operands(place)?;
        let is_true = a.value.is_true();
        self.discard(1, place);
        let (b, c) = (self.take(Place::Stack)?, self.take(Place::Stack)?);
        self.schedule(if is_true { b } else { c })
    }

    /// Puts the items of a stack on the code stack, and any other token as it is.
    fn schedule(&mut self, token: Token) -> Result<(), Setback> {
        match token.value {
            Value::Stack(stack) => stack.unwrap_onto(self.code())?,
            _ => self.code().push(token)?,
        }
        Ok(())
    }
}
