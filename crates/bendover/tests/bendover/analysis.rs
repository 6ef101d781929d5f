//! Tokens and hover, for editors.

use esorun_core::analysis::TokenKind::{Comment, Data, Ignored, Instruction, Punctuation};

use crate::program;

#[test]
fn tokens_tell_the_alphabet_code_comments_and_ignored_text_apart() {
    let analysis =
        program("#!/usr/bin/env esorun\r\ndab# c\r\n> (é)skip\u{A0}# o\n\nd#").analysis();
    let tokens = analysis.tokens.iter().map(|it| (it.kind, analysis.sources.text(it.span)));
    let expected = [
        (Punctuation, "d"),
        (Data, "ab# c"),
        (Instruction, ">"),
        (Ignored, "(é)sk"),
        (Instruction, "i"),
        (Ignored, "p"),
        (Comment, "# o"),
        (Instruction, "d"),
        (Comment, "#"),
    ];
    let tokens: Vec<_> = tokens.filter(|(_, text)| !text.starts_with("#!")).collect();
    assert_eq!(tokens, expected);
}

#[test]
fn each_instruction_has_its_own_row_of_the_table() {
    let analysis = program("\n><@$/c+xLRiode").analysis();
    let rows = analysis.tokens.iter().filter_map(|token| token.instruction);
    assert_eq!(rows.map(|row| row.spelling).collect::<String>(), "><@$/c+xLRiode");
    let hover = analysis.hover(analysis.tokens[13].span.start).expect("a hover");
    assert_eq!(hover.lines[0].0, "`e`: End the program.");
}
