//! Converts between a text's bytes and its UTF-16 units.

/// The offset after each character beyond ASCII, in bytes and in units.
pub(crate) struct Offsets(Vec<(usize, usize)>);

impl Offsets {
    /// For a source whose text in the editor begins with `marks` byte-order marks, which the
    /// source has lost.
    pub(crate) fn new(text: &str, marks: usize) -> Self {
        let (mut ends, mut units) = (vec![(0, marks)], marks);
        for (at, c) in text.char_indices() {
            units += c.len_utf16();
            if !c.is_ascii() {
                ends.push((at + c.len_utf8(), units));
            }
        }
        Self(ends)
    }

    pub(crate) fn units(&self, byte: usize) -> usize {
        let (bytes, units) = self.0[self.0.partition_point(|end| end.0 <= byte) - 1];
        units + (byte - bytes)
    }

    /// An offset within a character gives a byte within that character.
    pub(crate) fn byte(&self, unit: usize) -> usize {
        let (bytes, units) = self.0[self.0.partition_point(|end| end.1 <= unit).saturating_sub(1)];
        bytes + unit.saturating_sub(units)
    }
}

#[cfg(test)]
mod tests {
    use super::Offsets;

    #[test]
    fn both_ways_agree_beyond_16_bits_and_after_a_mark() {
        let offsets = Offsets::new("aé😀b", 1);
        for (byte, unit) in [(0, 1), (1, 2), (3, 3), (7, 5), (8, 6)] {
            assert_eq!((offsets.units(byte), offsets.byte(unit)), (unit, byte));
        }
    }
}
