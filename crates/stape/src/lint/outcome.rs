//! Lints on the dry run as a whole. One mistake can cause several of them, so only
//! the first is reported.

use esorun_core::diagnostic::Diagnostic;
use esorun_core::source::Span;

use super::list::{
    LOOSE_DIGITS, MISPLACED_OPERAND, NEVER_ENDS, NO_OUTPUT, UNREACHABLE_CODE, USELESS_INSTRUCTION,
};
use super::outline::{Outline, Role, stretches};
use crate::edition::Edition;
use crate::instruction::Row;
use crate::state::{Cell, Tape};

const HOW_TO_END: &str = "only a `_` or `}` in the main loop ends a program";

/// The warning for an empty program, which is valid, and would look like a hang.
pub(crate) fn no_cells(start: Span) -> Diagnostic {
    Diagnostic::lint(&NEVER_ENDS, "the program has no cells, so it never ends")
        .at(start, "")
        .help(HOW_TO_END)
}

pub(super) fn lint(outline: &Outline<'_>) -> Option<Diagnostic> {
    if !outline.run.is_complete() {
        return never_ends(outline);
    }
    [loose_digits, unreachable_code, misplaced_operand, no_output, useless_instruction]
        .iter()
        .find_map(|lint| lint(outline))
}

fn loose_digits(outline: &Outline<'_>) -> Option<Diagnostic> {
    let in_loop = |tape: &Tape| {
        let is_used = |&index: &usize| outline.run.facts(tape.cell(index)).is_used;
        stretches(tape, |c| c.is_ascii_digit()).find_map(|(first, last)| {
            let first = first - usize::from(tape.cell(first - 1).is_one_of("-"));
            // Operands come from right to left, so it is the last digit that gets used.
            let unused = (first..last).rfind(|index| !is_used(index)).filter(|_| is_used(&last))?;
            Some((tape.cell(unused).brief(), outline.span_of(tape, first, last)))
        })
    };
    let (unused, span) = outline.loops_with(Role::Code).find_map(in_loop)?;
    let message = format!("each of these characters is a cell, and the `{unused}` is never used");
    let help = "put a number of several characters in `[…]`";
    Some(Diagnostic::lint(&LOOSE_DIGITS, message).at(span, "").help(help))
}

fn unreachable_code(outline: &Outline<'_>) -> Option<Diagnostic> {
    let (cell, ..) = outline.code_cells().find(|(cell, ..)| {
        let facts = outline.run.facts(cell);
        cell.instruction().is_some() && !cell.is_one_of("_}") && !facts.is_reached && !facts.is_used
    })?;
    let message = format!("the program ends without running this `{}`", cell.brief());
    let help = "`_` and `}` leave a loop, or end the program in the main one: put them last";
    let warning = Diagnostic::lint(&UNREACHABLE_CODE, message).at(cell.span(), "").help(help);
    (!outline.run.has_jumped).then_some(warning)
}

fn misplaced_operand(outline: &Outline<'_>) -> Option<Diagnostic> {
    let is_unused = |cell: &&Cell| {
        cell.instruction().is_none() && !cell.is_one_of(": ") && !outline.run.facts(cell).is_used
    };
    // A `C` that does not follow an `H`, but got a cell of the code.
    let (written, nearby) = outline.code_cells().find_map(|(cell, tape, index)| {
        let at = cell.is_one_of("CX").then(|| outline.first_operand(tape, index))??;
        let (operand, before) = (tape.cell(at), tape.cell(index - 1));
        let is_aimed = before.is_one_of("H") && outline.edition == Edition::Pointer;
        let nearby = [before, tape.cell(at + 1), tape.cell(at.checked_sub(1)?)];
        let nearby = nearby.into_iter().filter(|cell| cell.is_loop()).find(is_unused);
        let is_suspect = !outline.run.has_written_data || nearby.is_some();
        (outline.run.facts(operand).is_written_code && is_suspect && !is_aimed)
            .then_some((operand, nearby))
    })?;
    let unused = nearby.or_else(|| outline.code_cells().map(|(cell, ..)| cell).find(is_unused))?;
    let message = format!(
        "the program writes its own `{}`, and never uses `{}`",
        written.brief(),
        unused.brief()
    );
    let warning = Diagnostic::lint(&MISPLACED_OPERAND, message)
        .at(written.span(), "this is the operand")
        .related(outline.span(unused), "never used");
    Some(warning.help(operand_help(outline.edition)))
}

fn operand_help(edition: Edition) -> &'static str {
    match edition {
        Edition::Mirror => "the first cell works on the last, the second on the last but one",
        Edition::Pointer => "after `H`, the next instruction gets the cell before that `H`",
    }
}

fn no_output(outline: &Outline<'_>) -> Option<Diagnostic> {
    let run = Some(&outline.run).filter(|run| !run.has_written)?;
    let cells = || outline.code_cells().map(|(cell, ..)| cell);
    let misspelt = cells().find_map(|cell| {
        let c = cell.scalar().filter(|c| "coqh0".contains(*c) && outline.is_only_passed(cell))?;
        let capital = if c == '0' { 'O' } else { c.to_ascii_uppercase() };
        Some((cell, Row::of(capital.into(), outline.edition)?.info.spelling))
    });
    let can_write = |tape: &&Tape| has(tape, "OQ") && has(tape, "_}");
    let end = || cells().filter(|cell| cell.is_one_of("_}") && run.facts(cell).is_reached).last();
    let (span, reason) = if let Some((cell, meant)) = misspelt {
        (cell.span(), format!("`{}` is no instruction, but `{meant}` is", cell.brief()))
    } else if let Some(write) = run.empty_write {
        (Some(write), "the buffer is empty here".to_owned())
    } else if let Some(tape) = outline.loops_with(Role::Comment).find(can_write) {
        (tape.span(), "no `=` enters this loop".to_owned())
    } else if run.holds_input {
        (end()?.span(), "it ends with its input in the buffer".to_owned())
    } else {
        (
            end()?.span(),
            format!("it ends with `{}` in the buffer", run.last_buffer.as_ref()?.brief()),
        )
    };
    let warning = Diagnostic::lint(&NO_OUTPUT, format!("the program writes nothing: {reason}"));
    let help = "`C` copies its operand to the buffer, and `O` writes the buffer";
    Some(warning.at(span?, "").help(help))
}

fn useless_instruction(outline: &Outline<'_>) -> Option<Diagnostic> {
    let run = Some(&outline.run).filter(|run| run.is_straight())?;
    let (cell, tape, index) = outline.code_cells().find(|(cell, ..)| {
        cell.instruction().is_some() && outline.is_only_passed(cell) && !run.facts(cell).is_useful
    })?;
    let (name, operand) = (cell.brief(), tape.cell(outline.first_operand(tape, index)?));
    let warning = |message| Diagnostic::lint(&USELESS_INSTRUCTION, message).at(cell.span(), "");
    Some(match run.facts(cell).no_effect {
        Some(cause) => {
            let warning = warning(format!("`{name}` does nothing: {}", cause.reason(operand)));
            if cause.is_of_operand() {
                warning.help(operand_help(outline.edition))
            } else {
                warning
            }
        }
        None => warning(format!("what this `{name}` puts in the buffer is never used"))
            .help("the buffer holds one cell: write it with `O` before the next one comes"),
    })
}

fn has(tape: &Tape, chars: &str) -> bool {
    tape.cells().any(|cell| cell.is_one_of(chars))
}

fn never_ends(outline: &Outline<'_>) -> Option<Diagnostic> {
    /// The instructions that end a run, or that can bring a `_` or `}` to where it would.
    const WAYS_OUT: &str = "}{<>VIJ";
    if outline.run.has_read || !outline.errors.is_empty() {
        return None;
    }
    let main = &outline.main;
    let last = outline.run.last_loop.as_ref().unwrap_or(main);
    if main.len() == 1 {
        return Some(no_cells(outline.code.span(0..0)));
    }
    let can_change = |&(tape, role): &(&Tape, Role)| role != Role::Comment && has(tape, WAYS_OUT);
    let is_closed = !has(last, WAYS_OUT) && !has(last, "_=");
    if let Some(span) = last.span().filter(|_| is_closed) {
        let message = "this loop is entered and has no `_` or `}`, so the program never ends";
        return Some(Diagnostic::lint(&NEVER_ENDS, message).at(span, "").help("leave it with `_`"));
    }
    let is_endless = is_closed && outline.run.last_loop.is_none()
        || !has(main, "_") && !outline.loops.iter().any(can_change);
    is_endless.then(|| {
        Diagnostic::lint(&NEVER_ENDS, "the main loop has no `_` or `}`, so the program never ends")
            .at(outline.span(main.cell(main.len() - 1)), "after this cell it begins again")
            .help(HOW_TO_END)
    })
}
