use crate::{leaves, program};

#[test]
fn white_space_around_a_token_is_skipped_but_a_string_keeps_its_end() {
    leaves(" 1 ;\n\t\" a ;", &["1", " a "]);
    leaves("\"two\r\nlines;", &["two\nlines"]);
}

#[test]
fn empty_tokens_and_comments_are_ignored() {
    leaves(";; 1; # a [ comment; ; 2; # the last needs no end", &["1", "2"]);
}

#[test]
fn brackets_need_no_semicolon() {
    leaves("[[1;][]]", &["[[1;];[];]"]);
    leaves("[\"];]", &["[\"];]"]);
}

#[test]
fn literals() {
    leaves("+7;-0;007;true;False;", &["7", "0", "7", "True", "False"]);
}

#[test]
fn a_token_needs_its_semicolon() {
    program("put;1").is_rejected("1:5: `1` is not followed by `;`");
    program("[1];").is_rejected("1:2: `1` is not followed by `;`");
    program("put;\"text").is_rejected("1:5: a string is never ended");
}

#[test]
fn an_unknown_word_gets_the_nearest_command() {
    let report = program("swp;").is_rejected("1:1: `swp` is neither a command nor a literal");
    assert_eq!(report.helps, ["did you mean `swap`?"]);
    let report = program("1.5;").is_rejected("1:1: `1.5` is neither a command nor a literal");
    assert_eq!(report.notes, ["the only numbers are integers"]);
}

#[test]
fn six_commands_refuse_the_tag() {
    for name in ["push", "pop", "dup", "flip", "warp", "get"] {
        program(&format!("R{name};"))
            .is_rejected(&format!("1:1: `{name}` does not allow the `R` tag"));
    }
    program("R;").is_rejected("1:1: the `R` tag stands alone");
}

#[test]
fn brackets_must_pair() {
    program("1;\n[2;").is_rejected("2:1: a `[` is never closed");
    program("1;]").is_rejected("1:3: a `]` closes no stack");
}
