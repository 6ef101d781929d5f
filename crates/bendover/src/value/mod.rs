//! What a cell holds.

mod fraction;
mod number;
mod numeral;
mod short;
mod string;

use std::mem;

use esorun_core::Limit;
use esorun_core::int::{BigInt, Int};
use esorun_core::io::Output;

use fraction::Fraction;
use number::BigFraction;
pub(crate) use number::Number;
use short::Short;
use string::Long;
pub(crate) use string::Str;

/// A number, a string, or ε. Zero and the empty string are always held as ε.
///
/// This is [`Kind`] laid flat, so that it takes two words and moves in two registers.
#[derive(Clone, Debug, Default)]
pub(crate) enum Value {
    #[default]
    Empty,
    Integer(i64),
    Fraction(Fraction),
    Short(Short),
    BigInteger(BigInt),
    BigFraction(BigFraction),
    Long(Long),
}

/// A value by the language's datatypes.
pub(crate) enum Kind {
    Empty,
    Number(Number),
    String(Str),
}

impl Value {
    pub(crate) const ONE: Self = Self::Integer(1);

    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        matches!(self, Self::Empty)
    }

    #[inline(always)]
    pub(crate) fn kind(&self) -> Kind {
        match self {
            Self::Empty => Kind::Empty,
            Self::Integer(small) => Kind::Number(Number::Integer(Int::Small(*small))),
            Self::Fraction(small) => Kind::Number(Number::Fraction(*small)),
            Self::Short(short) => Kind::String(Str::from(*short)),
            Self::BigInteger(big) => Kind::Number(Number::Integer(Int::Big(big.clone()))),
            Self::BigFraction(big) => Kind::Number(Number::BigFraction(big.clone())),
            Self::Long(long) => Kind::String(Str::Long(long.clone())),
        }
    }

    #[inline(always)]
    pub(crate) fn to_str(&self) -> Option<Str> {
        match self {
            Self::Short(short) => Some(Str::from(*short)),
            Self::Long(long) => Some(Str::Long(long.clone())),
            _ => None,
        }
    }

    /// As an assignment, but without a call to drop a value that owns nothing.
    #[inline(always)]
    pub(crate) fn set(&mut self, value: Self) {
        match mem::replace(self, value) {
            old @ (Self::BigInteger(_) | Self::BigFraction(_) | Self::Long(_)) => drop(old),
            old => mem::forget(old),
        }
    }

    /// `$`: gives the inner of the two parts, and becomes the outer.
    #[inline(always)]
    pub(crate) fn split(&mut self) -> Result<Self, Limit> {
        let (inner, outer) = match self {
            Self::Empty => return Ok(Self::Empty),
            Self::Short(short) => {
                let (first, rest) = short.split();
                (Self::Short(first), rest.into())
            }
            Self::Long(long) => {
                let first = long.take_first()?.into();
                if !long.text().is_empty() {
                    return Ok(first);
                }
                (first, Self::Empty)
            }
            Self::Integer(integer) if let Some(parts) = fraction::split((*integer, 1)) => parts,
            Self::Fraction(small) if let Some(parts) = fraction::split(small.terms()) => parts,
            _ => self.split_any_number()?,
        };
        self.set(outer);
        Ok(inner)
    }

    #[cold]
    #[inline(never)]
    fn split_any_number(&self) -> Result<(Self, Self), Limit> {
        let Kind::Number(number) = self.kind() else { return Ok(Default::default()) };
        Ok((number.negated()?.into(), number.reciprocal()?.into()))
    }

    /// `c`
    #[inline(always)]
    pub(crate) fn converted(&self) -> Result<Self, Limit> {
        match self {
            Self::Integer(integer) if let Some(short) = numeral::spell_short(*integer) => {
                Ok(Self::Short(short))
            }
            Self::Short(short) if let Some(integer) = numeral::read_short(*short) => {
                Ok(integer.into())
            }
            _ => self.converted_any(),
        }
    }

    #[inline(never)]
    fn converted_any(&self) -> Result<Self, Limit> {
        Ok(match self.kind() {
            Kind::Empty => numeral::spell(&Number::ZERO)?.into(),
            Kind::Number(number) => numeral::spell(&number)?.into(),
            Kind::String(string) => numeral::read(string.bytes())?.into(),
        })
    }

    /// `o`
    #[inline(always)]
    pub(crate) fn write(&self, output: &mut Output) -> Result<(), Limit> {
        match *self {
            Self::Integer(integer) => output.int(&integer.into())?,
            Self::Short(short) if let Some(ascii) = short.single_byte() => output.byte(ascii),
            _ => self.write_any(output)?,
        }
        Ok(())
    }

    #[inline(never)]
    fn write_any(&self, output: &mut Output) -> Result<(), Limit> {
        match self.kind() {
            Kind::Empty => Ok(()),
            Kind::Number(number) => numeral::spell(&number)?.write(output),
            Kind::String(string) => string.write(output),
        }
    }

    /// A form for pictures, in which a string takes up to `columns` columns within its quotes.
    pub(crate) fn preview(&self, columns: usize) -> String {
        match self.kind() {
            Kind::Empty => "ε".to_owned(),
            Kind::Number(number) => number.preview(),
            Kind::String(string) => format!("\"{}\"", string.text().preview(columns)),
        }
    }
}

impl From<i64> for Value {
    #[inline(always)]
    fn from(integer: i64) -> Self {
        if integer == 0 { Self::Empty } else { Self::Integer(integer) }
    }
}

impl From<Number> for Value {
    #[inline(always)]
    fn from(number: Number) -> Self {
        match number {
            Number::Integer(Int::Small(small)) => small.into(),
            Number::Integer(Int::Big(big)) => Self::BigInteger(big),
            Number::Fraction(small) => Self::Fraction(small),
            Number::BigFraction(big) => Self::BigFraction(big),
        }
    }
}

impl From<Short> for Value {
    #[inline(always)]
    fn from(short: Short) -> Self {
        if short == Short::EMPTY { Self::Empty } else { Self::Short(short) }
    }
}

impl From<Str> for Value {
    #[inline(always)]
    fn from(string: Str) -> Self {
        match string {
            Str::Short(inline) => inline.short().into(),
            Str::Long(long) => Self::Long(long),
        }
    }
}
