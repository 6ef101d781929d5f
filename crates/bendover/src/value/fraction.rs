use super::Value;

/// A fraction in lowest terms that are so small that no sum or product of two overflows 64 bits.
/// The terms share a word, the numerator lowest.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fraction(u64);

impl Fraction {
    /// The denominator must be above one.
    #[inline(always)]
    pub(super) fn new(numerator: i32, denominator: i32) -> Self {
        Self(u64::from(numerator.cast_unsigned()) | u64::from(denominator.cast_unsigned()) << 32)
    }

    /// The numerator and the denominator.
    #[inline(always)]
    pub(super) fn terms(self) -> (i64, i64) {
        ((self.0 as i32).into(), (self.0 >> 32).cast_signed())
    }
}

/// The negation and the reciprocal of a number with these lowest terms, if both are small.
#[inline(always)]
pub(super) fn split((numerator, denominator): (i64, i64)) -> Option<(Value, Value)> {
    let size = i32::try_from(numerator.unsigned_abs()).ok()?;
    let value = |numerator: i64, denominator| match denominator {
        1 => Value::Integer(numerator),
        _ => Value::Fraction(Fraction::new(numerator as i32, denominator)),
    };
    let signed = if numerator < 0 { -denominator } else { denominator };
    Some((value(-numerator, denominator as i32), value(signed, size)))
}
