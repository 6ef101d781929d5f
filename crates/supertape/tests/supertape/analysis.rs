use esorun_core::analysis::TokenKind;
use supertape::{Language, Supertape};

use crate::split;

/// A letter for the kind of each token.
fn kinds(source: &str) -> String {
    let letter = |kind| match kind {
        TokenKind::Instruction => 'i',
        TokenKind::Punctuation => 'p',
        TokenKind::Number => 'n',
        TokenKind::Data => 'd',
        TokenKind::Comment => 'c',
        TokenKind::Ignored => '_',
        _ => panic!("{kind:?}"),
    };
    split(source).analysis().tokens.iter().map(|token| letter(token.kind)).collect()
}

#[test]
fn tokens_tell_code_from_data() {
    assert_eq!(kinds("  # note\n[Hi v!] !"), "cpdddddp_i");
    assert_eq!(kinds(r"(\{34}[love]v +\n):"), "pnpddddpi_idpi");
}

#[test]
fn a_tape_that_nothing_can_run_is_data() {
    assert_eq!(kinds("[<+>]!"), "pdddpi");
    assert_eq!(kinds("[<+>]:"), "piiipi");
}

#[test]
fn a_broken_program_has_tokens() {
    assert_eq!(kinds(r")[a\q"), "ppd");
}

#[test]
fn every_instruction_has_its_own_row_and_its_index() {
    for info in Supertape.instructions() {
        let token = split(&format!("[]a{}", info.spelling)).analysis().tokens[3];
        assert_eq!((token.instruction, token.index), (Some(info), Some(2)));
    }
}

#[test]
fn every_error_is_found() {
    split("a\\q)[b\\{x})\n(\\{1\\\n[").checks_as(&[
        r"1:2: error: unknown escape `\q`",
        "1:4: error: `)` closes no tape",
        r"1:7: error: `\{…}` does not hold an integer",
        "1:11: error: `)` cannot close a normal tape",
        "2:1: error: this cyclic tape is never closed",
        r"2:2: error: `\{` is never closed",
        "2:5: error: a backslash ends the line",
        "3:1: error: this normal tape is never closed",
    ]);
}

#[test]
fn deep_and_long_programs_are_analysed() {
    let depth = 50_000;
    split(&format!("{}a{}!", "[".repeat(depth), "]".repeat(depth))).checks_as(&[]);
    split(&format!("[a{}]!", "語".repeat(depth))).checks_as(&[]);
    assert!(split(&r"\{".repeat(10 * depth)).analysis().failure.is_some());
}
