//! An interpreter for Stape, the esoteric language of stapled loops of paper, in its editions
//! `mirror` and `pointer`.
//!
//! ```
//! use stape::{Language, Options, Stape};
//!
//! let mut options = Options::default();
//! options.max_steps = Some(1_000);
//! let outcome = Stape.run("IO}[-1]", b"paperclips", &options);
//! assert_eq!((outcome.output, outcome.result), (b"paperclips".to_vec(), Ok(())));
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

/// The language Stape.
#[derive(Clone, Copy, Debug)]
pub struct Stape;

impl Language for Stape {
    fn name(&self) -> &'static str {
        "stape"
    }

    fn title(&self) -> &'static str {
        "Stape"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["stape"]
    }

    fn editions(&self) -> &'static [&'static str] {
        Edition::NAMES
    }

    fn card(&self) -> &'static str {
        include_str!("card.txt")
    }

    fn instructions(&self) -> Vec<&'static InstructionInfo> {
        instruction::TABLE.iter().map(|row| &row.info).collect()
    }

    fn lints(&self) -> &'static [Lint] {
        lint::list::ALL
    }

    fn analyse(&self, loader: &mut Loader<'_>, findings: &mut Findings) -> Result<(), LoadError> {
        Ok(lint::analyse(&parse::program(loader)?, findings)?)
    }

    fn load(&self, loader: &mut Loader<'_>) -> Result<Box<dyn Machine>, LoadError> {
        let program = parse::program(loader)?;
        if let Some(error) = program.first_error() {
            return Err(LoadError::rejected(program.explain(error)));
        }
        if program.main.len() == 1 {
            loader.remark(lint::no_cells(loader.code().span(0..0)));
        }
        Ok(Box::new(Interpreter::new(program.edition, program.main)))
    }
}
