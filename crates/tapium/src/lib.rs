//! An optimising interpreter for the esoteric language Tapium: brainfuck with 64-bit cells,
//! counts, strings, macros and includes.
//!
//! ```
//! use tapium::{Language, Options, Tapium};
//!
//! let mut options = Options::default();
//! options.max_steps = Some(1_000);
//! let outcome = Tapium.run(",# > ,# < mul .#", b"6 7", &options);
//! assert_eq!((outcome.output, outcome.result), (b"42".to_vec(), Ok(())));
//! ```

mod edition;
mod instruction;
mod lint;
mod machine;
mod parse;
mod picture;
mod state;

use esorun_core::Edition as _;
use esorun_core::analysis::Findings;
use esorun_core::instruction::InstructionInfo;
use esorun_core::lint::Lint;
use esorun_core::load::{LoadError, Loader};
use esorun_core::machine::Machine;
pub use esorun_core::{Eof, Failure, FailureKind, Language, Limit, Options, Outcome};

use edition::Edition;
use machine::Interpreter;

/// The language Tapium.
#[derive(Clone, Copy, Debug)]
pub struct Tapium;

impl Language for Tapium {
    fn name(&self) -> &'static str {
        "tapium"
    }

    fn title(&self) -> &'static str {
        "Tapium"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["tap", "tapium"]
    }

    fn editions(&self) -> &'static [&'static str] {
        Edition::NAMES
    }

    fn card(&self) -> &'static str {
        include_str!("card.txt")
    }

    fn advice_on(&self, other: &str) -> Option<&'static str> {
        matches!(other, "b" | "bf" | "brainfuck").then_some(
            "Tapium runs brainfuck's eight commands, with 64-bit cells, once the comments are taken out",
        )
    }

    fn instructions(&self) -> Vec<&'static InstructionInfo> {
        instruction::rows().collect()
    }

    fn lints(&self) -> &'static [Lint] {
        lint::list::ALL
    }

    fn analyse(&self, loader: &mut Loader<'_>, findings: &mut Findings) -> Result<(), LoadError> {
        let parsed = parse::analyse(loader, findings)?;
        Ok(lint::check(&parsed, findings)?)
    }

    fn load(&self, loader: &mut Loader<'_>) -> Result<Box<dyn Machine>, LoadError> {
        let program = parse::program(loader)?;
        Ok(Box::new(Interpreter::new(program, loader)?))
    }
}
