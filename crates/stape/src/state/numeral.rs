//! How the instructions spell the numbers that they staple.

use std::iter;
use std::ops::Deref;

use esorun_core::text::Char;

use crate::edition::Edition;

/// The zeros that go between a number's sign and its digits. The sign counts as a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub(crate) enum Padding {
    None,
    ToThree,
    ToEven,
    ToEvenFromFour,
}

impl Padding {
    /// That of sums and products.
    #[inline]
    pub(crate) fn of_results(edition: Edition) -> Self {
        match edition {
            Edition::Mirror => Self::ToEven,
            Edition::Pointer => Self::None,
        }
    }

    /// That of the code points that `#` gives.
    #[inline]
    pub(crate) fn of_codes(edition: Edition) -> Self {
        match edition {
            Edition::Mirror => Self::ToEvenFromFour,
            Edition::Pointer => Self::ToThree,
        }
    }

    fn zeros(self, cells: usize) -> usize {
        match self {
            Self::None => 0,
            Self::ToThree => 3_usize.saturating_sub(cells),
            Self::ToEven => cells % 2,
            Self::ToEvenFromFour => 4_usize.checked_sub(cells).unwrap_or(cells % 2),
        }
    }

    /// The characters of `decimal`, padded.
    pub(crate) fn apply(self, decimal: &str) -> impl Iterator<Item = u8> {
        let (sign, digits) = decimal.split_at(usize::from(decimal.starts_with('-')));
        let zeros = iter::repeat_n(b'0', self.zeros(decimal.len()));
        sign.bytes().chain(zeros).chain(digits.bytes())
    }
}

/// A 64-bit number spelled out, without the heap. It dereferences to ASCII.
pub(crate) struct Digits {
    bytes: [u8; Self::MOST],
    start: usize,
}

impl Digits {
    /// Nineteen digits and a sign or a zero.
    pub(crate) const MOST: usize = 20;

    pub(crate) fn new(value: i64, padding: Padding) -> Self {
        let (mut bytes, mut start) = ([b'0'; Self::MOST], Self::MOST);
        let mut rest = value.unsigned_abs();
        for byte in bytes.iter_mut().rev() {
            *byte += (rest % 10) as u8;
            (rest, start) = (rest / 10, start - 1);
            if rest == 0 {
                break;
            }
        }
        start -= usize::from(value < 0);
        start -= padding.zeros(Self::MOST - start);
        if value < 0 {
            bytes[start] = b'-';
        }
        Self { bytes, start }
    }

    pub(crate) fn chars(&self) -> impl ExactSizeIterator<Item = Char> {
        self.iter().map(|&byte| char::from(byte).into())
    }
}

impl Deref for Digits {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.bytes[self.start..]
    }
}
