use crate::{program, stack};

/// Expects one warning of `lint` for each of `wrong`, and none at all for `right`.
#[track_caller]
fn tells_apart(lint: &str, wrong: &[&str], right: &[&str]) {
    for source in wrong {
        let codes: Vec<_> =
            program(source).analysis().reports.iter().map(|report| report.code).collect();
        assert_eq!(codes, [Some(lint)], "{source}");
    }
    right.iter().for_each(|source| drop(program(source).checks_as(&[])));
}

#[test]
fn braces_that_were_meant_as_a_loop() {
    let wrong = [
        "+3 { .# - } [-]",
        "+3 { - > +2 < } push",
        ", { . , } +$",
        "+ { > } [-]",
        "+3 { push - }",
        "> ,# { < add > ,# } [-]",
        "@say .# ; +3 { say - } [-]",
    ];
    let right = [
        "+3 {1 .# - }1",
        "{ > +10 . } [-]",
        "+3 { push - mul }",
        "+3 { [ - > +2 < ] > }",
        "+3 { .# - }",
    ];
    tells_apart("wrong-edition", &wrong, &right);
    stack("+3 { .# - }").checks_as(&[]);
}

#[test]
fn escapes_but_not_paths_or_drawings() {
    let right = [r#""C:\new" .%"#, r#""\_/\n" .%"#, r#""a\" .%"#, "\"a\n\" .%"];
    tells_apart("no-escapes", &[r#""a\nb\n" .%"#, r#""\t" .%"#, r#""Name:\r\n" .%"#], &right);
    program(r#""a\n" .% !"#).checks_as(&[
        "1:10: error: `!` is not an instruction",
        r"1:3: no-escapes: `\n` is not a line break",
    ]);
}

#[test]
fn a_space_before_the_hash_but_not_a_comment() {
    tells_apart("stray-space", &["+ . #\n+", ", # + . #"], &["+72 . # H", "+46 . # .", "+ .   #"]);
}

#[test]
fn strings_that_are_not_printed() {
    let wrong = ["\"a\"", "\"a\" .", "\"a\" .#", "\"a\" \"b\" .%"];
    tells_apart("unprinted-string", &wrong, &["\"a\" > \"b\" .% < .%", "@text \"a\" ; text .%"]);
}

#[test]
fn code_that_cannot_run() {
    let wrong = [
        "+65; .",
        "@a ;; a",
        "+ ; a @a ;",
        "+ { ; - }",
        "{ , . }",
        "+3 > { .# - }",
        "+ { - } { .# - }",
    ];
    let right = [
        "+ . ;",
        "+ . ; # done",
        "+ . ; The end.",
        "+ { ; }",
        "{ - } + { - } { - }",
        "rand { .# - }",
        "( . )0",
    ];
    tells_apart("unreachable-code", &wrong, &right);
    program("%lib\n+ .#")
        .file("lib", "@a ; ;")
        .checks_as(&["2:1: unreachable-code: this code is never read"]);
    program("{ .# + }").edition("literal").checks_as(&[]);
}

#[test]
fn unused_macros_but_not_those_of_a_library() {
    let wrong = ["@main a ; @a . ;", "@a + ; .#", "@a { - a } ; .#", "@a + ; @a - ; a"];
    let right =
        ["@a + ; @b - ;", "+10 > @a + ;", "@a + ; a @a - ; a", "a @a + ;", "@add + ; add .#"];
    tells_apart("unused-macro", &wrong, &right);
    program("%lib\n@a - ; a").file("lib", "@a + ; @main ;").checks_as(&[]);
}

#[test]
fn loops_and_macros_that_cannot_end() {
    let wrong =
        ["+ { }", ",# { > + < }", "+3 { .# }", "+3 { > \"a\" .% < }", "+ { + - }", "@a - a ; a"];
    let right = [
        ",# { .# }",
        "+65 { . }",
        "+ { > , . < }",
        "+ { > + }",
        "+ { mul }",
        "@a { - a } ; a",
        "@a , . a ; a",
    ];
    tells_apart("never-ends", &wrong, &right);
}
