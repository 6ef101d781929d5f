//! Bend-over, tested through its public interface.

mod analysis;
mod brainfuck;
mod faults;
mod instructions;
mod limits;
mod lints;
mod manual;
mod model;
mod pictures;
mod properties;
mod syntax;

use bendover::BendOver;
use esorun_testkit::Case;

/// A whole program, with its alphabet line.
fn program(source: &str) -> Case {
    Case::new(&BendOver, source)
}

/// `instructions` on a band that is all ε, with `lines` as input.
fn blank(instructions: &str, lines: &[&str]) -> Case {
    let input: String = lines.iter().flat_map(|line| [line, "\n"]).collect();
    program(&format!("\n/// {instructions}")).input(input)
}
