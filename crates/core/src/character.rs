const RAW_BASE: u32 = 0xDC00;

/// A Unicode scalar value, or a byte of input that was not UTF-8.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Char(pub(crate) u32);

impl Char {
    /// The character `c`.
    #[inline(always)]
    pub const fn new(c: char) -> Self {
        Self(c as u32)
    }

    /// The character with the code point `code`, which may be one reserved for a raw byte.
    #[inline]
    pub fn from_code(code: i64) -> Option<Self> {
        let c = Self(code.try_into().ok()?);
        (c.scalar().is_some() || c.raw_byte().is_some()).then_some(c)
    }

    pub(crate) fn from_raw_byte(byte: u8) -> Self {
        Self(RAW_BASE + u32::from(byte))
    }

    /// Its code point.
    #[inline(always)]
    pub const fn code(self) -> u32 {
        self.0
    }

    /// The scalar value, unless it is a raw byte.
    #[inline(always)]
    pub fn scalar(self) -> Option<char> {
        char::from_u32(self.0)
    }

    /// The byte that it stands for, unless it is a scalar value.
    #[inline]
    pub fn raw_byte(self) -> Option<u8> {
        let byte = u8::try_from(self.0.checked_sub(RAW_BASE)?).ok()?;
        (!byte.is_ascii()).then_some(byte)
    }

    /// Encodes it as UTF-8 would if it allowed the reserved code points.
    pub(crate) fn encode(self, buffer: &mut [u8; 4]) -> &[u8] {
        match self.scalar() {
            Some(c) => c.encode_utf8(buffer).as_bytes(),
            None => {
                let tail = |bits: u32| 0x80 | (bits & 0x3F) as u8;
                *buffer = [0xED, tail(self.0 >> 6), tail(self.0), 0];
                &buffer[..3]
            }
        }
    }
}

impl From<char> for Char {
    #[inline(always)]
    fn from(c: char) -> Self {
        Self::new(c)
    }
}
