//! `esorun check`

use serde_json::{Value, json};

use crate::support::Folder;

/// A program with one warning.
const WARNS: &[u8] = b"+.# # caf\xE9";
const OK: &str = ": ok (Tapium, edition tape)\n";

#[test]
fn warnings_change_the_result_only_when_denied() {
    let folder = Folder::new().with("a.tap", WARNS);
    let stderr = folder.run("check a.tap").ends(0, format!("a.tap{OK}"));
    assert!(stderr.starts_with("warning[guessed-encoding]: "), "{stderr}");
    let denied = folder.run("check --deny-warnings a.tap").ends(3, "");
    assert!(denied.starts_with(&stderr) && denied.contains("refuses 1 warning"), "{denied}");
    folder.run("check --deny-warnings --allow guessed-encoding a.tap").prints(format!("a.tap{OK}"));
}

#[test]
fn the_first_line_can_allow_a_lint() {
    let line = b"#!/usr/bin/env -S esorun --allow guessed-encoding\n";
    let folder = Folder::new().with("a.tap", [line, WARNS].concat());
    folder.run("check --deny-warnings a.tap").prints(format!("a.tap{OK}"));
}

#[test]
fn an_unknown_lint_is_bad_usage() {
    for command in ["check a.tap a.tap --allow", "a.tap --allow", "explain"] {
        let ran = Folder::new().with("a.tap", "").run(&format!("{command} guesed-encoding"));
        assert_eq!(ran.stderr.matches("did you mean `guessed-encoding`?").count(), 1);
        ran.fails(2, "", "there is no lint `guesed-encoding`");
    }
}

#[test]
fn json_has_a_line_for_each_diagnostic_and_nothing_else() {
    let folder = Folder::new().with("a.tap", WARNS).with("b.tap", "\n gone").with("c.tap", "");
    let ran = folder.run("check --format json a.tap b.tap c.tap d.tap");
    let fields = |line: &str| {
        let event: Value = serde_json::from_str(line).unwrap();
        json!(
            ["event", "code", "file", "line", "column", "end_line", "end_column"]
                .map(|name| &event[name])
        )
    };
    assert_eq!(
        ran.text().lines().map(fields).collect::<Vec<_>>(),
        [
            json!(["warning", "guessed-encoding", "a.tap", 1, 10, 1, 11]),
            json!(["error", null, "b.tap", 2, 2, 2, 6]),
            json!(["error", null, "d.tap", null, null, null, null]),
        ]
    );
    assert_eq!((ran.code, &*ran.stderr), (Some(3), ""));
}

#[test]
fn a_folder_is_searched_in_order_but_for_hidden_names_and_target() {
    let names = ["b.tap", "a/z.tap", ".git/x.tap", "target/x.tap", "notes.txt", "c.staple"];
    let folder = names.iter().fold(Folder::new(), |folder, name| folder.with(name, ""));
    let tapium = format!("a{}z.tap{OK}b.tap{OK}", std::path::MAIN_SEPARATOR);
    folder.run("check .").prints(format!("{tapium}c.staple: ok (StaPLe)\n"));
    folder.run("check -l tapium .").prints(tapium);
    folder.run("check -l stape a").fails(2, "", "no program was found in `a`");
}

#[test]
fn a_library_in_a_folder_is_judged_as_part_of_its_user() {
    let folder =
        Folder::new().with("main.tap", "@one + ;\n%lib.tap\n.#").with("lib.tap", "one one");
    assert_eq!(folder.run("check lib.tap").code, Some(3));
    folder.run("check --deny-warnings .").prints(format!("lib.tap{OK}main.tap{OK}"));
    let cycle = Folder::new().with("a.tap", "%b.tap").with("b.tap", "%a.tap");
    assert_eq!(cycle.run("check .").code, Some(3));
}

#[test]
fn a_tap_report_in_a_folder_is_no_program() {
    let folder = Folder::new().with("a.tap", "+1.#").with("results.tap", "TAP version 13\n1..0\n");
    folder.run("check .").prints("a.tap: ok (Tapium, edition tape)\n");
}
