use supertape::Supertape;

use crate::{shared, split};

/// Expects one warning of `lint`, whose fix gives `fixed`, which gets none.
#[track_caller]
fn is_fixed(source: &str, lint: &str, fixed: &str) {
    let analysis = split(source).analysis();
    let [report] = &analysis.reports[..] else { panic!("{:?}", analysis.reports) };
    let fix = report.fix.as_ref().expect("a fix");
    let mut text = source.to_owned();
    text.replace_range(analysis.sources.codes()[0].range(fix.span), &fix.replacement);
    assert_eq!((report.code, text.as_str()), (Some(lint), fixed));
    split(fixed).checks_as(&[]);
}

#[track_caller]
fn are_fine(sources: &[&str]) {
    sources.iter().for_each(|source| drop(split(source).checks_as(&[])));
}

#[test]
fn each_lint_has_a_wrong_and_a_right_example() {
    esorun_testkit::lints::check(&Supertape);
}

#[test]
fn a_comment_after_code() {
    is_fixed("[Hi]!  # greet!\n", "misplaced-comment", "[Hi]!\n# greet!\n");
    is_fixed(
        "(?! #copy each line of it\n):",
        "misplaced-comment",
        "(?!\n#copy each line of it\n):",
    );
    are_fine(&["[item # one]!", "[# of items]!", "[a]#>!", "[C# is a note]!", "(>!<;)#:"]);
}

#[test]
fn words_among_the_code() {
    for source in [
        "Hello!",
        "// greeting\n[Hi]>!",
        "[Hi]\nprint it\n!",
        "(\n  show the first letter\n  [a]v>v!^<^\n):",
    ] {
        let reports = split(source).analysis().reports;
        assert_eq!(Vec::from_iter(reports.iter().map(|each| each.code)), [Some("prose-as-code")]);
    }
    are_fine(&[
        "a!",
        "ab!>!",
        "to be!>!>!",
        "[to be or not]!",
        "[[[a]]]vv vv!",
        "(>!<;)[have a go]:",
    ]);
}

#[test]
fn spaces_among_the_data() {
    is_fixed("[a]  [b]!>!", "stray-space", "[a][b]!>!");
    is_fixed("[a] [b]!>!<!>!", "stray-space", "[a][b]!>!<!>!");
    is_fixed("( [a]vv!^^;):", "stray-space", "([a]vv!^^;):");
    is_fixed(r"[\{60} \{5}]+!", "stray-space", r"[\{60}\{5}]+!");
    is_fixed("[a]\t\n[b]>>!", "trailing-space", "[a]\n[b]>>!");
    are_fine(&["[a] [b]!>>!", "(a) (b)!>!>!", "[(a) (b)]!", r"[a]\s[b]!>!>!", "[a] v + ^ ! \n"]);
}

#[test]
fn commas_among_the_data() {
    is_fixed("[a], [b]!>!", "stray-comma", "[a][b]!>!");
    are_fine(&["[(a), (b)]!", "(a),(b)!>!>!", ",[a]v!"]);
}

#[test]
fn a_counter_that_becomes_the_wrong_instruction() {
    split(r"(\{32}(a)v+>!<^):")
        .max_steps(30)
        .warns(&["1:2: number-as-code: `!` ran, because this number has become its code point"]);
    split(r"[\{-62}\{-33}]a-:").warns(&[]);
}

#[test]
fn characters_that_only_look_right() {
    is_fixed("[a]v–+-^!", "lookalike-character", "[a]v-+-^!");
    is_fixed("\u{a0}[a]!", "lookalike-character", "[a]!");
    is_fixed("[a]！", "lookalike-character", "[a]!");
    is_fixed("[a]V+^!", "lookalike-character", "[a]v+^!");
    are_fine(&["[a – b\u{a0}c！]!", "V!", "–!", "[a]V>!"]);
}

#[test]
fn missing_backslashes() {
    is_fixed("[{-65}]-!", "missing-backslash", r"[\{-65}]-!");
    split("[f(x) is [1] here]!").checks_as(&[
        "1:3: missing-backslash: `(` in text begins a tape",
        "1:10: missing-backslash: `[` in text begins a tape",
    ]);
    are_fine(&["[the set {1}]!", "[one[]two]!", "[[one][two]]!", "[name (Al)]v>>>>>!"]);
}

#[test]
fn text_over_two_lines() {
    split("[one line\n another]!")
        .checks_as(&["1:9: joined-lines: this line break is not part of the text"]);
    are_fine(&[
        "[one \n two]!",
        "[one\\n\n two]!",
        "[abcdef\nghijkl]!",
        "[xyz\nABC]!",
        "[\n a b\n]!",
    ]);
}

#[test]
fn code_that_never_runs() {
    split("[Hello]").checks_as(&["1:1: unreachable-code: nothing runs or prints this tape"]);
    split("[a][b]!; >!").checks_as(&["1:10: unreachable-code: this code never runs"]);
    are_fine(&["[Hello!]!", "[>!]a%", "a!;", "[>>+]:;!", "", "# none"]);
}

#[test]
fn data_that_the_memory_pointer_cannot_reach() {
    let warning =
        |place| format!("{place}: unused-data: the memory pointer never gets to this cell");
    split("[Hello]!\n[World]!").checks_as(&[&warning("2:1")]);
    split("[a][b][c] !>!").checks_as(&[&warning("1:7")]);
    split("65!").checks_as(&[&warning("1:2")]);
    split("H!i!").checks_as(&[&warning("1:3")]);
    split("[a]v+5^!").checks_as(&["1:6: unused-data: `+` takes no count"]);
    are_fine(&["[a]![b]>>!", "[a]![prints a]", "[a]\n[shift] v+^!", "(>!)[a][b]:", "+3>!"]);
}

#[test]
fn the_other_edition() {
    shared("[HAL]v+^!")
        .checks_as(&["1:6: wrong-edition: this runs as `shared`, where this `v` does nothing"]);
    shared("[Hi]!").checks_as(&[
        "1:5: wrong-edition: this runs as `shared`, where `!` prints only the tape's first cell",
    ]);
    for source in ["[[Hi]]!", "[Hi]!>!", "[(?!)]:"] {
        shared(source).checks_as(&[]);
    }
}

#[test]
fn instructions_that_did_nothing() {
    split("[a] <^>v:%<v>^[]").warns(&[
        "1:5: no-effect: `<` did nothing: the memory pointer is at the start of a normal tape",
        "1:6: no-effect: `^` did nothing: the memory tape is the main tape",
        "1:8: no-effect: `v` did nothing: its operand is a space, not a tape",
        "1:9: no-effect: `:` did nothing: its operand is a space, not a tape",
        "1:10: no-effect: `%` did nothing: its operand is a space, not a tape",
        "1:13: no-effect: `>` did nothing: the memory pointer is at the end of a normal tape",
    ]);
    split("[]v!^").warns(&["1:4: no-effect: `!` did nothing: the memory tape is empty"]);
    split("[hi](!):").warns(&["1:8: no-effect: `:` ran `[hi]`, which has no instruction"]);
}

#[test]
fn each_place_is_reported_once() {
    split("(^):")
        .max_steps(100)
        .warns(&["1:2: no-effect: `^` did nothing: the memory tape is the main tape"]);
}

#[test]
fn operands_that_were_hardly_meant() {
    split("[a]>!+").warns(&[
        "1:5: code-as-operand: `!` printed the program's own `>`",
        "1:6: code-as-operand: `+` changed the program at its own `>`",
    ]);
    split("[[a]!]:").warns(&["1:5: code-as-operand: `!` printed the running tape, `[[a]!]`"]);
    split(r"[\{3}\{4}]!+!").warns(&[
        r"1:11: number-as-character: `!` printed `[\{3}\{4}]` as control characters, not as numbers",
        r"1:13: number-as-character: `!` printed `\{7}` as a control character, not as a number",
    ]);
    split("[12]+").warns(&["1:5: sum-of-text: `+` replaced `[12]` by the sum of its code points"]);
    split(r"\{3}!").warns(&[
        r"1:5: number-as-character: `!` printed `\{3}` as a control character, not as a number",
    ]);
}

#[test]
fn the_idioms_get_no_warning() {
    for source in [
        r"(\{34}(a)v+++++>v!+^<^):",
        "u+!",
        r"[\{48}\{49}]+",
        "0$v@@^+!",
        r"\n!",
        r"\{7}!",
        "[>!<;>+!<]a::",
    ] {
        split(source).warns(&[]);
    }
}
