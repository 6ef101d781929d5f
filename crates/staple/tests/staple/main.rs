//! StaPLe, tested through its public interface.

mod analysis;
mod brainfuck;
mod instructions;
mod limits;
mod lints;
mod manual;
mod model;
mod pictures;
mod properties;
mod syntax;

use esorun_testkit::Case;
use staple::Staple;

fn program(source: &str) -> Case {
    Case::new(&Staple, source)
}

/// Expects `source` to leave `items` on the current stack, the top first.
#[track_caller]
fn leaves(source: &str, items: &[&str]) {
    let show = "putc;32;put;".repeat(items.len());
    let expected: String = items.iter().map(|item| format!("{item} ")).collect();
    let failure = "1:1: `drop` needs 1 item on the current stack";
    program(&format!("drop;{show}{source}")).faults(expected, failure);
}
