//! Lints on tapes of data: stray separators, missing backslashes and lost line breaks.

use esorun_core::analysis::Findings;
use esorun_core::diagnostic::Diagnostic;
use esorun_core::source::Code;

use super::list::{JOINED_LINES, MISSING_BACKSLASH, STRAY_COMMA, STRAY_SPACE, TRAILING_SPACE};
use super::written::{Purpose, Usage, WrittenCell, WrittenTape, span_of, stretches, text_of};
use crate::instruction::Instruction;
use crate::state::TapeKind;

const SPACE_HELP: &str = "remove the space, or write `\\s` if the cell is meant";

pub(super) fn check(code: &Code, tape: &WrittenTape<'_>, usage: &Usage, findings: &mut Findings) {
    braces(tape, findings);
    if tape.purpose == Purpose::Text {
        brackets(code, tape, usage, findings);
        joined_lines(tape, findings);
    } else {
        separators(tape, usage, findings);
    }
}

/// Spaces and commas before a tape or a number, where the program does not allow for them.
fn separators(tape: &WrittenTape<'_>, usage: &Usage, findings: &mut Findings) {
    let is_data = |cell: &WrittenCell<'_>| cell.tape.is_some() || cell.is_number();
    let is_cyclic = |cell: &WrittenCell<'_>| cell.tape.is_some_and(|t| t.kind == TapeKind::Cyclic);
    let moves = usage.count(Instruction::Right);
    let mut end = 0;
    for stretch in tape.cells.chunk_by(|a, b| a.is_separator() && b.is_separator() && !a.ends_line)
    {
        let before = tape.cells[..end].last();
        end += stretch.len();
        let (last, has_comma) = (&tape.cells[end - 1], stretch.iter().any(|cell| cell.text == ","));
        let Some(after) = tape.cells.get(end).filter(|after| last.is_separator() && is_data(after))
        else {
            continue;
        };
        let is_summed = after.is_number() && usage.has(Instruction::Add);
        let matters = match before {
            None => !has_comma && (usage.has(Instruction::Descend) || is_summed),
            Some(before) if !is_data(before) => false,
            Some(_) if is_summed && tape.purpose == Purpose::OtherData => true,
            Some(_) if last.ends_line && !has_comma || moves < end => moves > 0,
            // `(a) (b)` may be two words, and `>>` may be there to pass over the space.
            Some(before) => !(usage.moves_twice || is_cyclic(before) && is_cyclic(after)),
        };
        if !matters {
            continue;
        }
        let (lint, message, help) = match (has_comma, last.ends_line) {
            (true, _) => {
                (&STRAY_COMMA, "this comma is a cell", "remove it: cells need no separator")
            }
            (false, true) => {
                (&TRAILING_SPACE, "the space at the end of this line is a cell", SPACE_HELP)
            }
            (false, false) => (&STRAY_SPACE, "this space is a cell", SPACE_HELP),
        };
        let label = match before {
            None => "the memory pointer starts here",
            Some(_) => "`>` stops here, and a sum includes it",
        };
        let span = stretch[0].span.to(last.span);
        findings.report(
            Diagnostic::lint(lint, message)
                .at(span, label)
                .related(after.span, format!("so this is cell {end} of its tape"))
                .help(help)
                .fix("remove it", span, ""),
        );
    }
}

/// `{65}` for `\{65}`, in a tape that has no words.
fn braces(tape: &WrittenTape<'_>, findings: &mut Findings) {
    let is_word = |cell: &WrittenCell<'_>| cell.is_letter() && cell.is(char::is_alphabetic);
    if !tape.cells.iter().any(|cell| cell.text == "{") || tape.cells.iter().any(is_word) {
        return;
    }
    for piece in stretches(tape.cells)
        .flat_map(|stretch| stretch.chunk_by(|a, b| a.text != "}" && b.text != "{"))
    {
        let [open, inside @ .., close] = piece else { continue };
        if (open.text, close.text) == ("{", "}") && text_of(inside).parse::<i128>().is_ok() {
            let text = text_of(piece);
            findings.report(
                Diagnostic::lint(&MISSING_BACKSLASH, format!("`{text}` is not a number"))
                    .at(span_of(piece), format!("these are {} characters", piece.len()))
                    .help(format!("for one cell that holds the number, write `\\{text}`"))
                    .fix("add a backslash", open.span, r"\{"),
            );
        }
    }
}

/// A tape within text, in a program that never enters or dumps one.
fn brackets(code: &Code, tape: &WrittenTape<'_>, usage: &Usage, findings: &mut Findings) {
    if usage.has(Instruction::Descend) || usage.has(Instruction::Dump) {
        return;
    }
    for [before, cell] in tape.cells.array_windows() {
        let Some(inner) = cell.tape else { continue };
        // A normal tape at least prints a newline, which may be meant where no space precedes it.
        let is_in_words = before.is_space() && inner.len() > 0
            || inner.kind == TapeKind::Cyclic && before.is_letter();
        let is_flat =
            inner.iter().all(|cell| WrittenCell::new(code, cell).is_some_and(|c| c.tape.is_none()));
        if is_in_words && is_flat {
            let [open, close] = inner.kind.brackets();
            let effect =
                if inner.kind == TapeKind::Normal { ", but a newline after it" } else { "" };
            findings.report(
                Diagnostic::lint(&MISSING_BACKSLASH, format!("`{open}` in text begins a tape"))
                    .at(cell.span, format!("`!` prints no brackets for it{effect}"))
                    .help(format!("for the characters, write `\\{open}` and `\\{close}`")),
            );
        }
    }
}

fn joined_lines(tape: &WrittenTape<'_>, findings: &mut Findings) {
    // A long string without spaces, such as an alphabet, may be broken anywhere.
    let has_spaces = tape.cells.iter().any(WrittenCell::is_space);
    for [last, first] in tape.cells.array_windows() {
        let ends_word = last.is(|c| c.is_alphabetic() || ",.!?:;".contains(c));
        let begins_word = match has_spaces || !last.is(char::is_alphabetic) {
            true => first.is(char::is_alphabetic),
            false => {
                last.is(char::is_lowercase) && first.is(char::is_uppercase) && first.text != "A"
            }
        };
        if last.ends_line && ends_word && begins_word {
            findings.report(
                Diagnostic::lint(&JOINED_LINES, "this line break is not part of the text")
                    .at(last.span, format!("`{}` comes right after this", first.text))
                    .help("end the line with `\\n` for a newline, or with `\\s` for a space"),
            );
        }
    }
}
