//! Strings that fit a machine word.

use std::str;

/// Fills the bytes after a short string, and is in no UTF-8.
const PADDING: u8 = 0xFF;

/// Up to eight bytes of valid UTF-8 in one word, the first lowest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ShortStr(u64);

/// A [`ShortStr`] laid out in memory, so that its bytes can be borrowed.
#[derive(Clone, Copy, Debug)]
#[repr(align(8))]
pub(crate) struct ShortBytes {
    bytes: [u8; 8],
    size: usize,
}

impl ShortStr {
    pub(super) const EMPTY: Self = Self(u64::MAX);

    pub(super) fn new(utf8: &[u8]) -> Option<Self> {
        let mut bytes = [PADDING; 8];
        bytes.get_mut(..utf8.len())?.copy_from_slice(utf8);
        str::from_utf8(utf8).is_ok().then_some(Self(u64::from_le_bytes(bytes)))
    }

    const fn size(self) -> u32 {
        8 - self.0.leading_ones() / 8
    }

    pub(super) const fn inline(self) -> ShortBytes {
        ShortBytes { bytes: self.0.to_le_bytes(), size: self.size() as usize }
    }

    pub(super) fn single_byte(self) -> Option<u8> {
        (self.without(8) == Self::EMPTY).then_some(self.0 as u8)
    }

    /// Removes the first byte, which is no ASCII once it is empty.
    pub(super) fn pop_byte(&mut self) -> u8 {
        let first = self.0 as u8;
        *self = self.without(8);
        first
    }

    fn without(self, bits: u32) -> Self {
        Self(!(!self.0 >> bits))
    }

    /// The first character and the rest. It must not be empty.
    pub(super) fn split(self) -> (Self, Self) {
        let lead = self.0 as u8;
        let bits = if lead.is_ascii() { 8 } else { 8 * lead.leading_ones().min(4) };
        (Self(self.0 | u64::MAX << bits), self.without(bits))
    }

    /// It after the character `ascii`, if that fits.
    pub(super) fn prepended(self, ascii: u8) -> Option<Self> {
        (self.0 >> 56 == PADDING.into()).then(|| Self(self.0 << 8 | u64::from(ascii)))
    }

    /// It followed by `other`, if that fits.
    pub(super) fn joined(self, other: Self) -> Option<Self> {
        let moved = (!other.0).checked_shl(8 * self.size())?;
        (self.size() + other.size() <= 8).then_some(Self(self.0 & !moved))
    }

    /// It with `shift` added to each character, if all are ASCII before and after.
    pub(super) fn shifted(self, shift: i64) -> Option<Self> {
        let (shift, mut bytes) = (i8::try_from(shift).ok()?, self.0.to_le_bytes());
        for byte in bytes.iter_mut().take_while(|byte| **byte != PADDING) {
            *byte = byte.checked_add_signed(shift).filter(|to| byte.is_ascii() && to.is_ascii())?;
        }
        Some(Self(u64::from_le_bytes(bytes)))
    }
}

impl ShortBytes {
    pub(super) fn bytes(&self) -> &[u8] {
        &self.bytes[..self.size]
    }

    pub(super) fn short(self) -> ShortStr {
        ShortStr(u64::from_le_bytes(self.bytes))
    }
}
