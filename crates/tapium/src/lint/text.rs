//! Mistakes in writing strings, printing them, and counting tuples.

use esorun_core::analysis::Findings;
use esorun_core::diagnostic::Diagnostic;
use esorun_core::source::Position;

use super::list::{NO_ESCAPES, STRAY_SPACE, UNCOUNTED_TUPLE, UNPRINTED_STRING};
use crate::instruction::{Instruction, Type};
use crate::parse::Program;

/// The lints that hold even where the program has errors.
pub(super) fn check_spelling(program: &Program, findings: &mut Findings) {
    for (index, (instruction, &at)) in
        program.instructions.iter().zip(&*program.positions).enumerate()
    {
        let found = match instruction {
            Instruction::String { .. } => escapes(program.text(index), at),
            Instruction::Read(Type::Char) | Instruction::Write(Type::Char) => {
                split_type(program.text_from(at), at)
            }
            _ => None,
        };
        found.into_iter().for_each(|warning| findings.report(warning));
    }
}

fn escapes(string: &str, at: Position) -> Option<Diagnostic> {
    let first = string.find('\\')?;
    // Other backslashes show a path or a drawing, in which these are meant too.
    let is_escape = |after: &str| after.starts_with(['n', 't', 'r']);
    if !string.split('\\').skip(1).all(is_escape) || has_drive(&string[..first]) {
        return None;
    }
    let escape = &string[first..first + 2];
    let (meant, help) = match escape {
        r"\t" => ("tab", "put the tab itself between the quotes"),
        r"\r" => ("carriage return", "print it as a byte, with `+13 .` on a cell that holds 0"),
        _ => {
            ("line break", "a string may span lines: put the line break itself between the quotes")
        }
    };
    let warning = Diagnostic::lint(&NO_ESCAPES, format!("`{escape}` is not a {meant}"))
        .at(at.plus(first).span(2), "both characters are printed")
        .help(help);
    if string.contains(r"\r") {
        return Some(warning);
    }
    let fixed = string.replace(r"\n", "\n").replace(r"\t", "\t");
    Some(warning.fix(format!("write a real {meant}"), at.span(string.len()), fixed))
}

/// Whether `text` ends in a word such as `C:`.
fn has_drive(text: &str) -> bool {
    matches!(text.as_bytes(), [.., b'"' | b' ', b'A'..=b'Z', b':'])
}

/// `code` begins with `.` or `,`. A comment after it is taken as meant, unless it is empty or
/// ends in the same mistake.
fn split_type(code: &str, at: Position) -> Option<Diagnostic> {
    let comment = code[1..].strip_prefix(" #")?.split('\n').next()?;
    if !comment.is_empty() && !comment.ends_with(" . #") && !comment.ends_with(" .#") {
        return None;
    }
    let (symbol, verb) = if code.starts_with('.') { ('.', "writes") } else { (',', "reads") };
    let warning =
        Diagnostic::lint(&STRAY_SPACE, format!("this `{symbol}` {verb} a byte, not an integer"))
            .at(at.span(3), "after a space, `#` begins a comment")
            .help(format!("write `{symbol}#`"));
    Some(warning.fix("remove the space", at.plus(1).span(1), ""))
}

pub(super) fn check_strings(program: &Program, findings: &mut Findings) {
    for (index, instruction) in program.instructions.iter().enumerate() {
        let Instruction::String { .. } = instruction else { continue };
        let next = program.span(index + 1);
        let warning = || {
            Diagnostic::lint(&UNPRINTED_STRING, "this string is never printed")
                .at(program.span(index), "this only stores its address")
                .help("print it with `.%`")
        };
        findings.report(match (program.instructions.get(index + 1), next) {
            (Some(Instruction::Write(Type::Char | Type::Integer)), Some(next)) => warning()
                .related(next, "and this prints the address")
                .fix("print it with `.%`", next, ".%"),
            (Some(Instruction::String { .. } | Instruction::Read(_)), _) => {
                warning().related(next, "and this replaces it")
            }
            (Some(Instruction::Halt) | None, _) => warning().note("the program ends after it"),
            _ => continue,
        });
    }
}

pub(super) fn check_tuples(program: &Program, findings: &mut Findings) {
    for tuple in program.tuples.iter().filter(|tuple| program.text(tuple.end as usize) == ")") {
        findings.report(
            Diagnostic::lint(&UNCOUNTED_TUPLE, "this tuple runs once")
                .at(program.span(tuple.end as usize), "no count follows")
                .help("write the number of passes, as in `)3`, or remove the brackets"),
        );
    }
}
