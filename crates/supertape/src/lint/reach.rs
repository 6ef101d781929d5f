//! What the main tape shows of the code that will run.

use esorun_core::analysis::Findings;
use esorun_core::diagnostic::Diagnostic;
use esorun_core::source::Code;

use super::list::{UNREACHABLE_CODE, WRONG_EDITION};
use super::written::{Usage, WrittenCell, WrittenTape, span_of};
use crate::edition::Edition;
use crate::instruction::Instruction;
use crate::state::{Cell, Tape};

pub(super) fn check(
    code: &Code,
    edition: Edition,
    tape: &WrittenTape<'_>,
    usage: &Usage,
    findings: &mut Findings,
) {
    if tape.is_main {
        let main = tape.cells;
        let warnings = [
            never_run(code, main, usage),
            after_break(edition, main, usage),
            wrong_edition(edition, main),
        ];
        warnings.into_iter().flatten().for_each(|warning| findings.report(warning));
    }
}

fn is_instruction(cell: &Cell) -> bool {
    cell.as_small().and_then(Instruction::of).is_some()
}

/// A tape with instructions, in a program that neither runs nor prints anything.
fn never_run(code: &Code, main: &[WrittenCell<'_>], usage: &Usage) -> Option<Diagnostic> {
    // `+` and `-` can turn a cell of the main tape into an instruction.
    let could_use = [Instruction::Output, Instruction::Add, Instruction::Negate];
    if usage.runs_tapes || could_use.into_iter().any(|instruction| usage.has(instruction)) {
        return None;
    }
    let mut cells = main.iter().filter_map(|cell| cell.tape).flat_map(Tape::iter);
    let first = WrittenCell::new(code, cells.find(|cell| is_instruction(cell))?)?;
    Some(
        Diagnostic::lint(&UNREACHABLE_CODE, "nothing runs or prints this tape")
            .at(first.span, "the instruction pointer passes over the tape that this is in")
            .help("after the tape, write `:` to run it or `!` to print it"),
    )
}

/// Instructions after a `;` of the main tape, if the memory pointer cannot get there to change it.
fn after_break(edition: Edition, main: &[WrittenCell<'_>], usage: &Usage) -> Option<Diagnostic> {
    let index = main.iter().position(|cell| cell.instruction == Some(Instruction::Break))?;
    let (before, after) = (&main[..index], &main[index + 1..]);
    let moves = before.iter().filter(|cell| cell.text == ">").count();
    let is_certain = match edition {
        Edition::Split if usage.runs_tapes => {
            moves == usage.count(Instruction::Right) && moves < index
        }
        Edition::Split => moves < index.max(1),
        Edition::Shared => !usage.has(Instruction::Right),
    };
    let first = after.iter().position(|cell| cell.instruction.is_some()).filter(|_| is_certain)?;
    Some(
        Diagnostic::lint(&UNREACHABLE_CODE, "this code never runs")
            .at(span_of(&after[first..=first]), "nothing from here on is reached")
            .related(main[index].span, "`;` in the main tape ends the program")
            .help("remove the `;`: instructions need no separator, and a comment begins with `#`"),
    )
}

fn wrong_edition(edition: Edition, main: &[WrittenCell<'_>]) -> Option<Diagnostic> {
    let tape = main.first()?.tape?;
    let mut instructions = main.iter().filter(|cell| cell.instruction.is_some());
    let first = instructions.next()?;
    let starts_with_tape = matches!(tape.get(0)?, Cell::Closed(_));
    let (message, other) = match (edition, first.instruction?) {
        (Edition::Split, Instruction::Run)
            if starts_with_tape && !tape.iter().any(is_instruction) =>
        {
            (
                "this runs as `split`, where `:` runs the outer tape, which has no instruction"
                    .into(),
                "shared",
            )
        }
        (Edition::Shared, _) if starts_with_tape => return None,
        (Edition::Shared, Instruction::Descend | Instruction::Run | Instruction::Dump) => {
            (format!("this runs as `shared`, where this `{}` does nothing", first.text), "split")
        }
        (Edition::Shared, Instruction::Output)
            if tape.len() > 1 && instructions.next().is_none() =>
        {
            ("this runs as `shared`, where `!` prints only the tape's first cell".into(), "split")
        }
        _ => return None,
    };
    Some(
        Diagnostic::lint(&WRONG_EDITION, message)
            .at(first.span, "")
            .related(
                main[0].span,
                "the memory pointer starts on this tape in `split`, and in it in `shared`",
            )
            .help(format!("for the other edition, use `--edition {other}`")),
    )
}
