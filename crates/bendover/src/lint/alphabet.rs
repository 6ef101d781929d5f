//! Mistakes on the first line.

use esorun_core::analysis::Findings;
use esorun_core::diagnostic::Diagnostic;
use esorun_core::{Limit, escape, hint};

use super::list::{
    ACCIDENTAL_DEBUG_FLAG, LOOKALIKE_CHARACTER, MISSING_ALPHABET, NO_ESCAPES, REPEATED_CHARACTER,
};
use crate::instruction::{Instruction, is_instruction};
use crate::parse::{self, Program};

/// The columns of the alphabet in a message.
const COLUMNS: usize = 40;

/// Checks the first line, and tells whether it seems meant as the alphabet.
pub(super) fn check(program: &Program<'_>, findings: &mut Findings) -> Result<bool, Limit> {
    let (code, start) = (program.code, program.alphabet.start);
    let (line, written) =
        (&code.text()[..program.alphabet.end], &code.text()[program.alphabet.clone()]);
    let mut repeat = None;
    let letters = parse::distinct(written, |at, c| _ = repeat.get_or_insert((start + at, c)))?;
    let shown = letters.as_text().preview(COLUMNS);

    if let Some(warning) = missing(program, line, repeat.is_some()) {
        findings.report(warning.fix("add an empty first line", code.span(0..0), "\n"));
        return Ok(false);
    }
    let escape =
        ["\\n", "\\t"].into_iter().find_map(|escape| Some((written.find(escape)?, escape)));
    if let Some((at, escape)) = escape {
        findings.report(
            Diagnostic::lint(&NO_ESCAPES, format!("`{escape}` is two characters of the alphabet"))
                .at(code.span(start + at..start + at + 2), "this is no escape")
                .help("the alphabet always ends with a newline, and a tab can be typed as it is"),
        );
    } else if let Some((at, c)) = repeat {
        findings.report(
            Diagnostic::lint(&REPEATED_CHARACTER, format!("the alphabet is `{shown}`"))
                .at(
                    code.span(at..at + c.len_utf8()),
                    format!("this second `{}` is dropped", escape::char(c)),
                )
                .help(if written.chars().all(is_instruction) {
                    "a subroutine that repeats a character must be joined from pieces of the \
                     alphabet; the main program belongs on the second line"
                } else {
                    "to use a character twice, split the alphabet with `$` and go back to its cell"
                }),
        );
    }
    let may_dump = || written.contains('d') || program.has_any(&[Instruction::Dump]);
    if program.is_debugging() && !written.is_empty() && !may_dump() {
        findings.report(
            Diagnostic::lint(&ACCIDENTAL_DEBUG_FLAG, format!("the alphabet is `{shown}`"))
                .at(code.span(0..start), "this is the debug flag, and not a letter")
                .help("write `dd` to have the letter, or remove the flag, which nothing uses"),
        );
    }
    for (at, c) in written.char_indices() {
        // Other lookalikes may be meant as text.
        if let Some((name, None)) = hint::lookalike(c) {
            let span = code.span(start + at..start + at + c.len_utf8());
            findings.report(
                Diagnostic::lint(&LOOKALIKE_CHARACTER, format!("the alphabet holds {name}"))
                    .at(span, "this cannot be seen, but counts as a character")
                    .help("remove it")
                    .fix("remove it", span, ""),
            );
        }
    }
    Ok(true)
}

/// The warning for a first line that was meant as a comment or as instructions.
fn missing(program: &Program<'_>, line: &str, has_repeats: bool) -> Option<Diagnostic> {
    if let Some(warning) =
        program.only_an_alphabet(|message| Diagnostic::lint(&MISSING_ALPHABET, message))
    {
        return Some(warning);
    }
    let (before_comment, comment) = line.split_once('#').unwrap_or((line, ""));
    let is_code = before_comment.chars().all(|c| is_instruction(c) || c.is_whitespace());
    let what = if before_comment.trim().is_empty() {
        // An alphabet may well begin with `#`, but hardly goes on with a word.
        let is_word = comment
            .trim_start_matches('#')
            .strip_prefix(' ')
            .is_some_and(|it| it.starts_with(char::is_alphabetic));
        (is_word || has_repeats && line.contains('#')).then_some("a comment")
    } else {
        let may_be_subroutine = || !line.contains(' ') && program.has_any(&[Instruction::Product]);
        let has_symbols = before_comment.contains(['>', '<', '@', '$']);
        (is_code && has_repeats && has_symbols && !may_be_subroutine()).then_some("instructions")
    }?;
    let warning = Diagnostic::lint(
        &MISSING_ALPHABET,
        format!("the first line is the alphabet, and not {what}"),
    );
    Some(
        warning
            .at(program.code.span(0..line.len()), "this goes into cell 2 as a string")
            .help("add an empty line before it"),
    )
}
