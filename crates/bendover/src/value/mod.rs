//! What a cell holds.

mod number;
mod numeral;
mod string;

use esorun_core::Limit;
use esorun_core::io::Output;

pub(crate) use number::Number;
pub(crate) use string::Str;

/// A number, a string, or ε. Zero and the empty string are always held as ε.
#[derive(Clone, Debug, Default)]
pub(crate) enum Value {
    #[default]
    Empty,
    Number(Number),
    String(Str),
}

impl Value {
    pub(crate) const ONE: Self = Self::Number(Number::ONE);

    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        matches!(self, Self::Empty)
    }

    /// `$`: becomes the inner of the two parts, and gives the outer.
    #[inline]
    pub(crate) fn split(&mut self) -> Result<Self, Limit> {
        match self {
            Self::Empty => Ok(Self::Empty),
            Self::Number(number) => {
                let reciprocal = number.reciprocal()?;
                *number = number.negated()?;
                Ok(Self::Number(reciprocal))
            }
            Self::String(string) => Ok(string.split_off_rest()?.into()),
        }
    }

    /// `c`
    pub(crate) fn converted(&self) -> Result<Self, Limit> {
        Ok(match self {
            Self::Empty => numeral::spell(&Number::ZERO)?.into(),
            Self::Number(number) => numeral::spell(number)?.into(),
            Self::String(string) => numeral::read(string.bytes())?.into(),
        })
    }

    /// `o`
    pub(crate) fn write(&self, output: &mut Output) -> Result<(), Limit> {
        match self {
            Self::Empty => Ok(()),
            Self::Number(number) => numeral::spell(number)?.write(output),
            Self::String(string) => string.write(output),
        }
    }

    /// A form for pictures, in which a string takes up to `columns` columns within its quotes.
    pub(crate) fn preview(&self, columns: usize) -> String {
        match self {
            Self::Empty => "ε".to_owned(),
            Self::Number(number) => number.preview(),
            Self::String(string) => format!("\"{}\"", string.text().preview(columns)),
        }
    }
}

impl From<Number> for Value {
    #[inline(always)]
    fn from(number: Number) -> Self {
        if number.is_zero() { Self::Empty } else { Self::Number(number) }
    }
}

impl From<Str> for Value {
    #[inline(always)]
    fn from(string: Str) -> Self {
        if string.bytes().is_empty() { Self::Empty } else { Self::String(string) }
    }
}
