//! An interpreter for the esoteric language Stape.

use esorun_core::Language;
use esorun_core::diagnostic::Diagnostic;
use esorun_core::load::{LoadError, Loader};
use esorun_core::machine::Machine;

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

    fn card(&self) -> &'static str {
        ""
    }

    fn load(&self, _: &mut Loader<'_>) -> Result<Box<dyn Machine>, LoadError> {
        Err(LoadError::rejected(Diagnostic::error("Stape has no parser yet")))
    }
}
