//! An interpreter for the esoteric language StaPLe, whose code and data lie on two stacks that
//! can trade roles. A program runs from its last token to its first.
//!
//! ```
//! use staple::{Language, Options, Staple};
//!
//! let mut options = Options::default();
//! options.max_steps = Some(1_000);
//! let outcome = Staple.run("put; ^; get; 2;", b"100\n", &options);
//! assert_eq!(outcome.output, b"1267650600228229401496703205376");
//! assert!(outcome.result.is_ok());
//! ```

mod instruction;
mod lint;
mod machine;
mod parse;
mod picture;
mod state;

use esorun_core::analysis::Findings;
use esorun_core::instruction::InstructionInfo;
use esorun_core::lint::Lint;
use esorun_core::load::{LoadError, Loader};
use esorun_core::machine::Machine;
pub use esorun_core::{Eof, Failure, FailureKind, Language, Limit, Options, Outcome};

use instruction::Instruction;
use machine::Interpreter;

/// The language StaPLe.
#[derive(Clone, Copy, Debug)]
pub struct Staple;

impl Language for Staple {
    fn name(&self) -> &'static str {
        "staple"
    }

    fn title(&self) -> &'static str {
        "StaPLe"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["staple"]
    }

    fn default_eof(&self) -> Eof {
        Eof::Stop
    }

    fn card(&self) -> &'static str {
        include_str!("card.txt")
    }

    fn instructions(&self) -> Vec<&'static InstructionInfo> {
        Instruction::all().map(Instruction::info).collect()
    }

    fn lints(&self) -> &'static [Lint] {
        lint::list::ALL
    }

    fn analyse(&self, loader: &mut Loader<'_>, findings: &mut Findings) -> Result<(), LoadError> {
        Ok(lint::analyse(&loader.code(), findings)?)
    }

    fn load(&self, loader: &mut Loader<'_>) -> Result<Box<dyn Machine>, LoadError> {
        let tokens = parse::program(&loader.code())?;
        Ok(Box::new(Interpreter::new(tokens)))
    }
}
