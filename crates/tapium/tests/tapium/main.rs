//! Tapium, tested through its public interface.

mod analysis;
mod brainfuck;
mod editions;
mod engine;
mod instructions;
mod limits;
mod lints;
mod manual;
mod native;
mod pictures;
mod programs;
mod properties;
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
