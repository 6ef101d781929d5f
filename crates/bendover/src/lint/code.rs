//! Mistakes in the text of the main program.

use std::ops::Range;

use esorun_core::analysis::Findings;
use esorun_core::diagnostic::Diagnostic;
use esorun_core::source::Code;
use esorun_core::{escape, hint};

use super::list::{
    DUMP_WITHOUT_FLAG, LOOKALIKE_CHARACTER, NO_OUTPUT, NOT_AN_INSTRUCTION, PROSE_AS_CODE,
    UNREACHABLE_CODE,
};
use crate::instruction::{COMMENT, Instruction, is_instruction};
use crate::parse::Program;

/// The columns of code in a message.
const COLUMNS: usize = 24;

/// Checks the characters that are no instructions, and tells whether any is a mistake.
pub(super) fn check_text(program: &Program<'_>, findings: &mut Findings) -> bool {
    let (mut start, mut is_mistaken) = (program.main.start, false);
    for line in program.code.text()[program.main.clone()].split('\n') {
        let text = line.split(char::from(COMMENT)).next().unwrap_or_default();
        let mut report = |warning| {
            is_mistaken = true;
            findings.report(warning);
        };
        // The digits and punctuation among words are part of the prose.
        match prose(text) {
            Some(words) => {
                check_prose(program.code, start, text, words).into_iter().for_each(report)
            }
            None => check_characters(program.code, start, text, &mut report),
        }
        start += line.len() + 1;
    }
    is_mistaken
}

/// The instruction that may have been meant by `c`, which is none itself.
fn resembled(c: char) -> Option<char> {
    let meant = match c {
        '*' | '×' | '✕' | 'х' => 'x',
        '›' | '→' => '>',
        '‹' | '←' => '<',
        'с' => 'c',
        'е' => 'e',
        'і' => 'i',
        'о' | 'ο' => 'o',
        _ if let Some(ascii) = hint::from_full_width(c) => ascii,
        'a'..='z' => c.to_ascii_uppercase(),
        _ => c.to_ascii_lowercase(),
    };
    (!is_instruction(c) && is_instruction(meant)).then_some(meant)
}

/// The part of `text` from its first word to its last, if one of them is clearly no code.
fn prose(text: &str) -> Option<Range<usize>> {
    let is_foreign = |c: char| !is_instruction(c) && resembled(c).is_none();
    let (mut start, mut found) = (0, None::<Range<usize>>);
    for piece in text.split_inclusive(|c: char| !c.is_alphabetic()) {
        let word = piece.trim_end_matches(|c: char| !c.is_alphabetic());
        // `Hello` and `color` have only letters that resemble instructions, but so many are no
        // typing mistake.
        let is_long = word.len() > 3
            && !word.chars().all(is_instruction)
            && !word.to_lowercase().contains("ll");
        if word.chars().nth(1).is_some() && (is_long || word.contains(is_foreign)) {
            found = Some(found.map_or(start, |found| found.start)..start + word.len());
        }
        start += piece.len();
    }
    // Words of instructions alone, such as `code`, belong to the prose that they follow.
    let found = found?;
    let rest = &text[found.end..];
    let rest = rest.split(|c: char| is_instruction(c) && !c.is_alphabetic()).next()?;
    Some(found.start..found.end + rest.trim_end().len())
}

fn check_prose(code: &Code, start: usize, text: &str, words: Range<usize>) -> Option<Diagnostic> {
    let run: String =
        text[words.clone()].chars().filter(|&c| is_instruction(c) && c.is_alphabetic()).collect();
    if run.is_empty() {
        return None;
    }
    // Remarks from other languages begin with `//`, which snips twice.
    let before = text[..words.start].trim_end();
    let marker =
        before.strip_suffix("//").filter(|before| before.is_empty() || before.ends_with(' '));
    let message = format!("these words run as `{}`", escape::preview(run.chars(), COLUMNS));
    let label = if run.contains('e') {
        "the `e` in them ends the program"
    } else {
        "they are not in a comment"
    };
    let warning = Diagnostic::lint(&PROSE_AS_CODE, message)
        .at(code.span(start + words.start..start + words.end), label)
        .help("begin a remark with `#`; text to write belongs on the first line");
    let is_rest_of_line =
        words.end == text.trim_end().len() && !text[words.clone()].contains(['>', '<', '@', '$']);
    let is_after_symbol = !before.ends_with(char::is_alphabetic);
    let from = start + marker.map_or(words.start, str::len);
    Some(if is_rest_of_line && is_after_symbol {
        warning.fix("make the words a comment", code.span(from..start + words.start), "# ")
    } else {
        warning
    })
}

fn check_characters(code: &Code, start: usize, text: &str, report: &mut impl FnMut(Diagnostic)) {
    // A line without instructions, such as a row of stars, is decoration.
    if !text.contains(|c: char| is_instruction(c) || c.is_alphanumeric())
        && text.trim().chars().count() > 1
    {
        return;
    }
    let mut characters = text.char_indices().peekable();
    while let Some((at, c)) = characters.next() {
        if c.is_whitespace() || is_instruction(c) {
            continue;
        }
        let mut end = at + c.len_utf8();
        while let Some((_, next)) = characters
            .next_if(|&(_, next)| next == c || next.is_ascii_digit() && c.is_ascii_digit())
        {
            end += next.len_utf8();
        }
        let span = code.span(start + at..start + end);
        let message =
            || format!("`{}` is ignored", escape::preview(text[at..end].chars(), COLUMNS));
        if let Some(meant) = resembled(c) {
            let replacement = meant.to_string().repeat(text[at..end].chars().count());
            report(
                Diagnostic::lint(&LOOKALIKE_CHARACTER, message())
                    .at(span, "this is no instruction")
                    .help(format!("the instruction is `{meant}`"))
                    .fix(format!("write `{meant}`"), span, replacement),
            );
        } else if let Some(help) = instead_of(c) {
            report(
                Diagnostic::lint(&NOT_AN_INSTRUCTION, message())
                    .at(span, "this is no instruction")
                    .help(help),
            );
        }
    }
}

/// How to do what `c` does in other languages. Brackets and the like may be decoration.
fn instead_of(c: char) -> Option<&'static str> {
    Some(match c {
        '0'..='9' => {
            "repeat an instruction by writing it again; for a number, convert digits of the alphabet with `c`"
        }
        '-' | '−' => "to subtract, negate with `$` and then add",
        '÷' => "to divide, take the reciprocal with `$` and then multiply",
        '.' | 'p' => "`o` writes the current cell",
        ',' => "`i` reads a line into the current cell",
        '"' | '\'' => "the first line is the only literal",
        _ => return None,
    })
}

/// Checks the instructions that can be judged without knowing the band.
pub(super) fn check_instructions(program: &Program<'_>, findings: &mut Findings) {
    if !program.has_any(&[Instruction::Output, Instruction::Product, Instruction::Dump])
        && program.has_any(&[Instruction::Input])
        && let Some((_, last)) = program.instructions().last()
    {
        findings.report(
            Diagnostic::lint(&NO_OUTPUT, "the program reads input, but writes nothing")
                .at(last, "it ends here, and its result is not printed")
                .help("write a cell with `o`"),
        );
    }
    let mut instructions = program.instructions();
    while let Some((instruction, span)) = instructions.next() {
        match instruction {
            Instruction::Dump if !program.is_debugging() => findings.report(
                Diagnostic::lint(&DUMP_WITHOUT_FLAG, "`d` does nothing")
                    .at(span, "the program has no debug flag")
                    .help("begin the first line with `d`")
                    .fix("add the debug flag", program.code.span(0..0), "d"),
            ),
            Instruction::Exit => {
                if let Some((_, next)) = instructions.next() {
                    findings.report(
                        Diagnostic::lint(
                            &UNREACHABLE_CODE,
                            "the instructions from here on never run",
                        )
                        .at(next, "this is never reached")
                        .related(span, "this ends the program")
                        .help("remove the `e`, or what follows it"),
                    );
                }
                return;
            }
            _ => {}
        }
    }
}
