//! Code that can never run.

use esorun_core::analysis::Findings;
use esorun_core::diagnostic::Diagnostic;

use super::list::UNREACHABLE_CODE;
use crate::instruction::{Embedded, Instruction};
use crate::parse::{Program, first_code};

pub(super) fn check(program: &Program, findings: &mut Findings) {
    if let Some(warning) = unread_code(program) {
        findings.report(warning);
    }
    for (index, pair) in program.instructions.windows(2).enumerate() {
        match pair {
            [Instruction::Halt, Instruction::LoopEnd { .. } | Instruction::TupleEnd { .. }] => {}
            [Instruction::Halt, _] => findings.report(
                Diagnostic::lint(&UNREACHABLE_CODE, "this code never runs")
                    .at(program.span(index + 1), "")
                    .related(program.span(index), "this ends the program")
                    .help(SEMICOLON_HELP),
            ),
            [Instruction::LoopEnd { .. }, Instruction::LoopStart { .. }] => {
                let Some(warning) = skipped_loop(program, index + 1) else { continue };
                findings.report(
                    warning
                        .related(program.span(index), "this loop has just ended on the same test"),
                );
            }
            _ => {}
        }
    }
}

const SEMICOLON_HELP: &str = "remove the `;`: only a macro needs one, and only at its end";

/// The first code after the `;` that ends the source. Prose there is taken for a comment.
fn unread_code(program: &Program) -> Option<Diagnostic> {
    let (span, code, rest) = program.unread.iter().find_map(|&position| {
        let rest = program.text_from(position);
        let (offset, code) = first_code(rest)?;
        Some((position.plus(offset).span(code.len()), code, rest))
    })?;
    let is_macro = || {
        program.definitions.iter().any(|each| program.text(each.start as usize)[1..] == *code)
            || rest.split('@').skip(1).any(|name| name.starts_with(code))
    };
    let is_code = code.starts_with(|c| "+-<>.,\"{}[]()@%;".contains(c))
        || Embedded::named(code, program.edition).is_some()
        || is_macro();
    let semicolon = program.span(program.instructions.len().checked_sub(1)?)?;
    let is_doubled = matches!(*program.instructions, [.., Instruction::Return, _]);
    let warning = Diagnostic::lint(&UNREACHABLE_CODE, "this code is never read")
        .at(span, "")
        .related(semicolon, "this ends the program")
        .help(SEMICOLON_HELP);
    is_code.then(|| {
        if is_doubled { warning.fix("remove the second `;`", semicolon, "") } else { warning }
    })
}

/// The warning for the loop at `start`, unless it only clears its cell to be safe.
pub(super) fn skipped_loop(program: &Program, start: usize) -> Option<Diagnostic> {
    match program.instructions[start + 1..] {
        [Instruction::Add(_) | Instruction::Subtract(_), Instruction::LoopEnd { .. }, ..] => None,
        _ => Some(
            Diagnostic::lint(&UNREACHABLE_CODE, "this loop is never entered")
                .at(program.span(start), "the cell is tested before the first pass")
                .help("set the cell, or move to another, before the loop"),
        ),
    }
}
