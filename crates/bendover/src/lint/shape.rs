//! Mistakes in the band's shape. Until a subroutine may have run, that depends on no value.

use esorun_core::Limit;
use esorun_core::analysis::Findings;
use esorun_core::diagnostic::Diagnostic;

use super::kinds::{BEND_AT_ANCHOR, NO_OVERLAP};
use crate::instruction::Instruction;
use crate::parse::Program;
use crate::state::band::{Band, Turn};
use crate::state::value::{Str, Value};

/// Overlaps are not searched for among more bends than this, which keeps the time linear.
const MOST_BENDS: usize = 12;

pub(super) const HOW_TO_OVERLAP: &str =
    "`LL` lays the next cell on the one before, and `>R>R>R` the cell four on upon this one";

/// Follows the main program on a band without values.
pub(super) fn check(program: &Program<'_>, findings: &mut Findings) -> Result<(), Limit> {
    let mut band = Band::new(Str::EMPTY)?;
    let mut previous = None;
    for (instruction, span) in program.instructions() {
        let message = || format!("`{}` does nothing", instruction.info().spelling);
        match instruction {
            Instruction::Out => band.move_out()?,
            Instruction::In => band.move_in()?,
            Instruction::Clone | Instruction::Split => band.divide(|_| Ok(Value::Empty))?,
            Instruction::Snip => band.snip()?,
            Instruction::Left | Instruction::Right
                if band.pointer() == 0 && previous != Some(instruction) =>
            {
                findings.report(
                    Diagnostic::lint(&BEND_AT_ANCHOR, message())
                        .at(span, "the pointer is on the anchor, which cannot be bent")
                        .help("move out with `>` first"),
                );
            }
            Instruction::Left => band.bend(Turn::LEFT),
            Instruction::Right => band.bend(Turn::RIGHT),
            Instruction::Sum | Instruction::Product
                if band.bends().count() <= MOST_BENDS && band.overlaps()?.0.is_empty() =>
            {
                findings.report(
                    Diagnostic::lint(&NO_OVERLAP, message())
                        .at(span, "no cell lies on another here")
                        .help(HOW_TO_OVERLAP),
                );
            }
            Instruction::Product | Instruction::Exit => break,
            _ => {}
        }
        previous = Some(instruction);
    }
    Ok(())
}
