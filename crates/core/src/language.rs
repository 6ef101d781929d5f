use std::convert::Infallible;

use crate::findings::Findings;
use crate::instruction::InstructionInfo;
use crate::lint::Lint;
use crate::load::{LoadError, Loader};
use crate::machine::Machine;
use crate::{Eof, Failure, Host, Options, Run, Source};

/// A language: its names, and how it loads source text as a [`Machine`].
pub trait Language: Sync {
    /// The name for `--lang`, in lower case.
    fn name(&self) -> &'static str;

    /// The name as its author writes it.
    fn title(&self) -> &'static str;

    /// Whether `name` is its name or its title, in any letter case.
    fn is_named(&self, name: &str) -> bool {
        name.eq_ignore_ascii_case(self.name()) || name.eq_ignore_ascii_case(self.title())
    }

    /// Its file extensions, in lower case and without the dot, the usual one first.
    fn extensions(&self) -> &'static [&'static str];

    /// The names of its editions, the default first. Empty if there is only one.
    fn editions(&self) -> &'static [&'static str] {
        &[]
    }

    /// What a read does when no input is left, unless [`Options::eof`] says otherwise.
    fn default_eof(&self) -> Eof {
        Eof::Empty
    }

    /// A summary of the instructions that fits one screen.
    fn card(&self) -> &'static str;

    /// Advice for someone who asks for another language, by its name or extension in lower case.
    fn advice_on(&self, _other: &str) -> Option<&'static str> {
        None
    }

    /// Its table of instructions.
    fn instructions(&self) -> Vec<&'static InstructionInfo> {
        Vec::new()
    }

    /// The mistakes that it warns about, besides [the common ones](crate::lint::COMMON).
    fn lints(&self) -> &'static [Lint] {
        &[]
    }

    /// Finds the errors, lints, tokens and definitions of the loader's program, even a broken one,
    /// in time that is linear in its size. Tools call [`Analysis`](crate::analysis::Analysis).
    ///
    /// It must find an error exactly when [`Language::load`] rejects the program. A rejection that
    /// it returns counts as one more error.
    fn analyse(&self, loader: &mut Loader<'_>, _findings: &mut Findings) -> Result<(), LoadError> {
        self.load(loader).map(drop)
    }

    /// Parses the loader's program and makes a machine that stands before its first step.
    fn load(&self, loader: &mut Loader<'_>) -> Result<Box<dyn Machine>, LoadError>;

    /// Runs `source` on `input` to its end, and collects the output.
    ///
    /// The output is not bounded by [`Options::max_memory`]. To stream it, use [`Run::drive`].
    fn run(&self, source: &str, input: &[u8], options: &Options) -> Outcome {
        let mut host = InMemoryHost { input, output: Vec::new() };
        let mut steps = 0;
        let result =
            Run::load(self, Source::new("<source>", source), options).and_then(|mut run| {
                let Ok(result) = run.drive(&mut host);
                steps = run.steps();
                result
            });
        Outcome { output: host.output, steps, result }
    }
}

/// The result of [`Language::run`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use]
pub struct Outcome {
    /// All that the program wrote, even if it then failed.
    pub output: Vec<u8>,
    /// The steps that it took.
    pub steps: u64,
    /// Whether it ran to its end.
    pub result: Result<(), Failure>,
}

struct InMemoryHost<'a> {
    input: &'a [u8],
    output: Vec<u8>,
}

impl Host for InMemoryHost<'_> {
    type Error = Infallible;

    fn read(&mut self) -> Result<Option<&[u8]>, Infallible> {
        // In pieces, so that unread input does not count as the program's memory.
        let (piece, rest) = self.input.split_at(self.input.len().min(1 << 16));
        self.input = rest;
        Ok(Some(piece).filter(|piece| !piece.is_empty()))
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), Infallible> {
        self.output.extend_from_slice(bytes);
        Ok(())
    }
}
