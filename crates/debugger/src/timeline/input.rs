use std::io::{self, Read};
use std::mem;

use esorun_core::size::Size;

/// The most input that is kept.
const MAX_SIZE: usize = 64 << 20;
/// How much a run is given at once. Each checkpoint holds what its run has not read of that.
const PIECE: usize = 8 << 10;

/// All the input so far, whichever step the run is at.
#[derive(Default)]
pub(crate) struct Input {
    bytes: Vec<u8>,
    state: State,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum State {
    /// The user types it, and may type more.
    #[default]
    Open,
    /// The user has ended it.
    Closed,
    /// It came whole from a file or a pipe.
    Given,
}

impl Input {
    pub(crate) fn given(reader: impl Read) -> io::Result<Self> {
        let mut bytes = Vec::new();
        reader.take(MAX_SIZE as u64 + 1).read_to_end(&mut bytes)?;
        if bytes.len() > MAX_SIZE {
            let cause = format!("the debugger keeps at most {} to replay", Size(MAX_SIZE));
            return Err(io::Error::other(cause));
        }
        Ok(Self { bytes, state: State::Given })
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub(crate) fn push(&mut self, typed: &str) {
        self.bytes.extend_from_slice(typed.as_bytes());
    }

    pub(crate) fn close(&mut self) {
        self.state = State::Closed;
    }

    /// The input for a new load of the program.
    pub(crate) fn take_given(&mut self) -> Self {
        self.forget_typed();
        mem::take(self)
    }

    pub(super) fn forget_typed(&mut self) {
        if self.state != State::Given {
            *self = Self::default();
        }
    }

    pub(super) fn is_closed(&self) -> bool {
        self.state != State::Open
    }

    pub(super) fn piece_from(&self, start: usize) -> &[u8] {
        let rest = &self.bytes[start..];
        &rest[..rest.len().min(PIECE)]
    }
}
