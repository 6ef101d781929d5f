//! Lints on the main tape: code that never runs, data that is never reached, and the wrong edition.

use esorun_core::analysis::Findings;
use esorun_core::diagnostic::Diagnostic;

use super::list::{UNREACHABLE_CODE, UNUSED_DATA, WRONG_EDITION};
use super::written::{Usage, WrittenCell};
use crate::edition::Edition;
use crate::instruction::Instruction;
use crate::state::{Cell, PackedSpan};

pub(super) fn check(
    edition: Edition,
    main: &[WrittenCell<'_>],
    usage: &Usage,
    findings: &mut Findings,
) {
    let unused = || unused_data(edition, main, usage);
    let warnings = [
        never_run(main, usage).or_else(|| after_break(edition, main, usage)).or_else(unused),
        wrong_edition(edition, main),
    ];
    warnings.into_iter().flatten().for_each(|warning| findings.report(warning));
}

fn is_instruction(cell: &Cell) -> bool {
    cell.as_small().and_then(Instruction::of).is_some()
}

/// A tape, in a program that neither runs nor prints anything.
fn never_run(main: &[WrittenCell<'_>], usage: &Usage) -> Option<Diagnostic> {
    // `+` and `-` can turn a cell of the main tape into an instruction.
    let could_use = [Instruction::Output, Instruction::Add, Instruction::Negate];
    if usage.runs_tapes || could_use.into_iter().any(|instruction| usage.has(instruction)) {
        return None;
    }
    let first = main.iter().find(|cell| cell.tape.is_some())?;
    Some(
        Diagnostic::lint(&UNREACHABLE_CODE, "nothing runs or prints this tape")
            .at(first.span, "the instruction pointer passes over it")
            .help("after the tape, write `:` to run it or `!` to print it"),
    )
}

/// Data that is written as an operand or a count, further right than the memory pointer can go.
fn unused_data(edition: Edition, main: &[WrittenCell<'_>], usage: &Usage) -> Option<Diagnostic> {
    // If only the main tape runs, each `>` runs once at most.
    if edition == Edition::Shared || usage.runs_tapes {
        return None;
    }
    let moves = usage.count(Instruction::Right);
    // A separator that is in the way has a warning of its own.
    let mut cells = main.iter().filter(|cell| !cell.is_separator()).skip(moves).peekable();
    let mut before = cells.next()?;
    while let Some(cell) = cells.next() {
        let is_digit = cell.is(|c| c.is_ascii_digit());
        if is_digit && before.span.end == cell.span.start && before.is(|c| "+-<>@".contains(c)) {
            return Some(
                Diagnostic::lint(&UNUSED_DATA, format!("`{}` takes no count", before.text))
                    .at(cell.span, "this is a cell that does nothing")
                    .help("write the instruction once for each time that it is to run"),
            );
        }
        let is_data = cell.tape.is_some()
            || is_digit
            || cell.is_number() && cell.instruction.is_none()
            || cell.is_letter() && before.text == "!";
        let end = cell.tape.and_then(|tape| tape.origin).map_or(cell.span, PackedSpan::span).end;
        // A tape that stands apart from the next instruction may be meant as a comment.
        if let Some(after) = cells.peek().filter(|after| after.instruction.is_some())
            && is_data
            && after.span.start.since(end) <= usize::from(after.text == "!")
        {
            return Some(
                Diagnostic::lint(&UNUSED_DATA, "the memory pointer never gets to this cell")
                    .at(cell.span, "")
                    .related(after.span, "so this works on another")
                    .help("put the data first, and move along it with `>`, as in `[a][b]!>!`"),
            );
        }
        before = cell;
    }
    None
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
            .at(after[first].span, "nothing from here on is reached")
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
