use esorun_core::{FailureKind, Includes};

use crate::program;

fn rejection(case: &esorun_testkit::Case) -> String {
    let failure = case.outcome().result.unwrap_err();
    assert_eq!(failure.kind, FailureKind::Rejected);
    failure.to_string()
}

#[test]
fn a_file_stands_in_the_place_of_its_include() {
    program("+ .#\n%  a b.tap  \n.#").file("a b.tap", "+ .#").prints("122");
    program("+2 {\n%end\n").file("end", ".# - }").prints("21");
    program("%one\n%one\n.#").file("one", "+").prints("2");
}

#[test]
fn a_semicolon_in_an_included_file_ends_the_program() {
    program("%stop\n.# ]").file("stop", "+ .# ;").prints("1");
}

#[test]
fn a_path_is_tried_beside_the_file_then_in_the_base_then_in_each_folder() {
    let case = || {
        program("%lib/first\n.#").file("lib/first", "%second").file("more/second", "+3").with(
            |options| {
                if let Includes::Files { base, dirs } = &mut options.includes {
                    dirs.push(base.join("more"));
                }
            },
        )
    };
    case().prints("3");
    case().file("second", "+2").prints("2");
    case().file("second", "+2").file("lib/second", "+1").prints("1");
}

#[test]
fn a_cycle_or_a_missing_file_is_rejected() {
    let cycle = program("%a").file("a", "%b").file("b", "\n%a");
    insta::assert_snapshot!(rejection(&cycle), @"b:2:1: `a` includes itself");
    insta::assert_snapshot!(rejection(&program("%a").file("a", "%gone")), @"a:1:1: cannot find the included file `gone`");
}

#[test]
fn only_regular_files_are_read_and_only_if_allowed() {
    insta::assert_snapshot!(rejection(&program("%lib").file("lib/a", "")), @"<source>:1:1: `lib` is not a regular file");
    insta::assert_snapshot!(rejection(&program("%a")), @"<source>:1:1: includes are not allowed in this run");
}

#[test]
fn an_included_file_is_read_as_it_was_saved() {
    let utf16: Vec<u8> = "\u{FEFF}\"é\r\n\" .%".encode_utf16().flat_map(u16::to_le_bytes).collect();
    program("%a").file("a", utf16).prints("é\n");
}

#[test]
fn a_tree_of_includes_cannot_explode() {
    let mut case = program("%0").file("40", format!("#{}", "x".repeat(1 << 20)));
    for level in 0..40 {
        case = case.file(&level.to_string(), format!("%{0}\n%{0}\n", level + 1));
    }
    assert!(rejection(&case).contains("64 MiB"));
}

#[test]
fn a_comment_after_an_include_is_blamed_unless_it_is_a_part_of_the_name() {
    let case = || program("%lib # note\n.#").file("lib", "+");
    case().is_rejected("1:6: a comment cannot follow an include");
    case().file("lib # note", "+2").prints("2");
}
