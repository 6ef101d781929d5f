/// A fraction in lowest terms that are so small that no sum or product of two overflows 64 bits.
/// The terms share a word, the numerator lowest.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fraction(u64);

impl Fraction {
    /// The denominator must be above one.
    pub(super) fn new(numerator: i32, denominator: i32) -> Self {
        Self(u64::from(numerator.cast_unsigned()) | u64::from(denominator.cast_unsigned()) << 32)
    }

    /// The numerator and the denominator.
    pub(super) fn terms(self) -> (i64, i64) {
        ((self.0 as i32).into(), (self.0 >> 32).cast_signed())
    }
}
