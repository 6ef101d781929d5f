//! Exact rationals, kept off the heap while they are small.

use std::borrow::Cow;

use dashu_int::ops::Gcd;
use dashu_ratio::RBig;
use esorun_core::Limit;
use esorun_core::int::{self, Int};
use esorun_core::meter::memory::Charge;
use esorun_core::meter::work;
use esorun_core::store::Shared;

use super::fraction::Fraction;

/// A rational in lowest terms, in the first of these forms that can hold it.
#[derive(Clone, Debug)]
pub(crate) enum Number {
    Integer(Int),
    Fraction(Fraction),
    BigFraction(BigFraction),
}

pub(crate) type BigFraction = Shared<(RBig, Charge)>;

impl Number {
    pub(super) const ZERO: Self = Self::Integer(Int::ZERO);

    /// `numerator / denominator`, of which the second is above zero.
    pub(super) fn quotient(numerator: Int, denominator: Int) -> Result<Self, Limit> {
        match (&numerator, &denominator) {
            (&Int::Small(numerator), &Int::Small(denominator)) => {
                Self::reduce(numerator, denominator)
            }
            _ => Self::Integer(numerator).big_operation(&Self::Integer(denominator), |a, b| a / b),
        }
    }

    fn reduce(numerator: i64, denominator: i64) -> Result<Self, Limit> {
        let divisor = numerator.unsigned_abs().gcd(denominator.unsigned_abs()).cast_signed();
        let (numerator, denominator) = (numerator / divisor, denominator / divisor);
        match (numerator.try_into(), denominator.try_into()) {
            (_, Ok(1)) => Ok(Self::Integer(numerator.into())),
            (Ok(numerator), Ok(denominator)) => {
                Ok(Self::Fraction(Fraction::new(numerator, denominator)))
            }
            _ => Self::from_ratio(RBig::from_parts_signed(numerator.into(), denominator.into())),
        }
    }

    fn from_ratio(ratio: RBig) -> Result<Self, Limit> {
        if ratio.is_int() {
            return Int::from_big(ratio.into_parts().0).map(Self::Integer);
        }
        if let (Ok(numerator), Ok(denominator)) =
            (ratio.numerator().try_into(), ratio.denominator().try_into())
        {
            return Ok(Self::Fraction(Fraction::new(numerator, denominator)));
        }
        let charge = Charge::new(size(&ratio))?;
        Ok(Self::BigFraction(Shared::new((ratio, charge))?))
    }

    pub(super) fn to_ratio(&self) -> Cow<'_, RBig> {
        match self {
            Self::Integer(integer) => Cow::Owned(integer.to_big().into_owned().into()),
            Self::Fraction(small) => {
                let (numerator, denominator) = small.terms();
                Cow::Owned(RBig::from_parts_signed(numerator.into(), denominator.into()))
            }
            Self::BigFraction(big) => Cow::Borrowed(&big.0),
        }
    }

    /// The numerator and denominator, if they are so small that no sum or product overflows.
    fn small_terms(&self) -> Option<(i64, i64)> {
        match *self {
            Self::Integer(Int::Small(integer)) => i32::try_from(integer).ok().map(|_| (integer, 1)),
            Self::Fraction(small) => Some(small.terms()),
            _ => None,
        }
    }

    pub(super) fn heap_size(&self) -> usize {
        match self {
            Self::Integer(integer) => integer.heap_size(),
            Self::Fraction(_) => 0,
            Self::BigFraction(big) => size(&big.0),
        }
    }

    pub(crate) fn plus(&self, other: &Self) -> Result<Self, Limit> {
        if let (Self::Integer(a), Self::Integer(b)) = (self, other) {
            return a.plus(b).map(Self::Integer);
        }
        match (self.small_terms(), other.small_terms()) {
            (Some((a, b)), Some((c, d))) => Self::reduce(a * d + c * b, b * d),
            _ => self.big_operation(other, |a, b| a + b),
        }
    }

    pub(crate) fn times(&self, other: &Self) -> Result<Self, Limit> {
        if let (Self::Integer(a), Self::Integer(b)) = (self, other) {
            return a.times(b).map(Self::Integer);
        }
        match (self.small_terms(), other.small_terms()) {
            (Some((a, b)), Some((c, d))) => Self::reduce(a * c, b * d),
            _ => self.big_operation(other, |a, b| a * b),
        }
    }

    pub(super) fn negated(&self) -> Result<Self, Limit> {
        match self {
            Self::Integer(integer) => integer.negated().map(Self::Integer),
            _ => self.big_operation(&Self::ZERO, |a, _| -a),
        }
    }

    /// `1 / self`, which must not be zero.
    pub(super) fn reciprocal(&self) -> Result<Self, Limit> {
        self.big_operation(&Self::ZERO, |a, _| RBig::ONE / a)
    }

    /// The greatest integer that is not above it.
    pub(crate) fn floor(&self) -> Result<Int, Limit> {
        match self {
            Self::Integer(integer) => Ok(integer.clone()),
            Self::Fraction(small) => {
                let (numerator, denominator) = small.terms();
                Ok(Int::Small(numerator.div_euclid(denominator)))
            }
            Self::BigFraction(big) => {
                Int::from_big(work::arithmetic(size(&big.0), &big.0, &(), |big, ()| big.floor())?)
            }
        }
    }

    #[cold]
    fn big_operation(&self, other: &Self, job: fn(&RBig, &RBig) -> RBig) -> Result<Self, Limit> {
        let bytes = self.heap_size() + other.heap_size();
        Self::from_ratio(work::arithmetic(bytes, &*self.to_ratio(), &*other.to_ratio(), job)?)
    }

    /// A short form, made in a time that does not depend on the number.
    pub(super) fn preview(&self) -> String {
        match self {
            Self::Integer(integer) => integer.preview(),
            Self::Fraction(small) => {
                let (numerator, denominator) = small.terms();
                format!("{numerator}/{denominator}")
            }
            Self::BigFraction(big) => {
                let (numerator, denominator) = (big.0.numerator(), big.0.denominator().as_ibig());
                format!("{}/{}", int::preview(numerator), int::preview(denominator))
            }
        }
    }
}

fn size(ratio: &RBig) -> usize {
    int::size(ratio.numerator()) + int::size(ratio.denominator().as_ibig())
}
