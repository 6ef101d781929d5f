//! Exact rationals, kept off the heap while they are small.

use std::borrow::Cow;

use dashu_int::ops::Gcd;
use dashu_ratio::RBig;
use esorun_core::Limit;
use esorun_core::int::{self, Int};
use esorun_core::meter::memory::Charge;
use esorun_core::meter::work;
use esorun_core::store::Shared;

/// A rational in lowest terms, in the first of these forms that can hold it.
#[derive(Clone, Debug)]
pub(crate) enum Number {
    Integer(Int),
    SmallFraction { numerator: i32, denominator: i32 },
    BigFraction(Shared<(RBig, Charge)>),
}

impl Number {
    pub(super) const ZERO: Self = Self::Integer(Int::ZERO);
    pub(super) const ONE: Self = Self::Integer(Int::Small(1));

    /// `numerator / denominator`, of which the second is above zero.
    pub(super) fn quotient(numerator: Int, denominator: Int) -> Result<Self, Limit> {
        match (&numerator, &denominator) {
            (&Int::Small(numerator), &Int::Small(denominator)) => {
                Self::reduce(numerator, denominator)
            }
            _ => Self::Integer(numerator).long(&Self::Integer(denominator), |a, b| a / b),
        }
    }

    fn reduce(numerator: i64, denominator: i64) -> Result<Self, Limit> {
        let divisor = numerator.unsigned_abs().gcd(denominator.unsigned_abs()).cast_signed();
        Self::from_lowest_terms(numerator / divisor, denominator / divisor)
    }

    #[inline]
    fn from_lowest_terms(numerator: i64, denominator: i64) -> Result<Self, Limit> {
        match (numerator.try_into(), denominator.try_into()) {
            (_, Ok(1)) => Ok(Self::Integer(numerator.into())),
            (Ok(numerator), Ok(denominator)) => Ok(Self::SmallFraction { numerator, denominator }),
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
            return Ok(Self::SmallFraction { numerator, denominator });
        }
        let charge = Charge::new(size(&ratio))?;
        Ok(Self::BigFraction(Shared::new((ratio, charge))?))
    }

    pub(super) fn to_ratio(&self) -> Cow<'_, RBig> {
        match self {
            Self::Integer(integer) => Cow::Owned(integer.to_big().into_owned().into()),
            &Self::SmallFraction { numerator, denominator } => {
                Cow::Owned(RBig::from_parts_signed(numerator.into(), denominator.into()))
            }
            Self::BigFraction(big) => Cow::Borrowed(&big.0),
        }
    }

    /// The numerator and denominator, if they are so small that no sum or product overflows.
    #[inline]
    fn small_terms(&self) -> Option<(i64, i64)> {
        match *self {
            Self::Integer(Int::Small(integer)) => i32::try_from(integer).ok().map(|_| (integer, 1)),
            Self::SmallFraction { numerator, denominator } => {
                Some((numerator.into(), denominator.into()))
            }
            _ => None,
        }
    }

    pub(super) fn heap_size(&self) -> usize {
        match self {
            Self::Integer(integer) => integer.heap_size(),
            Self::SmallFraction { .. } => 0,
            Self::BigFraction(big) => size(&big.0),
        }
    }

    #[inline(always)]
    pub(super) fn is_zero(&self) -> bool {
        matches!(self, Self::Integer(Int::Small(0)))
    }

    #[inline]
    pub(crate) fn plus(&self, other: &Self) -> Result<Self, Limit> {
        if let (Self::Integer(a), Self::Integer(b)) = (self, other) {
            return a.plus(b).map(Self::Integer);
        }
        match (self.small_terms(), other.small_terms()) {
            (Some((a, b)), Some((c, d))) => Self::reduce(a * d + c * b, b * d),
            _ => self.long(other, |a, b| a + b),
        }
    }

    #[inline]
    pub(crate) fn times(&self, other: &Self) -> Result<Self, Limit> {
        if let (Self::Integer(a), Self::Integer(b)) = (self, other) {
            return a.times(b).map(Self::Integer);
        }
        match (self.small_terms(), other.small_terms()) {
            (Some((a, b)), Some((c, d))) => Self::reduce(a * c, b * d),
            _ => self.long(other, |a, b| a * b),
        }
    }

    #[inline]
    pub(super) fn negated(&self) -> Result<Self, Limit> {
        match (self, self.small_terms()) {
            (Self::Integer(integer), _) => integer.negated().map(Self::Integer),
            (_, Some((a, b))) => Self::from_lowest_terms(-a, b),
            (_, None) => self.long(&Self::ZERO, |a, _| -a),
        }
    }

    /// `1 / self`, which must not be zero.
    #[inline]
    pub(super) fn reciprocal(&self) -> Result<Self, Limit> {
        match self.small_terms() {
            Some((a, b)) => Self::from_lowest_terms(a.signum() * b, a.abs()),
            None => self.long(&Self::ZERO, |a, _| RBig::ONE / a),
        }
    }

    /// The greatest integer that is not above it.
    #[inline]
    pub(crate) fn floor(&self) -> Result<Int, Limit> {
        match self {
            Self::Integer(integer) => Ok(integer.clone()),
            Self::SmallFraction { numerator, denominator } => {
                Ok(Int::Small(numerator.div_euclid(*denominator).into()))
            }
            Self::BigFraction(big) => {
                Int::from_big(work::arithmetic(size(&big.0), &big.0, &(), |big, ()| big.floor())?)
            }
        }
    }

    #[cold]
    fn long(&self, other: &Self, job: fn(&RBig, &RBig) -> RBig) -> Result<Self, Limit> {
        let bytes = self.heap_size() + other.heap_size();
        Self::from_ratio(work::arithmetic(bytes, &*self.to_ratio(), &*other.to_ratio(), job)?)
    }

    /// A short form, made in a time that does not depend on the number.
    pub(super) fn preview(&self) -> String {
        match self {
            Self::Integer(integer) => integer.preview(),
            Self::SmallFraction { numerator, denominator } => format!("{numerator}/{denominator}"),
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
