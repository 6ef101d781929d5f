//! An interpreter for the esoteric language Bend-over.

use esorun_core::Language;
use esorun_core::diagnostic::Diagnostic;
use esorun_core::load::{LoadError, Loader};
use esorun_core::machine::Machine;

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
        &["bov"]
    }

    fn card(&self) -> &'static str {
        ""
    }

    fn load(&self, _: &mut Loader<'_>) -> Result<Box<dyn Machine>, LoadError> {
        Err(LoadError::rejected(Diagnostic::error("Bend-over has no parser yet")))
    }
}
