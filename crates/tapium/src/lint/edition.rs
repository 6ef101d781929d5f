//! A `tape` program that one instruction has turned into a `stack` program.

use esorun_core::Limit;
use esorun_core::analysis::Findings;
use esorun_core::diagnostic::Diagnostic;
use esorun_core::store::MeteredVec;

use super::list::WRONG_EDITION;
use crate::instruction::{Embedded, Instruction, Meaning};
use crate::parse::{Parsed, Program};

/// What is seen of the code after a `{`, leaving out regions within it.
#[derive(Clone, Copy, Default)]
struct RegionBody {
    start: usize,
    /// The pointer, if each loop leaves it where it was.
    offset: i64,
    open_loops: usize,
    moves: bool,
    leaves_tape: bool,
    changes_cells: bool,
    counts_down: bool,
    pushes: bool,
    reads_stack: bool,
    calls_macro: bool,
}

pub(super) fn check(parsed: &Parsed, findings: &mut Findings) -> Result<(), Limit> {
    let Parsed { program, stack_feature: Some(feature), .. } = parsed else { return Ok(()) };
    let note = format!("the program runs as `stack`, because it uses {feature}");
    if let Some(call) = arithmetic_before_any_push(program) {
        let message = format!("this `{}` does not use the cell on the right", program.text(call));
        findings.report(
            Diagnostic::lint(&WRONG_EDITION, message)
                .at(program.span(call), "it needs the top of the stack, which is empty")
                .note(&note)
                .help("`push` the operand first, or use only what `tape` has"),
        );
    }
    let mut open = MeteredVec::new();
    for (index, &instruction) in program.instructions.iter().enumerate() {
        match instruction {
            Instruction::OpenRegion(_) => {
                open.push(RegionBody { start: index, ..RegionBody::default() })?
            }
            Instruction::CloseRegion(_) => {
                let Some(body) = open.pop().filter(RegionBody::is_like_a_loop) else { continue };
                if (program.text(body.start), program.text(index)) == ("{", "}") {
                    findings.report(
                        Diagnostic::lint(&WRONG_EDITION, "these braces do not loop")
                            .at(program.span(body.start), "this opens a region, which runs once")
                            .note(&note)
                            .help("write this loop as `[ ... ]`, or use only what `tape` has"),
                    );
                }
            }
            _ => open.last_mut().into_iter().for_each(|body| body.take(program, instruction)),
        }
    }
    Ok(())
}

/// The program's first call, if it needs the stack and comes before any macro or region.
fn arithmetic_before_any_push(program: &Program) -> Option<usize> {
    let index = program.instructions.iter().position(|instruction| {
        matches!(
            instruction,
            Instruction::Call { .. } | Instruction::Define { .. } | Instruction::OpenRegion(_)
        )
    })?;
    let is_arithmetic = matches!(program.text(index), "add" | "sub" | "mul" | "div");
    // In a loop, a later `push` may come first.
    let is_in_loop = program.instructions[..index].iter().any(|instruction| {
        matches!(*instruction, Instruction::LoopStart { end } if end as usize > index)
    });
    (is_arithmetic && !is_in_loop).then_some(index)
}

impl RegionBody {
    fn take(&mut self, program: &Program, instruction: Instruction) {
        match instruction {
            Instruction::Right(count) => self.shift(program.counts.get(count)),
            Instruction::Left(count) => self.shift(program.counts.get(count).map(|by| -by)),
            Instruction::Add(count) | Instruction::Subtract(count) => {
                let amount = program.counts.get(count);
                self.changes_cells = true;
                self.reads_stack |= amount.is_none();
                self.counts_down |= matches!(instruction, Instruction::Subtract(_))
                    && (amount, self.offset, self.open_loops) == (Some(1), 0, 0);
            }
            Instruction::LoopStart { .. } => self.open_loops += 1,
            Instruction::LoopEnd { .. } => self.open_loops = self.open_loops.saturating_sub(1),
            Instruction::TupleStart { tuple } => {
                self.reads_stack |=
                    program.counts.get(program.tuples[tuple as usize].count).is_none();
            }
            Instruction::Call { name } => match program.meanings[name as usize] {
                Meaning::Embedded(Embedded::Push) => self.pushes = true,
                Meaning::Embedded(Embedded::Rand) => self.changes_cells = true,
                Meaning::Embedded(_) => self.reads_stack = true,
                Meaning::Macro { .. } => self.calls_macro = true,
            },
            Instruction::Read(_) | Instruction::String { .. } => self.changes_cells = true,
            _ => {}
        }
    }

    fn shift(&mut self, distance: Option<i64>) {
        self.moves = true;
        self.reads_stack |= distance.is_none();
        self.offset = self.offset.saturating_add(distance.unwrap_or(0));
        self.leaves_tape |= self.offset < 0 && self.open_loops == 0 && !self.calls_macro;
    }

    /// Whether it makes sense as a loop, and none as a region.
    fn is_like_a_loop(&self) -> bool {
        let has_use_for_stack = self.pushes && (self.reads_stack || self.calls_macro);
        let has_use_for_tape = self.calls_macro || self.moves && self.changes_cells;
        !has_use_for_stack
            && (!has_use_for_tape || self.leaves_tape || self.counts_down && self.offset == 0)
    }
}
