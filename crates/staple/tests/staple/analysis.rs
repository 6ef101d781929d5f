use esorun_core::analysis::TokenKind::{Comment, Data, Instruction, Number, Punctuation};

use crate::program;

#[test]
fn every_error_is_reported() {
    program("put dup 1;\nswp; Rdup; ];\n[R 2; [\"end").checks_as(&[
        "1:1: error: `put` is not followed by `;`",
        "1:5: error: `dup` is not followed by `;`",
        "2:1: error: `swp` is neither a command nor a literal",
        "2:6: error: `dup` does not allow the `R` tag",
        "2:12: error: a `]` closes no stack",
        "3:1: error: a `[` is never closed",
        "3:2: error: the `R` tag stands alone",
        "3:7: error: a `[` is never closed",
        "3:8: error: a string is never ended",
    ]);
}

#[test]
fn a_bad_word_does_not_unpair_the_brackets() {
    program("eval; [put; 1];").checks_as(&["1:13: error: `1` is not followed by `;`"]);
    program("eval; [put; one];")
        .checks_as(&["1:13: error: `one]` is neither a command nor a literal"]);
    program("evl [put; 1;];")
        .checks_as(&["1:1: error: `evl [put` is neither a command nor a literal"]);
}

#[test]
fn a_broken_program_still_gets_the_lints_about_its_text() {
    program("pt; \"a\\t;").checks_as(&[
        "1:1: error: `pt` is neither a command nor a literal",
        "1:7: no-escapes: `\\t` is two characters, not a tab",
    ]);
}

#[test]
fn tokens_tell_code_from_data_and_comments() {
    let analysis = program("Rput ; # é;R[\"a b;-1;]True; oops;").analysis();
    let tokens =
        analysis.tokens.iter().map(|token| (analysis.sources.text(token.span), token.kind));
    let (semicolons, others): (Vec<_>, Vec<_>) = tokens.partition(|(text, _)| *text == ";");
    assert_eq!(semicolons, [(";", Punctuation); 5]);
    let expected = [
        ("Rput", Instruction),
        ("# é", Comment),
        ("R", Instruction),
        ("[", Punctuation),
        ("\"a b", Data),
        ("-1", Number),
        ("]", Punctuation),
        ("True", Number),
    ];
    assert_eq!(others, expected);
}

#[test]
fn a_tagged_command_has_a_meaning_of_its_own() {
    let analysis = program("drop;Rdrop;R1;").analysis();
    let meanings = analysis.tokens.iter().filter_map(|token| Some(token.instruction?.meaning));
    let expected = [
        "Discard the top item.",
        "Empty the register.",
        "Load the literal that follows into the register.",
    ];
    assert_eq!(meanings.collect::<Vec<_>>(), expected);
}

#[test]
fn deep_and_wide_programs_are_analysed() {
    let size = 50_000;
    program(&format!("put;{}{}", "[".repeat(size), "]".repeat(size))).checks_as(&[]);
    assert_eq!(program(&"1 ".repeat(size)).analysis().tokens.len(), size);
}
