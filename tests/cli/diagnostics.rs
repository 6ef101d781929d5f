//! Whole diagnostics, as a user sees them.

use insta::assert_snapshot;

use crate::support::Folder;

/// The transcript of running each of `programs`.
fn messages(extension: &str, programs: &[(&str, &str)]) -> String {
    let run = |(name, source): &(&str, &str)| {
        let name = format!("{name}.{extension}");
        Folder::new().with(&name, source).transcript(&[&name])
    };
    programs.iter().map(run).collect()
}

#[test]
fn stape() {
    assert_snapshot!(messages(
        "stape",
        &[
            ("unclosed", "::\n  [ab\n::"),
            ("unopened", "ab]"),
            ("parity", "_[abc]"),
            ("either", "_%"),
        ]
    ));
}

#[test]
fn an_empty_stape_program_says_that_it_never_ends() {
    assert_snapshot!(Folder::new().with("a.stape", "\n").transcript(&["a.stape --max-steps 9"]));
}

#[test]
fn bendover() {
    assert_snapshot!(messages("bov", &[("shift", "98\n>> @c $>/< @> LL +"), ("one-line", ">>o"),]));
}

#[test]
fn staple() {
    assert_snapshot!(messages(
        "staple",
        &[
            ("slip", "put;dpu;1;"),
            ("unclosed", "eval;[put;\n1;\n\n2;"),
            ("unended", "put;1"),
            ("register", "Rdup;1;"),
            ("pasted", "put;“hello;"),
            ("zero", "/;0;1;put;\"kept;"),
            ("few", "+;1;"),
        ]
    ));
}

#[test]
fn tapium() {
    assert_snapshot!(messages(
        "tap",
        &[
            ("slip", "@double push add ;\n+2 duoble"),
            ("unclosed", "@loop\n  +{\n  -\n\n;"),
            ("pasted", "+\u{A0}."),
            ("curly", "“hi” .%"),
            ("left", "+7 .#\n@back <2 ;\n> back"),
            ("zero", "+ div"),
        ]
    ));
}

#[test]
fn supertape() {
    assert_snapshot!(messages(
        "supertape",
        &[("mismatch", "[ab)"), ("escape", "a\\qb"), ("unprintable", "\\{-5}!")]
    ));
}

#[test]
fn includes() {
    let folder = Folder::new()
        .with("main.tap", "+\n%lib/outer.tap\n")
        .with("lib/outer.tap", "%inner.tap\n")
        .with("lib/inner.tap", "# one\n+ ?\n")
        .with("missing.tap", "%lib/gone.tap\n")
        .with("cycle.tap", "%back.tap\n")
        .with("back.tap", "%cycle.tap\n")
        .with("across.tap", "(\n%close.tap\n")
        .with("close.tap", "}\n")
        .with("folder.tap", "%lib\n");
    assert_snapshot!(folder.transcript(&[
        "main.tap",
        "missing.tap -I elsewhere",
        "cycle.tap",
        "across.tap",
        "folder.tap",
        "main.tap --no-includes",
    ]));
}

#[test]
fn a_long_line_and_control_characters() {
    let long = format!("({0}}}{0}", "+".repeat(100_000));
    let folder = Folder::new().with("long.tap", long).with("esc\x1B.tap", "\"語\t\x07\" \x1B[2J");
    let transcript = folder.transcript(&["long.tap", "esc\x1B.tap"]);
    assert_snapshot!(transcript.replacen('\x1B', "<ESC>", 1));
}

#[test]
fn colour_only_adds_styles_and_only_on_request() {
    let folder = Folder::new().with("a.tap", "(\n\n\n}");
    let (plain, styled) = (folder.run("a.tap").stderr, folder.run("a.tap --color always").stderr);
    assert!(!plain.contains('\x1B') && styled.contains('\x1B'));
    assert_eq!(anstream::adapter::strip_str(&styled).to_string(), plain);
}

#[test]
fn no_message_forms_a_command_of_a_ci_runner() {
    let folder = Folder::new().with("a.tap", "\"##[error]x\" <").with("b.tap", "%a###[error]x");
    for line in
        ["a.tap --trace", "a.tap --trace=json", "check --format json b.tap", "--eof '##[error]x'"]
    {
        let ran = folder.run(line);
        let text = ran.text() + &ran.stderr;
        assert!(text.contains("error]x") && !text.contains("##["), "{text}");
    }
    let trace = folder.run("a.tap --trace=json").stderr;
    let step: serde_json::Value = serde_json::from_str(trace.lines().next().unwrap()).unwrap();
    assert_eq!(step["instruction"], "\"##[error]x\"");
}
