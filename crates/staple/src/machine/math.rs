//! The mathematical operations: `+ - * / % ^`.

use super::fault::{Cause, Setback};
use super::state::State;
use crate::command::Place;
use crate::value::{Token, Value};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Power,
}

impl State {
    pub(super) fn calculate(&mut self, operation: Arithmetic, place: Place) -> Result<(), Setback> {
        let [a, b] = self.operands(place)?;
        let result = operation.of_any(a, b)?;
        self.replace(2, result, place)
    }
}

impl Arithmetic {
    /// The result, if it is small and any divisor is positive.
    #[inline(always)]
    pub(super) fn of_small(self, a: i64, b: i64) -> Option<i64> {
        match self {
            Self::Add => b.checked_add(a),
            Self::Subtract => b.checked_sub(a),
            Self::Multiply => b.checked_mul(a),
            Self::Divide => (a > 0).then(|| b.div_euclid(a)),
            Self::Modulo => (a > 0).then(|| b.rem_euclid(a)),
            Self::Power => b.checked_pow(a.try_into().ok()?),
        }
    }

    fn of_any(self, a: &Token, b: &Token) -> Result<Value, Setback> {
        if let (Self::Add, Value::String(a), Value::String(b)) = (self, &a.value, &b.value) {
            return Ok(Value::String(a.join(b)?));
        }
        let (Some(right), Some(left)) = (a.value.to_int(), b.value.to_int()) else {
            let expected = match self {
                Self::Add => "two numbers or two strings",
                _ => "two numbers",
            };
            return Err(Cause::wrong_types(expected, &[a, b]));
        };
        let by_zero = || Cause::DivisionByZero { divisor: a.into() };
        let result = match self {
            Self::Add => left.plus(&right)?,
            Self::Subtract => left.minus(&right)?,
            Self::Multiply => left.times(&right)?,
            Self::Divide => left.div_rem_floor(&right)?.ok_or_else(by_zero)?.0,
            Self::Modulo => left.div_rem_floor(&right)?.ok_or_else(by_zero)?.1,
            Self::Power => {
                left.power(&right)?.ok_or_else(|| Cause::NegativeExponent { exponent: a.into() })?
            }
        };
        Ok(result.into())
    }
}
