//! An interpreter for the esoteric language Supertape.

use esorun_core::Language;
use esorun_core::diagnostic::Diagnostic;
use esorun_core::load::{LoadError, Loader};
use esorun_core::machine::Machine;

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

    fn card(&self) -> &'static str {
        ""
    }

    fn load(&self, _: &mut Loader<'_>) -> Result<Box<dyn Machine>, LoadError> {
        Err(LoadError::rejected(Diagnostic::error("Supertape has no parser yet")))
    }
}
