//! A machine's input, output and warnings, as buffers that the run fills and drains.

mod buffer;
mod input;
mod output;
mod warnings;

pub use input::{Input, Read};
pub use output::Output;
pub use warnings::Warnings;

use crate::{Eof, Options};

/// What a machine reads and writes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Io {
    /// The program's input.
    pub input: Input,
    /// The program's output.
    pub output: Output,
    /// Warnings about the steps that it takes.
    pub warnings: Warnings,
}

impl Io {
    pub(crate) fn new(options: &Options, default_eof: Eof) -> Self {
        Self {
            input: Input::new(options.eof.unwrap_or(default_eof)),
            output: Output::default(),
            warnings: Warnings::new(options),
        }
    }
}
