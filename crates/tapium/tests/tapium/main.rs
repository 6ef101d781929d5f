//! Tapium, tested through its public interface.

mod editions;
mod engine;
mod includes;
mod instructions;
mod io;
mod limits;
mod macros;
mod pictures;
mod programs;
mod properties;
mod stack;
mod syntax;

use esorun_testkit::Case;
use tapium::Tapium;

/// A program whose edition is chosen automatically.
fn program(source: &str) -> Case {
    Case::new(&Tapium, source)
}

fn stack(source: &str) -> Case {
    program(source).edition("stack")
}
