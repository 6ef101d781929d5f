//! Supertape, tested through its public interface.

mod analysis;
mod brainfuck;
mod editions;
mod instructions;
mod limits;
mod lints;
mod manual;
mod model;
mod pictures;
mod properties;
mod syntax;

use esorun_testkit::Case;
use supertape::Supertape;

fn split(source: &str) -> Case {
    Case::new(&Supertape, source)
}

fn shared(source: &str) -> Case {
    split(source).edition("shared")
}
