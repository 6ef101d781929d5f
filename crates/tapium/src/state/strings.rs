//! Strings, and the addresses by which cells refer to them.

use esorun_core::Limit;
use esorun_core::store::MeteredVec;
use tapium_ir::StringTable;

/// The low bits of an address are an offset within its string. So strings lie far apart, and
/// stepping past the end of one does not lead into the next.
const OFFSET_BITS: u32 = 32;
/// The high bits of the lowest address, 2^48.
const FIRST_NUMBER: u32 = 1 << (48 - OFFSET_BITS);

/// Strings that are numbered in the order in which they were added.
#[derive(Clone, Debug)]
pub(crate) struct Strings {
    first_number: u32,
    bytes: MeteredVec<u8>,
    /// Where each string ends in `bytes`.
    ends: MeteredVec<usize>,
}

impl Strings {
    pub(crate) fn new() -> Self {
        Self { first_number: FIRST_NUMBER, bytes: MeteredVec::new(), ends: MeteredVec::new() }
    }

    /// An empty collection whose addresses follow those of this one.
    pub(crate) fn following(&self) -> Self {
        Self { first_number: self.next_number(), ..Self::new() }
    }

    fn next_number(&self) -> u32 {
        self.first_number + self.ends.len() as u32
    }

    /// Stores `text` up to its first NUL, and gives its index.
    pub(crate) fn add(&mut self, text: &[u8]) -> Result<u32, Limit> {
        let text = text.split(|&byte| byte == 0).next().unwrap_or_default();
        let number = self.next_number();
        if i32::try_from(number).is_err() || u32::try_from(text.len()).is_err() {
            return Err(Limit::Memory);
        }
        self.ends.reserve(1)?;
        self.bytes.extend_from_slice(text)?;
        self.ends.push(self.bytes.len())?;
        Ok(number - self.first_number)
    }

    /// The address of the first byte of the string `index`.
    pub(crate) fn address(&self, index: u32) -> i64 {
        i64::from(self.first_number + index) << OFFSET_BITS
    }
}

impl StringTable for Strings {
    fn store(&mut self, text: &[u8]) -> Option<i64> {
        self.add(text).ok().map(|index| self.address(index))
    }

    fn at(&self, address: i64) -> Option<&[u8]> {
        let index =
            usize::try_from((address >> OFFSET_BITS) - i64::from(self.first_number)).ok()?;
        let end = *self.ends.get(index)?;
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        self.bytes[start..end].get(address as u32 as usize..)
    }
}
