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

mod buffer;
mod cell;
mod edition;
mod error;
mod loops;
mod machine;
mod numeral;
mod operator;
mod parse;
mod picture;
mod ring;
mod tape;

use esorun_core::load::{LoadError, Loader};
use esorun_core::machine::Machine;
pub use esorun_core::{Eof, Failure, FailureKind, Language, Limit, Options, Outcome};

use edition::Edition;
use machine::Stapler;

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

    fn load(&self, loader: &mut Loader<'_>) -> Result<Box<dyn Machine>, LoadError> {
        let (edition, tape) = parse::program(loader)?;
        if tape.len() == 1 {
            loader.remark(error::no_cells(loader.code().span(0..0)));
        }
        Ok(Box::new(Stapler::new(edition, tape)))
    }
}
