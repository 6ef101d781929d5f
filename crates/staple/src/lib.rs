//! An interpreter for the esoteric language StaPLe.

use esorun_core::Language;
use esorun_core::diagnostic::Diagnostic;
use esorun_core::load::{LoadError, Loader};
use esorun_core::machine::Machine;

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

    fn card(&self) -> &'static str {
        ""
    }

    fn load(&self, _: &mut Loader<'_>) -> Result<Box<dyn Machine>, LoadError> {
        Err(LoadError::rejected(Diagnostic::error("StaPLe has no parser yet")))
    }
}
