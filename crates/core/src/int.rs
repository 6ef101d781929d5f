//! Integers without a bound, kept off the heap while they are small.

use std::borrow::Cow;
use std::cmp::Ordering;

use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};

use crate::Limit;
use crate::meter::memory::{self, Charge};
use crate::meter::work;
use crate::store::Shared;

/// The largest number, in bytes, that a preview spells out.
const PREVIEW_BYTES: usize = 16;

/// An integer. Arithmetic on it is approved against the run's limits before it is done.
#[derive(Clone, Debug)]
pub enum Int {
    /// One that fits 64 bits.
    Small(i64),
    /// One that does not.
    Big(BigInt),
}

/// An integer beyond 64 bits, behind one shared pointer.
#[derive(Clone, Debug)]
pub struct BigInt(Shared<(IBig, Charge)>);

impl BigInt {
    /// The value.
    pub fn value(&self) -> &IBig {
        &self.0.0
    }

    /// The bytes of its digits.
    pub fn size(&self) -> usize {
        size(self.value())
    }
}

/// The bytes of the digits of `value`.
pub fn size(value: &IBig) -> usize {
    size_of_val(value.as_sign_words().1)
}

/// `value` in decimal, or as `≈1.2345e678` if it is long, in a time that does not depend on it.
pub fn preview(value: &IBig) -> String {
    let (sign, words) = value.as_sign_words();
    if size_of_val(words) <= PREVIEW_BYTES {
        return value.to_string();
    }
    let (low, high) = words.split_at(words.len() - 2);
    let log = UBig::from_words(high).to_f64().value().log10()
        + (size_of_val(low) * 8) as f64 * 2_f64.log10();
    let sign = if sign == Sign::Negative { "-" } else { "" };
    // Rounding may carry into the exponent, so let the formatter find the digits.
    let digits = format!("{:.4e}", 10_f64.powf(log.fract()));
    let (mantissa, carry) = digits.split_once('e').unwrap_or((&digits, "0"));
    format!("≈{sign}{mantissa}e{}", log as u64 + u64::from(carry == "1"))
}

impl Int {
    /// Zero.
    pub const ZERO: Self = Self::Small(0);

    /// Takes over a result of the number library.
    pub fn from_big(value: IBig) -> Result<Self, Limit> {
        if let Ok(small) = i64::try_from(&value) {
            return Ok(Self::Small(small));
        }
        let charge = Charge::new(memory::block::<u8>(size(&value)))?;
        Ok(Self::Big(BigInt(Shared::new((value, charge))?)))
    }

    /// The value in the number library's type.
    pub fn to_big(&self) -> Cow<'_, IBig> {
        match self {
            Self::Small(small) => Cow::Owned(IBig::from(*small)),
            Self::Big(big) => Cow::Borrowed(big.value()),
        }
    }

    /// Reads decimal digits after an optional sign. `None` means that `text` is anything else.
    pub fn parse(text: &str) -> Result<Option<Self>, Limit> {
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
        work::note(text.len());
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Ok(None);
        }
        if let Ok(small) = text.parse() {
            return Ok(Some(Self::Small(small)));
        }
        let parse = |text: &String, (): &()| text.parse::<IBig>().ok();
        let big = work::arithmetic(text.len() / 2, &text.to_owned(), &(), parse)?;
        big.map(Self::from_big).transpose()
    }

    /// The value in decimal.
    pub fn to_decimal(&self) -> Result<String, Limit> {
        match self {
            Self::Small(small) => Ok(small.to_string()),
            // A byte makes about two and a half digits.
            Self::Big(big) => {
                work::arithmetic(big.size() * 2, big.value(), &(), |big, ()| big.to_string())
            }
        }
    }

    /// A short form for pictures and messages: see [`preview`].
    pub fn preview(&self) -> String {
        preview(&self.to_big())
    }

    /// The value, if it fits 64 bits.
    #[inline(always)]
    pub fn to_i64(&self) -> Option<i64> {
        match self {
            Self::Small(small) => Some(*small),
            Self::Big(_) => None,
        }
    }

    /// The bytes that it holds on the heap.
    #[inline]
    pub fn heap_size(&self) -> usize {
        match self {
            Self::Small(_) => 0,
            Self::Big(big) => big.size(),
        }
    }

    /// Whether it is zero.
    #[inline(always)]
    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Small(0))
    }

    /// Whether it is below zero.
    #[inline]
    pub fn is_negative(&self) -> bool {
        match self {
            Self::Small(small) => *small < 0,
            Self::Big(big) => big.value().sign() == Sign::Negative,
        }
    }

    /// `self + other`.
    #[inline]
    pub fn plus(&self, other: &Self) -> Result<Self, Limit> {
        (self.small(other, i64::checked_add)).map_or_else(|| self.linear(other, |a, b| a + b), Ok)
    }

    /// `self - other`.
    #[inline]
    pub fn minus(&self, other: &Self) -> Result<Self, Limit> {
        (self.small(other, i64::checked_sub)).map_or_else(|| self.linear(other, |a, b| a - b), Ok)
    }

    /// `-self`.
    #[inline]
    pub fn negated(&self) -> Result<Self, Limit> {
        Self::ZERO.minus(self)
    }

    /// `self * other`.
    #[inline]
    pub fn times(&self, other: &Self) -> Result<Self, Limit> {
        match (self.small(other, i64::checked_mul), self, other) {
            (Some(product), ..) => Ok(product),
            (None, Self::Big(_), Self::Big(_)) => Self::from_big(self.long(other, |a, b| a * b)?),
            _ => self.linear(other, |a, b| a * b),
        }
    }

    /// The quotient rounded down, and the remainder, which has the divisor's sign. `None` means
    /// that the divisor is zero.
    #[inline]
    pub fn div_rem_floor(&self, divisor: &Self) -> Result<Option<(Self, Self)>, Limit> {
        match (self, divisor) {
            (_, Self::Small(0)) => Ok(None),
            (&Self::Small(a), &Self::Small(b)) if (a, b) != (i64::MIN, -1) => {
                let (quotient, rest) = (a / b, a % b);
                let down = i64::from(rest != 0 && (rest < 0) != (b < 0));
                Ok(Some((Self::Small(quotient - down), Self::Small(rest + down * b))))
            }
            _ => self.long_division(divisor).map(Some),
        }
    }

    #[cold]
    fn long_division(&self, divisor: &Self) -> Result<(Self, Self), Limit> {
        let (quotient, rest) = self.long(divisor, |a, b| match a.div_rem(b) {
            (quotient, rest) if rest.is_zero() || rest.sign() == b.sign() => (quotient, rest),
            (quotient, rest) => (quotient - 1, rest + b),
        })?;
        Ok((Self::from_big(quotient)?, Self::from_big(rest)?))
    }

    /// `self` to the power of `exponent`. `None` means that the exponent is negative.
    pub fn power(&self, exponent: &Self) -> Result<Option<Self>, Limit> {
        if exponent.is_negative() {
            return Ok(None);
        }
        if let Self::Small(base @ -1..=1) = *self {
            // These stay small under any exponent, so only its parity matters.
            let reduced =
                if exponent.is_zero() { 0 } else { 2 - u32::from(exponent.to_big().bit(0)) };
            return Ok(Some(Self::Small(base.pow(reduced))));
        }
        if let Some(power) = self.small(exponent, |a, b| a.checked_pow(b.try_into().ok()?)) {
            return Ok(Some(power));
        }
        let exponent = exponent.to_i64().and_then(|small| usize::try_from(small).ok());
        let exponent = exponent.ok_or(Limit::Memory)?;
        let base = self.to_big();
        let bits = (base.as_ref().unsigned_abs() - 1_u8).bit_len();
        let bytes = bits.saturating_mul(exponent) / 8;
        let power = work::arithmetic(bytes, &*base, &exponent, |base, n| base.pow(*n))?;
        Self::from_big(power).map(Some)
    }

    #[inline(always)]
    fn small(&self, other: &Self, job: fn(i64, i64) -> Option<i64>) -> Option<Self> {
        job(self.to_i64()?, other.to_i64()?).map(Self::Small)
    }

    #[cold]
    fn linear(&self, other: &Self, job: fn(&IBig, &IBig) -> IBig) -> Result<Self, Limit> {
        let bytes = self.heap_size().max(other.heap_size());
        memory::approve(bytes)?;
        work::check(bytes)?;
        Self::from_big(job(&self.to_big(), &other.to_big()))
    }

    #[cold]
    fn long<T: Send + 'static>(
        &self,
        other: &Self,
        job: fn(&IBig, &IBig) -> T,
    ) -> Result<T, Limit> {
        let bytes = self.heap_size() + other.heap_size();
        work::arithmetic(bytes, &*self.to_big(), &*other.to_big(), job)
    }
}

impl From<i64> for Int {
    #[inline(always)]
    fn from(small: i64) -> Self {
        Self::Small(small)
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if let (Self::Small(a), Self::Small(b)) = (self, other) {
            return a.cmp(b);
        }
        work::note(self.heap_size().min(other.heap_size()));
        self.to_big().cmp(&other.to_big())
    }
}

impl PartialOrd for Int {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Int {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Int {}
