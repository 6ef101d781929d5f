//! Code that can never run.

use std::collections::BTreeSet;

use esorun_core::analysis::Findings;
use esorun_core::diagnostic::Diagnostic;
use esorun_core::lint::Lint;

use crate::instruction::{Embedded, Instruction};
use crate::parse::{Program, first_code};

pub(super) const UNREACHABLE_CODE: Lint = Lint::new(
    "unreachable-code",
    "Code follows a `;` that ends the program, or is in a loop that is never entered.",
    "A `;` that closes no macro ends the whole program, even in an included file. A loop tests its \
     cell before the first pass, so it is skipped on a cell that nothing has set, and straight \
     after another loop.",
)
.example("@a +65 . ;; a", "@a +65 . ; a");

pub(super) fn check(program: &Program, findings: &mut Findings) {
    skipped_first_loop(program)
        .into_iter()
        .chain(unread_code(program))
        .for_each(|warning| findings.report(warning));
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

/// Follows the program up to its first loop, which is skipped if nothing has set its cell.
fn skipped_first_loop(program: &Program) -> Option<Diagnostic> {
    let (mut index, mut pointer, mut set) = (0, 0_i64, BTreeSet::new());
    loop {
        match *program.instructions.get(index)? {
            Instruction::Right(count) => {
                pointer = pointer.checked_add(program.counts.get(count)?)?
            }
            Instruction::Left(count) => {
                pointer = pointer.checked_sub(program.counts.get(count)?)?
            }
            Instruction::Add(_)
            | Instruction::Subtract(_)
            | Instruction::Read(_)
            | Instruction::String { .. } => {
                set.insert(pointer);
            }
            Instruction::Write(_) => {}
            Instruction::Define { definition } => {
                index = program.definitions[definition as usize].end as usize
            }
            Instruction::LoopStart { .. }
                if !set.contains(&pointer) && !program.edition.loops_on(0) =>
            {
                let note = format!("the pointer is on cell {pointer}, which is still 0");
                return Some(skipped_loop(program, index)?.note(note));
            }
            _ => return None,
        }
        if pointer < 0 || set.len() > MOST_CELLS {
            return None;
        }
        index += 1;
    }
}

/// The most cells that are followed up to the first loop.
const MOST_CELLS: usize = 1_000;

/// The warning for the loop at `start`, unless it only clears its cell to be safe.
fn skipped_loop(program: &Program, start: usize) -> Option<Diagnostic> {
    match program.instructions[start + 1..] {
        [Instruction::Add(_) | Instruction::Subtract(_), Instruction::LoopEnd { .. }, ..] => None,
        _ => Some(
            Diagnostic::lint(&UNREACHABLE_CODE, "this loop is never entered")
                .at(program.span(start), "the cell is tested before the first pass")
                .help("set the cell, or move to another, before the loop"),
        ),
    }
}
