//! What a cell holds.

mod fraction;
mod long;
mod number;
mod numeral;
mod short;
mod string;

use std::mem;

use esorun_core::Limit;
use esorun_core::int::{BigInt, Int};
use esorun_core::io::Output;

use fraction::Fraction;
use long::LongStr;
use number::BigFraction;
pub(crate) use number::Number;
pub(crate) use numeral::Numeral;
use short::ShortStr;
pub(crate) use string::Str;

/// A number, a string, or ε. Zero and the empty string are always held as ε.
///
/// This is [`ValueKind`] without its nesting, so that it takes two words and moves in two
/// registers.
#[derive(Clone, Debug, Default)]
pub(crate) enum Value {
    #[default]
    Empty,
    Integer(i64),
    Fraction(Fraction),
    ShortStr(ShortStr),
    BigInteger(BigInt),
    BigFraction(BigFraction),
    LongStr(LongStr),
}

/// A value by the language's datatypes.
pub(crate) enum ValueKind {
    Empty,
    Number(Number),
    String(Str),
}

impl Value {
    pub(crate) const ONE: Self = Self::Integer(1);

    pub(crate) fn is_empty(&self) -> bool {
        matches!(self, Self::Empty)
    }

    pub(crate) fn kind(&self) -> ValueKind {
        match self {
            Self::Empty => ValueKind::Empty,
            Self::Integer(small) => ValueKind::Number(Number::Integer(Int::Small(*small))),
            Self::Fraction(small) => ValueKind::Number(Number::Fraction(*small)),
            Self::ShortStr(short) => ValueKind::String(Str::from(*short)),
            Self::BigInteger(big) => ValueKind::Number(Number::Integer(Int::Big(big.clone()))),
            Self::BigFraction(big) => ValueKind::Number(Number::BigFraction(big.clone())),
            Self::LongStr(long) => ValueKind::String(Str::LongStr(long.clone())),
        }
    }

    pub(crate) fn to_str(&self) -> Option<Str> {
        match self {
            Self::ShortStr(short) => Some(Str::from(*short)),
            Self::LongStr(long) => Some(Str::LongStr(long.clone())),
            _ => None,
        }
    }

    /// As an assignment, but without a call to drop a value that owns nothing.
    pub(crate) fn set(&mut self, value: Self) {
        match mem::replace(self, value) {
            old @ (Self::BigInteger(_) | Self::BigFraction(_) | Self::LongStr(_)) => drop(old),
            old => mem::forget(old),
        }
    }

    /// `$`: gives the inner of the two parts, and becomes the outer.
    pub(crate) fn split(&mut self) -> Result<Self, Limit> {
        let (inner, outer) = match self {
            Self::Empty => return Ok(Self::Empty),
            Self::ShortStr(short) => {
                let (first, rest) = short.split();
                (Self::ShortStr(first), rest.into())
            }
            Self::LongStr(long) => {
                let first = Str::take_first(long)?.into();
                if long.size() > 0 {
                    return Ok(first);
                }
                (first, Self::Empty)
            }
            Self::Integer(integer) if let Some(parts) = split_small((*integer, 1)) => parts,
            Self::Fraction(small) if let Some(parts) = split_small(small.terms()) => parts,
            _ => self.split_any_number()?,
        };
        self.set(outer);
        Ok(inner)
    }

    #[cold]
    #[inline(never)]
    fn split_any_number(&self) -> Result<(Self, Self), Limit> {
        let ValueKind::Number(number) = self.kind() else { return Ok(Default::default()) };
        Ok((number.negated()?.into(), number.reciprocal()?.into()))
    }

    /// Joins the string `back` onto this one without copying the longer of them, if that can be
    /// done. `back` is then left in any state.
    pub(crate) fn join_in_place(&mut self, back: &mut Self) -> Result<bool, Limit> {
        if let (Self::LongStr(long), Some(piece)) = (&mut *self, back.to_str())
            && piece.size() <= long.size()
        {
            return piece.with_text(|piece| long.append(piece));
        }
        if let (Some(piece), Self::LongStr(long)) = (self.to_str(), &mut *back)
            && piece.with_text(|piece| long.prepend(piece))?
        {
            mem::swap(self, back);
            return Ok(true);
        }
        Ok(false)
    }

    /// `c`
    pub(crate) fn converted(&self) -> Result<Self, Limit> {
        match self {
            Self::Integer(integer) if let Some(short) = numeral::format_short(*integer) => {
                Ok(Self::ShortStr(short))
            }
            Self::ShortStr(short) if let Some(integer) = numeral::parse_short(*short) => {
                Ok(integer.into())
            }
            _ => self.converted_any(),
        }
    }

    #[inline(never)]
    fn converted_any(&self) -> Result<Self, Limit> {
        Ok(match self.kind() {
            ValueKind::Empty => numeral::format(&Number::ZERO)?.into(),
            ValueKind::Number(number) => numeral::format(&number)?.into(),
            ValueKind::String(string) => string.with_bytes(numeral::parse)?.into(),
        })
    }

    /// `o`
    pub(crate) fn write(&self, output: &mut Output) -> Result<(), Limit> {
        match *self {
            Self::Integer(integer) => output.int(&integer.into())?,
            Self::ShortStr(short) if let Some(ascii) = short.single_byte() => output.byte(ascii),
            _ => self.write_any(output)?,
        }
        Ok(())
    }

    #[inline(never)]
    fn write_any(&self, output: &mut Output) -> Result<(), Limit> {
        match self.kind() {
            ValueKind::Empty => Ok(()),
            ValueKind::Number(number) => numeral::format(&number)?.write(output),
            ValueKind::String(string) => string.write(output),
        }
    }

    /// A form for pictures, in which a string takes up to `columns` columns within its quotes.
    pub(crate) fn preview(&self, columns: usize) -> String {
        match self.kind() {
            ValueKind::Empty => "ε".to_owned(),
            ValueKind::Number(number) => number.preview(),
            ValueKind::String(string) => format!("\"{}\"", string.preview(columns)),
        }
    }
}

/// The negation and the reciprocal of a number with these lowest terms, if both are small.
fn split_small((numerator, denominator): (i64, i64)) -> Option<(Value, Value)> {
    let size = i32::try_from(numerator.unsigned_abs()).ok()?;
    let value = |numerator: i64, denominator| match denominator {
        1 => Value::Integer(numerator),
        _ => Value::Fraction(Fraction::new(numerator as i32, denominator)),
    };
    let signed = if numerator < 0 { -denominator } else { denominator };
    Some((value(-numerator, denominator as i32), value(signed, size)))
}

impl From<i64> for Value {
    fn from(integer: i64) -> Self {
        if integer == 0 { Self::Empty } else { Self::Integer(integer) }
    }
}

impl From<Number> for Value {
    fn from(number: Number) -> Self {
        match number {
            Number::Integer(Int::Small(small)) => small.into(),
            Number::Integer(Int::Big(big)) => Self::BigInteger(big),
            Number::Fraction(small) => Self::Fraction(small),
            Number::BigFraction(big) => Self::BigFraction(big),
        }
    }
}

impl From<ShortStr> for Value {
    fn from(short: ShortStr) -> Self {
        if short == ShortStr::EMPTY { Self::Empty } else { Self::ShortStr(short) }
    }
}

impl From<Str> for Value {
    fn from(string: Str) -> Self {
        match string {
            Str::ShortStr(inline) => inline.short().into(),
            Str::LongStr(long) => Self::LongStr(long),
        }
    }
}
