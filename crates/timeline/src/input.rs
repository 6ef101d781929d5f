use std::io::{self, Read};

use esorun_core::size::Size;

/// The most input that is kept.
const MAX_SIZE: usize = 64 << 20;
/// How much a run is given at once. Each checkpoint holds what its run has not read of that.
const CHUNK: usize = 8 << 10;

/// A program's input, kept for replays. By default it is empty, and the user types it.
#[derive(Default)]
pub struct Input {
    bytes: Vec<u8>,
    status: InputStatus,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum InputStatus {
    /// The user types it, and may type more.
    #[default]
    Open,
    /// The user has ended it.
    Closed,
    /// It came whole from a file or a pipe.
    Given,
}

impl Input {
    /// All that `reader` holds, up to 64 MiB, and then the end of input.
    pub fn given(reader: impl Read) -> io::Result<Self> {
        let mut bytes = Vec::new();
        reader.take(MAX_SIZE as u64 + 1).read_to_end(&mut bytes)?;
        if bytes.len() > MAX_SIZE {
            let cause = format!("the debugger keeps at most {} to replay", Size(MAX_SIZE));
            return Err(io::Error::other(cause));
        }
        Ok(Self { bytes, status: InputStatus::Given })
    }

    /// All of it so far, read or not.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Adds typed text, unless the input has ended.
    pub fn push(&mut self, typed: &str) {
        self.push_bytes(typed.as_bytes());
    }

    /// As [`Input::push`], for bytes that need not be UTF-8.
    pub fn push_bytes(&mut self, typed: &[u8]) {
        if !self.is_closed() {
            self.bytes.extend_from_slice(typed);
        }
    }

    /// Ends the input.
    pub fn close(&mut self) {
        if !self.is_closed() {
            self.status = InputStatus::Closed;
        }
    }

    pub(crate) fn forget_typed(&mut self) {
        if self.status != InputStatus::Given {
            *self = Self::default();
        }
    }

    /// Whether the user has typed or ended it, which a restart would forget.
    pub fn is_typed(&self) -> bool {
        self.status == InputStatus::Closed
            || self.status == InputStatus::Open && !self.bytes.is_empty()
    }

    /// Whether no more can come.
    pub fn is_closed(&self) -> bool {
        self.status != InputStatus::Open
    }

    pub(crate) fn chunk_from(&self, start: usize) -> &[u8] {
        let rest = &self.bytes[start..];
        &rest[..rest.len().min(CHUNK)]
    }
}
