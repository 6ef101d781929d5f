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
        "+3 > +4 < add .# [-]",
        "+3 { push - }",
        "> ,# { < add > ,# } [-]",
        "@say .# ; +3 { say - } [-]",
    ];
    let right = [
        "+3 {1 .# - }1",
        "+2 [ > [ add .# > ] < push > + < - ]",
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
    let wrong = ["\"a\"", "\"a\" .", "\"a\" .#", "\"a\" \"b\" .%", "\"Name?\" ,%"];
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
    let wrong = [
        "+ { }",
        ",# { > + < }",
        "+3 { .# }",
        "+3 { > \"a\" .% < }",
        "+ { + - }",
        "@a - a ; a",
        ",# { \"a\" .% - }",
        "+3 { \"a\" .% }",
        "@nl > +10 . -10 < ; +3 { .# nl }",
        "+3 { > +5 { - } < }",
        "+3 { > ( + )4 < }",
        "+ > ,# { < mul > } < .#",
    ];
    let right = [
        ",# { .# }",
        "+65 { . }",
        "+ { \"y\" .% }",
        "+3 { \"a\" .% > }",
        "+ { > , . < }",
        "+ { > + }",
        "+ { mul }",
        "@down - ; +3 { .# down }",
        "@a > < ; +3 { a @a - ; }",
        "+3 { > + { < - > - } < }",
        "+3 { > { > } < }",
        "+3 { > + { ; } < }",
        "+3 { ( - )3 }",
        "@a { - a } ; a",
        "@a , . a ; a",
    ];
    tells_apart("never-ends", &wrong, &right);
}

#[test]
fn cells_that_nothing_has_set() {
    let wrong = ["+3 > +4 add .#", ",# > ,# mul .#", "+3 +4 sub", "\"a\" > .%"];
    let right =
        ["+3 > +4 < add", "+3 .# mul +4", "> +3 < add", "@add + ; + add", "+ push add", ".%"];
    tells_apart("unset-cell", &wrong, &right);
}

#[test]
fn a_tuple_without_a_count() {
    tells_apart("uncounted-tuple", &["+3 ( .# - )"], &["( + )1", "( + )0", "+ push ( + )$"]);
}

#[test]
fn a_comment_in_another_style_is_one_error() {
    program("// say it\n+ .# /").checks_as(&[
        "1:1: error: `/` is not an instruction",
        "2:6: error: `/` is not an instruction",
    ]);
}

#[test]
fn a_counter_that_misses_zero() {
    for (source, counts) in
        [("+5 { .# -2 }", "5 by -2"), ("-3 { - > + < }", "-3 by -1"), ("+3 { +2 }", "3 by 2")]
    {
        let warning =
            format!("1:4: missed-zero: `{{` began a loop that counts from {counts}, and misses 0");
        program(source).max_steps(100).warns(&[&warning]);
    }
    for source in ["+6 { -2 }", "-3 { .# + }", "+ { .# + }", "-3 {-}", "+5 { -2 > }"] {
        program(source).max_steps(100).warns(&[]);
    }
}

#[test]
fn running_a_file_of_definitions() {
    program("@a . ; @b a ;").warns(&["1:1: nothing-called: this program calls no macro"]);
    program("@a + ; a").warns(&[]);
}

#[test]
fn a_function_of_two_addresses() {
    program(",% push \"yes\" eq")
        .input("yes")
        .warns(&["1:15: address-as-number: `eq` worked on the addresses of two strings"]);
    program("\"a\" push sub").warns(&[]);
}

#[test]
fn each_lint_finds_its_example() {
    esorun_testkit::lints::check(&tapium::Tapium);
}

#[test]
fn an_address_that_is_printed() {
    program("\"n\" .% .\n+3 .#\n.%").warns(&[
        "1:8: address-as-number: `.` printed one byte of a string's address",
        "2:4: address-as-number: `.#` printed a string's address",
        "3:1: address-as-number: `.%` printed an address that has moved outside its string",
    ]);
    program(",% - .#")
        .input("word")
        .warns(&["1:6: address-as-number: `.#` printed a string's address"]);
    program("\"ab\" + .% +9 . > +7 .% +281474999999999 .#").warns(&[]);
}

#[test]
fn a_number_that_is_written_as_a_byte_is_reported_once() {
    program("( + . )3 +952 .").warns(&[
        "1:5: number-as-byte: `.` wrote the control character 1, which is invisible",
        "1:15: number-as-byte: `.` cut 955 to the byte 187",
    ]);
    program("+3 > +4 < add . > +3 .")
        .warns(&["1:15: number-as-byte: `.` wrote the control character 7, which is invisible"]);
    program("+20 .").warns(&[]);
    program(", { . , }").input([1, 255]).warns(&[]);
}

#[test]
fn a_function_that_overflows() {
    let warning = "1:27: overflow: `add` overflowed: 18446744073709551614 wraps to -2";
    program("+9223372036854775807 push add").warns(&[warning]);
    program("@mul ; +4294967296 push mul").warns(&[]);
}
