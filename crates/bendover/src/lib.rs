//! An interpreter for the esoteric language Bend-over, whose programs compute by bending a band
//! of cells over itself and flattening the cells that overlap.
//!
//! ```
//! use bendover::{BendOver, Language, Options};
//!
//! let mut options = Options::default();
//! options.max_steps = Some(1_000);
//! let outcome = BendOver.run("\n/// ic >> ic <LL+ <o", b"40\n2\n", &options);
//! assert_eq!((outcome.output, outcome.result), (b"42".to_vec(), Ok(())));
//! ```

mod instruction;
mod lint;
mod machine;
mod parse;
mod picture;
mod state;

use esorun_core::analysis::Findings;
use esorun_core::diagnostic::{Diagnostic, Level};
use esorun_core::instruction::InstructionInfo;
use esorun_core::lint::Lint;
use esorun_core::load::{LoadError, Loader};
use esorun_core::machine::Machine;
pub use esorun_core::{Eof, Failure, FailureKind, Language, Limit, Options, Outcome};

use machine::Interpreter;
use parse::Program;

/// The language Bend-over.
#[derive(Clone, Copy, Debug)]
pub struct BendOver;

impl Language for BendOver {
    fn name(&self) -> &'static str {
        "bendover"
    }

    fn title(&self) -> &'static str {
        "Bend-over"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["bov", "bendover"]
    }

    fn card(&self) -> &'static str {
        include_str!("card.txt")
    }

    fn instructions(&self) -> Vec<&'static InstructionInfo> {
        instruction::TABLE.iter().map(|(_, info)| info).collect()
    }

    fn lints(&self) -> &'static [Lint] {
        lint::list::ALL
    }

    fn analyse(&self, loader: &mut Loader<'_>, findings: &mut Findings) -> Result<(), LoadError> {
        Ok(lint::analyse(&Program::parse(&loader.code()), findings)?)
    }

    fn load(&self, loader: &mut Loader<'_>) -> Result<Box<dyn Machine>, LoadError> {
        let code = loader.code();
        let program = Program::parse(&code);
        if let Some(warning) =
            program.only_an_alphabet(|text| Diagnostic::new(Level::Warning, text))
        {
            loader.remark(warning);
        }
        Ok(Box::new(Interpreter::new(&program)?))
    }
}
