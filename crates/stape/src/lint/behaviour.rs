//! Lints on what the dry run did.

use esorun_core::diagnostic::Diagnostic;
use esorun_core::source::Span;

use super::list::{
    LOOSE_DIGITS, MISPLACED_OPERAND, NEVER_ENDS, NO_OUTPUT, STRAY_SPACE, UNREACHABLE_CODE,
    WRONG_EDITION,
};
use super::outline::{Outline, Role, stretches};
use crate::edition::Edition;
use crate::instruction::{OperandType, Row};
use crate::state::{Cell, Tape};

const HOW_TO_END: &str = "only a `_` or `}` in the main loop ends a program";

/// The warning for an empty program, which is valid, and would look like a hang.
pub(crate) fn no_cells(start: Span) -> Diagnostic {
    Diagnostic::lint(&NEVER_ENDS, "the program has no cells, so it never ends")
        .at(start, "")
        .help(HOW_TO_END)
}

pub(super) fn lint_cells(outline: &Outline<'_>, report: &mut impl FnMut(Diagnostic)) {
    let code = || outline.loops_with(Role::Code);
    code().find_map(|tape| wrong_edition(outline, tape)).into_iter().for_each(&mut *report);
    for tape in code() {
        (1..tape.len())
            .filter_map(|index| stray_space(outline, tape, index))
            .for_each(&mut *report);
        if outline.run.is_complete() {
            loose_digits(outline, tape).for_each(&mut *report);
        }
    }
}

/// What is wrong with the run as a whole.
pub(super) fn lint_outcome(outline: &Outline<'_>) -> Option<Diagnostic> {
    match (outline.run.has_read, outline.run.has_ended) {
        (false, true) => unreachable_code(outline)
            .or_else(|| misplaced_operand(outline))
            .or_else(|| no_output(outline)),
        (false, false) if outline.errors.is_empty() => never_ends(outline),
        _ => None,
    }
}

fn cells_of_code<'a>(outline: &Outline<'a>) -> impl Iterator<Item = &'a Cell> {
    outline.loops_with(Role::Code).flat_map(|tape| tape.cells())
}

fn is_one_of(cell: &Cell, chars: &str) -> bool {
    cell.scalar().is_some_and(|c| chars.contains(c))
}

/// Whether the instruction pointer passed `cell`, and no instruction worked on it.
fn is_only_passed(outline: &Outline<'_>, cell: &Cell) -> bool {
    let facts = outline.run.facts(cell);
    facts.is_reached && !facts.is_used
}

fn wrong_edition(outline: &Outline<'_>, tape: &Tape) -> Option<Diagnostic> {
    let (cell, _) = tape.cells().zip(1..).find(|&(cell, index)| {
        let may_be_data = || {
            let image = tape.cell(tape.len() - index);
            !outline.run.is_complete() && is_one_of(image, "CX#")
        };
        cell.instruction().is_none()
            && cell.row(Edition::Pointer).is_some()
            && is_only_passed(outline, cell)
            && !outline.text_after(cell).starts_with(char::is_lowercase)
            && !may_be_data()
    })?;
    let message = format!("this runs as `mirror`, where `{}` does nothing", cell.brief());
    Some(
        Diagnostic::lint(&WRONG_EDITION, message)
            .at(cell.span(), "an instruction only in `pointer`")
            .help("make the first line `#!/usr/bin/env -S esorun --edition pointer`"),
    )
}

/// The instruction at `index` gets a space, while the value next to that is never used.
fn stray_space(outline: &Outline<'_>, tape: &Tape, index: usize) -> Option<Diagnostic> {
    let row = tape.cell(index).row(outline.edition)?;
    let at = outline.first_operand(tape, index)?;
    let space = Some(tape.cell(at)).filter(|cell| is_one_of(cell, " \t"))?;
    let is_suspect = match row.operand {
        OperandType::Integer | OperandType::Loop => true,
        _ => outline.run.is_complete() && is_one_of(tape.cell(index), "CX"),
    };
    let span = space.span().filter(|_| is_suspect)?;
    let neighbours = [at - 1, (at + 1) % tape.len()].map(|index| tape.cell(index));
    let meant = neighbours.into_iter().find(|cell| {
        let touches =
            outline.span(cell).is_some_and(|it| it.end == span.start || it.start == span.end);
        touches
            && cell.has_type(OperandType::Integer, outline.edition)
            && !outline.run.facts(cell).is_used
    })?;
    let message = format!(
        "`{}` gets this space as its operand, and not `{}`",
        row.info.spelling,
        meant.brief()
    );
    Some(
        Diagnostic::lint(&STRAY_SPACE, message)
            .at(span, "")
            .related(tape.cell(index).span(), "the instruction")
            .help("a space within a line is a cell: remove it, or break the line instead"),
    )
}

fn loose_digits(outline: &Outline<'_>, tape: &Tape) -> impl Iterator<Item = Diagnostic> {
    stretches(tape, |c| c.is_ascii_digit()).filter_map(move |(first, last)| {
        let mut used =
            (first..=last).map(|at| tape.cell(at)).filter(|cell| outline.run.facts(cell).is_used);
        let only = used.next().filter(|_| first < last && used.next().is_none())?;
        let message =
            format!("each of these digits is a cell, and only the `{}` is used", only.brief());
        let warning =
            Diagnostic::lint(&LOOSE_DIGITS, message).at(outline.span_of(tape, first, last), "");
        Some(warning.help("put a number of several digits in `[…]`"))
    })
}

fn unreachable_code(outline: &Outline<'_>) -> Option<Diagnostic> {
    let cell = cells_of_code(outline).find(|cell| {
        let facts = outline.run.facts(cell);
        cell.instruction().is_some()
            && !is_one_of(cell, "_}")
            && !facts.is_reached
            && !facts.is_used
    })?;
    let message = format!("the program ends without running this `{}`", cell.brief());
    let help = "`_` and `}` leave a loop, or end the program in the main one: put them last";
    Some(Diagnostic::lint(&UNREACHABLE_CODE, message).at(cell.span(), "").help(help))
}

fn misplaced_operand(outline: &Outline<'_>) -> Option<Diagnostic> {
    let written = outline.run.written_code.as_ref().filter(|_| !outline.run.has_written_data)?;
    let unused = cells_of_code(outline).find(|cell| {
        cell.instruction().is_none() && !is_one_of(cell, ": ") && !outline.run.facts(cell).is_used
    })?;
    let message = format!(
        "the program writes its own `{}`, and never uses `{}`",
        written.brief(),
        unused.brief()
    );
    Some(
        Diagnostic::lint(&MISPLACED_OPERAND, message)
            .at(written.span(), "this is the operand")
            .related(outline.span(unused), "never used")
            .help(match outline.edition {
                Edition::Mirror => {
                    "the first cell works on the last, the second on the last but one"
                }
                Edition::Pointer => "after `H`, the next instruction gets the cell before that `H`",
            }),
    )
}

fn no_output(outline: &Outline<'_>) -> Option<Diagnostic> {
    let run = &outline.run;
    if run.has_written_data || run.written_code.is_some() {
        return None;
    }
    let misspelt = cells_of_code(outline).find_map(|cell| {
        let c = cell.scalar().filter(|c| "coqh0".contains(*c) && is_only_passed(outline, cell))?;
        Some((
            cell,
            Row::of(if c == '0' { 'O' } else { c.to_ascii_uppercase() }.into(), outline.edition)?,
        ))
    });
    let (span, reason) = if let Some((cell, meant)) = misspelt {
        (
            cell.span(),
            format!("`{}` is no instruction, but `{}` is", cell.brief(), meant.info.spelling),
        )
    } else if let Some(write) = run.empty_write {
        (Some(write), "the buffer is empty here".to_owned())
    } else {
        let buffer = run.last_buffer.as_ref()?.brief();
        let end = cells_of_code(outline)
            .filter(|cell| is_one_of(cell, "_}"))
            .filter(|cell| run.facts(cell).is_reached);
        (end.last().and_then(Cell::span), format!("it ends with `{buffer}` in the buffer"))
    };
    let warning = Diagnostic::lint(&NO_OUTPUT, format!("the program writes nothing: {reason}"));
    Some(
        warning
            .at(span?, "")
            .help("`C` copies its operand to the buffer, and `O` writes the buffer"),
    )
}

fn never_ends(outline: &Outline<'_>) -> Option<Diagnostic> {
    /// The instructions that end a run, or that can bring a `_` or `}` to where it would.
    const WAYS_OUT: &str = "}{<>VIJ";
    let (main, last) = (&outline.main, &outline.run.last_loop);
    if main.len() == 1 {
        return Some(no_cells(outline.code.span(0..0)));
    }
    let has = |tape: &Tape, chars| tape.cells().any(|cell| is_one_of(cell, chars));
    let can_change = |&(tape, role): &(&Tape, Role)| role != Role::Comment && has(tape, WAYS_OUT);
    let is_closed = !has(last, WAYS_OUT) && !has(last, "_=");
    if let Some(span) = last.span().filter(|_| is_closed) {
        let message = "this loop is entered and has no `_` or `}`, so the program never ends";
        return Some(Diagnostic::lint(&NEVER_ENDS, message).at(span, "").help("leave it with `_`"));
    }
    let is_endless = is_closed && outline.run.is_in_main
        || !has(main, "_") && !outline.loops.iter().any(can_change);
    is_endless.then(|| {
        Diagnostic::lint(&NEVER_ENDS, "the main loop has no `_` or `}`, so the program never ends")
            .at(outline.span(main.cell(main.len() - 1)), "after this cell it begins again")
            .help(HOW_TO_END)
    })
}
