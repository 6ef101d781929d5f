use esorun_core::report::Report;

use crate::split;

/// What each marker covers, with its label.
pub(crate) fn markers(report: &Report) -> Vec<(&str, &str)> {
    let all = report.excerpts.iter().flat_map(|excerpt| {
        (excerpt.markers.iter()).map(|mark| (&excerpt.text[mark.range.clone()], &*mark.label))
    });
    all.collect()
}

#[test]
fn each_character_is_a_cell() {
    split("(a é語😀)v>>>+^!").prints("a é誟😀");
}

#[test]
fn line_breaks_and_indentation_are_no_cells() {
    split("\n \t[a\n\n\t b\r\n  c\rd]\n!\n").prints("abcd\n");
}

#[test]
fn other_spaces_are_cells() {
    split("(a \t\n\u{a0}b)!").prints("a \t\u{a0}b");
}

#[test]
fn only_a_whole_line_is_a_comment() {
    split("# one [\n(a\n  # two \\q\nb # c)!\n#").prints("ab # c");
}

#[test]
fn escapes() {
    split(r"(\n\t\s\\\[\]\(\)\#)!").prints("\n\t \\[]()#");
    split("(\n  \\s\n  \\#\n)!").prints(" #");
}

#[test]
fn an_escape_holds_any_integer() {
    split(r"(\{65}\{0066}\{+67})!").prints("ABC");
    split(r"\{-65}-!").prints("A");
    split(r"[\{100000000000000000000065}\{-100000000000000000000000}]+!").prints("A");
}

#[test]
fn an_escaped_instruction_still_runs() {
    split(r"a\{33}").prints("a");
}

#[test]
fn an_empty_program_takes_no_step() {
    split("").takes_steps(0);
    split("# nothing\n  \n").takes_steps(0);
}

#[test]
fn an_unclosed_tape_is_rejected() {
    let report = split("a!\n  [b(c)").is_rejected("2:3: this normal tape is never closed");
    assert_eq!(markers(&report), [("[", "this needs a `]`")]);
    assert_eq!(report.helps, [r"for the character `[`, write `\[`"]);
    split("[(").is_rejected("1:2: this cyclic tape is never closed");
}

#[test]
fn a_stray_bracket_is_rejected() {
    let report = split("[é])").is_rejected("1:4: `)` closes no tape");
    assert_eq!(markers(&report), [(")", "no `(` is open here")]);
}

#[test]
fn mismatched_brackets_are_both_shown() {
    let report = split("(a\nb]").is_rejected("2:2: `]` cannot close a cyclic tape");
    assert_eq!(markers(&report), [("(", "the tape begins here"), ("]", "expected `)`")]);
}

#[test]
fn other_escapes_are_rejected() {
    let report = split(r"a\é").is_rejected(r"1:2: unknown escape `\é`");
    assert_eq!(markers(&report), [(r"\é", "not an escape")]);
    assert_eq!(
        report.notes,
        [r"the escapes are `\n`, `\t`, `\s`, `\\`, `\[`, `\]`, `\(`, `\)`, `\#` and `\{-12}`"]
    );
    split(r"\!").is_rejected(r"1:1: unknown escape `\!`");
    split("a\\\nn").is_rejected("1:2: a backslash ends the line");
    split("a\\").is_rejected("1:2: a backslash ends the line");
}

#[test]
fn a_bad_integer_is_rejected() {
    for bad in [r"\{}", r"\{-}", r"\{1.5}", r"\{ 1}", r"\{0x41}", r"\{1_0}"] {
        let report = split(bad).is_rejected(r"1:1: `\{…}` does not hold an integer");
        assert_eq!(markers(&report), [(bad, "expected digits")]);
    }
    split("\\{1\n}").is_rejected(r"1:1: `\{` is never closed");
}

#[test]
fn a_pasted_character_is_named() {
    let report = split(r"\{−1}").is_rejected(r"1:1: `\{…}` does not hold an integer");
    assert_eq!(report.notes, ["`−` is U+2212, a minus sign"]);
}
