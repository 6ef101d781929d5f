/// The bytes of output that are always kept.
const KEPT: u64 = 64 << 10;
/// Older output is dropped in whole blocks. So what is kept depends on how much was written, and
/// not on the batches in which it came.
const BLOCK: u64 = 8 << 10;

/// The end of what a program has written.
#[derive(Clone, Default)]
pub struct Output {
    tail: Vec<u8>,
    total: u64,
}

impl Output {
    /// The last 64 KiB or a little more, which may begin within a character.
    pub fn tail(&self) -> &[u8] {
        &self.tail
    }

    /// The bytes written, kept or not.
    pub fn total(&self) -> u64 {
        self.total
    }

    /// Whether the tail is all of it.
    pub fn is_whole(&self) -> bool {
        self.total == self.tail.len() as u64
    }

    pub(crate) fn append(&mut self, bytes: &[u8]) {
        self.total += bytes.len() as u64;
        let dropped = self.total.saturating_sub(KEPT) / BLOCK * BLOCK;
        let kept = (self.total - dropped) as usize;
        let new = &bytes[bytes.len().saturating_sub(kept)..];
        self.tail.drain(..self.tail.len() + new.len() - kept);
        self.tail.extend_from_slice(new);
    }
}
