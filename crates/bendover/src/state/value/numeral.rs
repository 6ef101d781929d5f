//! Numbers as text, in both directions.

use std::str;

use esorun_core::Limit;
use esorun_core::int::Int;
use esorun_core::meter::work;

use super::number::Number;
use super::short::ShortStr;
use super::string::Str;

/// The digits that always fit an `i64`.
const SMALL_DIGITS: usize = 18;

/// Writes `number` as `-3` or `5/2`.
pub(super) fn format(number: &Number) -> Result<Str, Limit> {
    let short = match *number {
        Number::Integer(Int::Small(integer)) => format_short(integer),
        Number::Fraction(small) => {
            let (numerator, denominator) = small.terms();
            let end = prepend(denominator, ShortStr::EMPTY).and_then(|it| it.prepended(b'/'));
            end.and_then(|end| prepend(numerator, end))
        }
        _ => None,
    };
    short.map_or_else(|| format_long(number), |short| Ok(short.into()))
}

pub(super) fn format_short(integer: i64) -> Option<ShortStr> {
    prepend(integer, ShortStr::EMPTY)
}

/// `integer` in decimal before `end`, if that fits.
fn prepend(integer: i64, mut end: ShortStr) -> Option<ShortStr> {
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
pub(super) fn parse_short(mut short: ShortStr) -> Option<i64> {
    let mut integer = 0;
    loop {
        match short.pop_byte() {
            digit @ b'0'..=b'9' => integer = integer * 10 + i64::from(digit - b'0'),
            b'.' | b'/' => return None,
            _ => return Some(integer),
        }
    }
}

/// The longest beginning of a text that has the form `12`, `12.5` or `12/5`.
pub(crate) struct Numeral<'a> {
    whole: &'a [u8],
    part: FractionalPart<'a>,
    /// What follows it.
    pub(crate) rest: &'a [u8],
}

enum FractionalPart<'a> {
    None,
    Decimals(&'a [u8]),
    Denominator(&'a [u8]),
}

impl<'a> Numeral<'a> {
    pub(crate) fn find(text: &'a [u8]) -> Option<Self> {
        let (whole, after_whole) = split_digits(text)?;
        let (part, rest) = match after_whole {
            [b'.', more @ ..] if let Some((digits, rest)) = split_digits(more) => {
                (FractionalPart::Decimals(digits), rest)
            }
            [b'/', more @ ..]
                if let Some((digits, rest)) = split_digits(more)
                    && digits.iter().any(|&digit| digit != b'0') =>
            {
                (FractionalPart::Denominator(digits), rest)
            }
            _ => (FractionalPart::None, after_whole),
        };
        Some(Self { whole, part, rest })
    }
}

/// The number that `text` begins with, or zero if there is none.
pub(super) fn parse(text: &[u8]) -> Result<Number, Limit> {
    let Some(numeral) = Numeral::find(text) else { return Ok(Number::ZERO) };
    let whole = integer(numeral.whole)?;
    match numeral.part {
        FractionalPart::None => Ok(Number::Integer(whole)),
        FractionalPart::Denominator(digits) => Number::quotient(whole, integer(digits)?),
        FractionalPart::Decimals(digits) => {
            let places = i64::try_from(digits.len()).map_err(|_| Limit::Memory)?;
            let scale = Int::Small(10).power(&places.into())?.unwrap_or(Int::Small(1));
            Number::quotient(whole.times(&scale)?.plus(&integer(digits)?)?, scale)
        }
    }
}

/// The digits that `text` begins with, if it has any, and the rest.
fn split_digits(text: &[u8]) -> Option<(&[u8], &[u8])> {
    let count = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
    work::note(count);
    (count > 0).then(|| text.split_at(count))
}

fn integer(digits: &[u8]) -> Result<Int, Limit> {
    if digits.len() <= SMALL_DIGITS {
        return Ok(Int::Small(digits.iter().fold(0, |n, digit| n * 10 + i64::from(digit - b'0'))));
    }
    work::check(digits.len())?;
    Ok(Int::parse(str::from_utf8(digits).unwrap_or_default())?.unwrap_or(Int::ZERO))
}
