use std::io::{self, ErrorKind, Write};

/// Keeps what a program writes, and fails the write that goes beyond a cap.
pub(crate) struct Capture {
    bytes: Vec<u8>,
    cap: usize,
    has_overflowed: bool,
}

impl Capture {
    pub(crate) fn new(cap: usize) -> Self {
        Self { bytes: Vec::new(), cap, has_overflowed: false }
    }

    pub(crate) fn has_overflowed(&self) -> bool {
        self.has_overflowed
    }

    pub(crate) fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }
}

impl Write for Capture {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let kept = bytes.len().min(self.cap - self.bytes.len());
        self.bytes.try_reserve(kept)?;
        self.bytes.extend_from_slice(&bytes[..kept]);
        self.has_overflowed |= kept < bytes.len();
        if self.has_overflowed { Err(ErrorKind::FileTooLarge.into()) } else { Ok(kept) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
