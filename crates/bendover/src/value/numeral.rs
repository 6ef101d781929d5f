//! Numbers as text, in both directions.

use std::str;

use esorun_core::Limit;
use esorun_core::int::Int;
use esorun_core::meter::work;

use super::{Number, Str};

/// The digits that always fit an `i64`.
const SMALL_DIGITS: usize = 18;

/// Writes `number` as `-3` or `5/2`.
pub(super) fn spell(number: &Number) -> Result<Str, Limit> {
    match *number {
        Number::Integer(Int::Small(integer)) => Digits::new().prepend(integer).finish(),
        Number::SmallFraction { numerator, denominator } => {
            let mut digits = Digits::new();
            digits.prepend(denominator.into()).prepend_byte(b'/');
            digits.prepend(numerator.into()).finish()
        }
        _ => {
            // A byte makes about two and a half digits.
            let bytes = number.heap_size() * 2;
            let text = work::arithmetic(bytes, &*number.to_ratio(), &(), |n, ()| n.to_string())?;
            Str::copy(text.as_str().into())
        }
    }
}

/// A numeral that is written from its end, on the stack.
struct Digits {
    bytes: [u8; Self::CAPACITY],
    start: usize,
}

impl Digits {
    /// Enough for an `i64`, or for a fraction of two `i32`s.
    const CAPACITY: usize = 22;

    fn new() -> Self {
        Self { bytes: [0; Self::CAPACITY], start: Self::CAPACITY }
    }

    fn prepend_byte(&mut self, byte: u8) {
        self.start -= 1;
        self.bytes[self.start] = byte;
    }

    fn prepend(&mut self, integer: i64) -> &mut Self {
        let mut rest = integer.unsigned_abs();
        loop {
            self.prepend_byte(b'0' + (rest % 10) as u8);
            rest /= 10;
            if rest == 0 {
                break;
            }
        }
        if integer < 0 {
            self.prepend_byte(b'-');
        }
        self
    }

    fn finish(&self) -> Result<Str, Limit> {
        Str::from_ascii(&self.bytes[self.start..])
    }
}

/// The longest prefix of `text` of the form `12`, `12.5` or `12/5`, or zero if there is none.
pub(super) fn read(text: &[u8]) -> Result<Number, Limit> {
    let (whole, rest) = split_digits(text)?;
    if whole.is_empty() {
        return Ok(Number::ZERO);
    }
    let whole = integer(whole)?;
    match rest {
        [b'/', rest @ ..] => match integer(split_digits(rest)?.0)? {
            Int::Small(0) => Ok(Number::Integer(whole)),
            denominator => Number::quotient(whole, denominator),
        },
        [b'.', rest @ ..] => {
            let decimals = split_digits(rest)?.0;
            let places = i64::try_from(decimals.len()).map_err(|_| Limit::Memory)?;
            let scale = Int::Small(10).power(&places.into())?.unwrap_or(Int::Small(1));
            Number::quotient(whole.times(&scale)?.plus(&integer(decimals)?)?, scale)
        }
        _ => Ok(Number::Integer(whole)),
    }
}

fn split_digits(text: &[u8]) -> Result<(&[u8], &[u8]), Limit> {
    let count = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
    work::check(count)?;
    Ok(text.split_at(count))
}

/// The value of `digits`, which is zero if there are none.
fn integer(digits: &[u8]) -> Result<Int, Limit> {
    if digits.len() <= SMALL_DIGITS {
        return Ok(Int::Small(digits.iter().fold(0, |n, digit| n * 10 + i64::from(digit - b'0'))));
    }
    Ok(Int::parse(str::from_utf8(digits).unwrap_or_default())?.unwrap_or(Int::ZERO))
}
