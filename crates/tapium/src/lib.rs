//! An optimising interpreter for the esoteric language Tapium.

use esorun_core::Language;
use esorun_core::diagnostic::Diagnostic;
use esorun_core::load::{LoadError, Loader};
use esorun_core::machine::Machine;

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
        &["tap"]
    }

    fn card(&self) -> &'static str {
        ""
    }

    fn load(&self, _: &mut Loader<'_>) -> Result<Box<dyn Machine>, LoadError> {
        Err(LoadError::rejected(Diagnostic::error("Tapium has no parser yet")))
    }
}
