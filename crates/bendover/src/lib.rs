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

mod band;
mod calls;
mod execute;
mod fault;
mod flatten;
mod instruction;
mod machine;
mod picture;
mod program;
mod value;

use esorun_core::load::{LoadError, Loader};
use esorun_core::machine::Machine;
pub use esorun_core::{Eof, Failure, FailureKind, Language, Limit, Options, Outcome};

use machine::Interpreter;
use program::Program;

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

    fn load(&self, loader: &mut Loader<'_>) -> Result<Box<dyn Machine>, LoadError> {
        Ok(Box::new(Interpreter::new(Program::parse(loader)?)?))
    }
}
