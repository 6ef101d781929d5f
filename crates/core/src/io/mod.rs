//! A machine's input and output, as buffers that the run fills and drains.

mod input;
mod output;

pub use input::{Input, Read};
pub use output::Output;

use crate::Eof;

/// What a machine reads and writes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Io {
    /// The program's input.
    pub input: Input,
    /// The program's output.
    pub output: Output,
}

impl Io {
    pub(crate) fn new(eof: Eof) -> Self {
        Self { input: Input::new(eof), output: Output::default() }
    }
}
