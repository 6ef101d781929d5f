//! Numbers as text, in both directions.

use std::str;

use esorun_core::Limit;
use esorun_core::int::Int;
use esorun_core::meter::work;

use super::number::Number;
use super::short::Short;
use super::string::Str;

/// The digits that always fit an `i64`.
const SMALL_DIGITS: usize = 18;

/// Writes `number` as `-3` or `5/2`.
pub(super) fn format(number: &Number) -> Result<Str, Limit> {
    let short = match *number {
        Number::Integer(Int::Small(integer)) => format_short(integer),
        Number::Fraction(small) => {
            let (numerator, denominator) = small.terms();
            let end = prepend(denominator, Short::EMPTY).and_then(|it| it.prepended(b'/'));
            end.and_then(|end| prepend(numerator, end))
        }
        _ => None,
    };
    short.map_or_else(|| format_long(number), |short| Ok(short.into()))
}

pub(super) fn format_short(integer: i64) -> Option<Short> {
    prepend(integer, Short::EMPTY)
}

/// `integer` in decimal before `end`, if that fits.
fn prepend(integer: i64, mut end: Short) -> Option<Short> {
    let mut rest = integer.unsigned_abs();
    while rest >= 10 {
        end = end.prepended(b'0' + (rest % 10) as u8)?;
        rest /= 10;
    }
    end = end.prepended(b'0' + rest as u8)?;
    if integer < 0 { end.prepended(b'-') } else { Some(end) }
}

#[inline(never)]
fn format_long(number: &Number) -> Result<Str, Limit> {
    // A byte makes about two and a half digits.
    let bytes = number.heap_size() * 2;
    let text = work::arithmetic(bytes, &*number.to_ratio(), &(), |n, ()| n.to_string())?;
    Str::copy(text.as_str().into())
}

/// As [`parse`], unless `short` may hold a fraction.
pub(super) fn parse_short(mut short: Short) -> Option<i64> {
    let mut integer = 0;
    loop {
        match short.pop_byte() {
            digit @ b'0'..=b'9' => integer = integer * 10 + i64::from(digit - b'0'),
            b'.' | b'/' => return None,
            _ => return Some(integer),
        }
    }
}

/// The longest prefix of `text` of the form `12`, `12.5` or `12/5`, or zero if there is none.
pub(super) fn parse(text: &[u8]) -> Result<Number, Limit> {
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
