//! What `esorun check` and `--warn` say.

use bendover::BendOver;
use esorun_testkit::lints;

use crate::{blank, program};

#[track_caller]
fn checks_as(source: &str, expected: &str) {
    program(source).checks_as(&[expected]);
}

/// `source` after the fix of its first lint.
#[track_caller]
fn fixed(source: &str) -> String {
    let analysis = program(source).analysis();
    let fix = analysis.reports[0].fix.as_ref().expect("a fix");
    let range = analysis.sources.codes()[0].range(fix.span);
    [&source[..range.start], &fix.replacement, &source[range.end..]].concat()
}

#[test]
fn the_examples_of_the_lints_hold() {
    lints::check(&BendOver);
}

#[test]
fn the_alphabet_is_shown_as_it_will_be() {
    checks_as("Hello\n>>o", "1:4: repeated-character: the alphabet is `Helo`");
    checks_as("done\n>>o", "1:1: accidental-debug-flag: the alphabet is `one`");
    checks_as("a\\tb\n>>o", "1:2: no-escapes: `\\t` is two characters of the alphabet");
    checks_as("a\u{200B}\n>>o", "1:2: lookalike-character: the alphabet holds a zero-width space");
}

#[test]
fn a_first_line_that_is_no_alphabet_is_pointed_out_once() {
    let message = "1:1: missing-alphabet: the first line is the alphabet, and not";
    checks_as("# adds\n>>o", &format!("{message} a comment"));
    checks_as(">>> ic >> ic # read\n< LL + <o", &format!("{message} instructions"));
    checks_as(">>o", "1:1: missing-alphabet: the program has no instructions");
    assert_eq!(fixed("# adds\n>>o"), "\n# adds\n>>o");
}

#[test]
fn prose_is_shown_as_it_runs() {
    checks_as("hi\n>> skip these, 2 of\no", "2:4: prose-as-code: these words run as `ieeo`");
    checks_as("\nHello\n>>o", "2:1: prose-as-code: these words run as `eo`");
    assert_eq!(fixed("hi\n>> the code\no"), "hi\n>> # the code\no");
    assert_eq!(fixed("hi\n>> // move out\no"), "hi\n>> # move out\no");
}

#[test]
fn characters_that_were_meant_to_do_something_are_pointed_out() {
    checks_as("6\n>>c@@>LL×<o", "2:9: lookalike-character: `×` is ignored");
    checks_as("6\n>>c@@>ll+<o", "2:7: lookalike-character: `ll` is ignored");
    checks_as("6\n>＞o", "2:2: lookalike-character: `＞` is ignored");
    checks_as("6\n>12o", "2:2: not-an-instruction: `12` is ignored");
    checks_as("6\n>>c@@>LL-<o", "2:9: not-an-instruction: `-` is ignored");
    assert_eq!(fixed("6\n>>c@@>ll+<O"), "6\n>>c@@>LL+<O");
}

#[test]
fn instructions_that_can_do_nothing_are_pointed_out() {
    checks_as("a\n>>do", "2:3: dump-without-flag: `d` does nothing");
    checks_as("a\n>>e o+", "2:5: unreachable-code: the instructions from here on never run");
    checks_as("a\n><<LL", "2:4: bend-at-anchor: `L` does nothing");
    checks_as("a\n>R>R>x", "2:6: no-overlap: `x` does nothing");
    checks_as("a\n>>>LL+", "2:6: no-overlap: `+` does nothing");
}

#[test]
fn a_subroutine_that_repeats_a_character_is_still_the_alphabet() {
    checks_as(">>o<\n>>>R>R>R>icx", "1:2: repeated-character: the alphabet is `>o<`");
}

#[test]
fn writing_a_cell_that_is_surely_empty_is_pointed_out() {
    checks_as("a\noo", "2:1: empty-output: `o` does nothing");
    checks_as("\n>>>i>>i<LL+>o", "2:13: empty-output: `o` does nothing");
    checks_as("\n>>>ic>icLLx<o", "2:13: empty-output: `o` does nothing");
}

#[test]
fn a_result_that_is_never_made_or_written_is_pointed_out() {
    let message = "2:11: never-flattened: cell 5 lies on cell 3, but nothing combines them";
    checks_as("\n>>>i>>ic<LL<o", message);
    checks_as("\n>>>ic$e", "2:7: no-output: the program reads input, but writes nothing");
}

#[test]
fn a_long_fold_is_not_followed_through_every_flattener() {
    let [clones, sums] = ["@>", ">c<+"].map(|part| part.repeat(50_000));
    program(&format!("\n>{clones}LL{sums}>o")).checks_as(&[]);
}

#[test]
fn sound_programs_get_no_lint() {
    for source in [
        "",
        "d\n>o",
        "ddone\n>>o",
        "#<>x\n>>o",
        "/@ox\n>>o # any words, 2 * 3",
        "ab \n>>o e",
        "a\n[>>] (o) STEP 1\n----\n****",
        "a\n>>ico e",
        "a\n>>@$>R>R>R>",
        "a\n>LL+<o",
        "\n>>>co",
        // A subroutine may move and bend.
        "a\n>>>LL>icx<<<<<LL+",
    ] {
        program(source).checks_as(&[]);
    }
}

#[test]
fn convert_warns_of_what_it_cannot_read() {
    let message = "2:6: misread-number: `c` found";
    for line in ["-5", " 5", ".5", "five"] {
        blank("ic", &[line]).warns(&[&format!("{message} no number in `{line}`")]);
    }
    for line in ["1,5", "1 000", "1e3", "1e-3", "1/0", "1.5/2"] {
        blank("ic", &[line])
            .warns(&[&format!("{message} only the start of the number in `{line}`")]);
    }
    for line in ["", "0", "1.5", "3/4", "12 apples", "1L<>"] {
        blank("ic", &[line]).warns(&[]);
    }
}

#[test]
fn instructions_that_did_nothing_give_their_reason() {
    blank("<L o d +", &[]).warns(&[
        "2:5: no-effect: `<` did nothing: the pointer is on the anchor",
        "2:6: no-effect: `L` did nothing: the anchor cannot be bent",
        "2:8: no-effect: `o` did nothing: cell 0 is ε",
        "2:10: no-effect: `d` did nothing: the program has no debug flag",
        "2:12: no-effect: `+` did nothing: no cell lies on another",
    ]);
}

#[test]
fn a_warning_in_a_subroutine_comes_once_at_its_call() {
    let reports = blank("i>>ic<LLx", &["<<>o", "5"])
        .warns(&["2:13: no-effect: `o` did nothing: cell 1 is ε"]);
    assert_eq!(reports[0].notes, ["it is marked in \"<<>«o»\""]);
}

#[test]
fn digits_that_were_not_converted_are_pointed_out() {
    blank("i>>i<LL+", &["40", "2"])
        .warns(&["2:12: unconverted-number: `+` took the \"40\" in cell 0 as a string"]);
    blank("ic>>i<LLx", &["6", "7"])
        .warns(&["2:13: unconverted-number: `x` took the \"7\" in cell 2 as a string"]);
    blank("i>>i<LL+<c", &["40", "2"]).warns(&[]);
}

#[test]
fn text_that_was_meant_to_be_repeated_is_pointed_out() {
    for text in ["-", "ab", "Hello, you"] {
        let message =
            format!("2:13: text-as-subroutine: `x` ran the {text:?} in cell 0 as instructions");
        blank("i>>ic<LLx", &[text, "3"]).warns(&[&message]);
    }
    for (text, count) in [("ab", "1"), (" ", "3"), ("exit", "3"), ("a>i", "3"), ("go", "3")] {
        blank("i>>ic<LL<x", &[text, count]).warns(&[]);
    }
}

#[test]
fn adding_zero_and_shifting_to_a_digit_are_no_mistakes() {
    blank("ic>>ic<LL+", &["5", "0"]).warns(&[]);
    blank("c>>ic<LL+", &["7"]).warns(&[]);
}

#[test]
fn a_number_under_the_tail_is_pointed_out() {
    let message =
        "2:18: erased-number: `x` erased the 5 in cell 0: the band's empty tail lies on it";
    blank("ic>ic>>ic<LL x", &["5", "6", "7"]).warns(&[message]);
    program("6\n>>c@@>LLx<o").warns(&[]);
}
