//! An interpreter for the esoteric language [Supertape](https://esolangs.org/wiki/Supertape), in
//! which code and data are the same nested tapes.
//!
//! ```
//! use supertape::{Language, Options, Supertape};
//!
//! let mut options = Options::default();
//! options.max_steps = Some(1_000);
//! let outcome = Supertape.run("?v+^!", b"Hello\n", &options);
//! assert_eq!((outcome.output, outcome.result), (b"Iello\n".to_vec(), Ok(())));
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

use crate::edition::Edition;
use crate::machine::Interpreter;

/// The language Supertape.
#[derive(Clone, Copy, Debug)]
pub struct Supertape;

impl Language for Supertape {
    fn name(&self) -> &'static str {
        "supertape"
    }

    fn title(&self) -> &'static str {
        "Supertape"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["supertape"]
    }

    fn editions(&self) -> &'static [&'static str] {
        Edition::NAMES
    }

    fn default_eof(&self) -> Eof {
        Eof::Stop
    }

    fn card(&self) -> &'static str {
        include_str!("card.txt")
    }

    fn instructions(&self) -> Vec<&'static InstructionInfo> {
        instruction::TABLE.iter().collect()
    }

    fn lints(&self) -> &'static [Lint] {
        lint::list::ALL
    }

    fn analyse(&self, loader: &mut Loader<'_>, findings: &mut Findings) -> Result<(), LoadError> {
        lint::analyse(&loader.code(), edition(loader), findings)
    }

    fn load(&self, loader: &mut Loader<'_>) -> Result<Box<dyn Machine>, LoadError> {
        let code = loader.code();
        Ok(Box::new(Interpreter::new(parse::program(&code)?, edition(loader), code)?))
    }
}

fn edition(loader: &Loader<'_>) -> Edition {
    loader.requested().unwrap_or(Edition::Split)
}
