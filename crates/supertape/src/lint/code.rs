//! Lints on tapes of code: misplaced comments, words and lookalike characters.

use esorun_core::analysis::Findings;
use esorun_core::diagnostic::Diagnostic;
use esorun_core::hint;

use super::list::{LOOKALIKE_CHARACTER, MISPLACED_COMMENT, PROSE_AS_CODE};
use super::written::{Usage, WrittenCell, WrittenTape, span_of, split_comment, stretches, text_of};
use crate::instruction::Instruction;

/// Tells whether it found any.
pub(super) fn check(tape: &WrittenTape<'_>, usage: &Usage, findings: &mut Findings) -> bool {
    let mut found = false;
    for stretch in stretches(tape.cells) {
        let (code, comment) = split_comment(stretch);
        let words = prose(code, usage);
        let is_first = |index: usize| code[index].span == tape.cells[0].span;
        let lookalikes = (0..if words.is_some() { 0 } else { code.len() })
            .filter_map(|index| lookalike(code, index, is_first(index), usage));
        for warning in misplaced_comment(code, comment).into_iter().chain(words).chain(lookalikes) {
            findings.report(warning);
            found = true;
        }
    }
    found
}

fn misplaced_comment(code: &[WrittenCell<'_>], comment: &[WrittenCell<'_>]) -> Option<Diagnostic> {
    let (span, mark) = (span_of(comment)?, comment[0].span);
    let warning =
        Diagnostic::lint(&MISPLACED_COMMENT, "`#` begins a comment only at the start of a line")
            .at(span, what_runs(comment))
            .help("give the comment a line of its own; for the character `#`, write `\\#`");
    if !comment.last()?.ends_line {
        return Some(warning);
    }
    let first_space = code.iter().rev().take_while(|cell| cell.is_space()).last();
    let gap = first_space.map_or(mark, |space| space.span.to(mark));
    Some(warning.fix("move the comment to the next line", gap, "\n#"))
}

fn prose(code: &[WrittenCell<'_>], usage: &Usage) -> Option<Diagnostic> {
    let is_word = |word: &&[WrittenCell<'_>]| word.iter().filter(|c| c.is_letter()).count() > 1;
    let is_prose = |cell: &WrittenCell<'_>| cell.is(|c| c.is_alphabetic() || " ,.'".contains(c));
    let most_words = (code.split(|cell| !is_prose(cell)))
        .map(|phrase| phrase.split(WrittenCell::is_space).filter(is_word).count())
        .max()?;
    // Letters among the code are data, if the memory pointer is moved along them.
    let moves = |cell: &WrittenCell<'_>| matches!(cell.text, "<" | ">");
    let is_data = match most_words {
        0 => true,
        1 if text_of(code).trim_start().starts_with("//") => false,
        1 => usage.has(Instruction::Right) || usage.has(Instruction::Left),
        _ => code.iter().any(moves),
    };
    (!is_data).then(|| {
        Diagnostic::lint(&PROSE_AS_CODE, "these words are part of the code")
            .at(span_of(code), what_runs(code))
            .help("put text in brackets, as in `[Hello]!`, and begin a comment's line with `#`")
    })
}

fn what_runs(cells: &[WrittenCell<'_>]) -> String {
    let mut spellings = Vec::new();
    for spelling in cells.iter().filter_map(|cell| Some(cell.instruction?.info().spelling)) {
        if !spellings.contains(&spelling) {
            spellings.push(spelling);
        }
    }
    match spellings[..] {
        [] => "each of these characters is a cell".to_owned(),
        _ => format!("these are cells, and {} will run", hint::list(&spellings, "and")),
    }
}

/// The first cell of a tape is where data is kept, so only an invisible character is suspect there.
fn lookalike(
    code: &[WrittenCell<'_>],
    index: usize,
    is_first: bool,
    usage: &Usage,
) -> Option<Diagnostic> {
    let (cell, c) = (code[index], code[index].text.chars().next()?);
    let is_before_code = code.get(index + 1).is_some_and(|next| next.instruction.is_some());
    let (name, meant) = match (c, hint::lookalike(c)) {
        (_, Some((name, None | Some("a space")))) => (name, String::new()),
        _ if is_first => return None,
        ('V', _)
            if is_before_code
                && usage.count(Instruction::Ascend) > usage.count(Instruction::Descend) =>
        {
            ("a capital letter", "v".to_owned())
        }
        (_, Some((name, Some(meant @ ("`-`" | "`;`"))))) => (name, meant.replace('`', "")),
        _ if let Some(ascii) = hint::from_full_width(c) => {
            let plain = Instruction::of(u32::from(ascii).into())?;
            ("a full-width character", plain.info().spelling.to_owned())
        }
        _ => return None,
    };
    let (message, advice) = match meant.as_str() {
        "" => (format!("{name} is a cell"), "remove it".to_owned()),
        _ => (format!("`{c}` is not the instruction `{meant}`"), format!("write `{meant}`")),
    };
    let label = format!("this is U+{:04X}, {name}", u32::from(c));
    let warning = Diagnostic::lint(&LOOKALIKE_CHARACTER, message).at(cell.span, label);
    Some(warning.help(&advice).fix(advice, cell.span, meant))
}
