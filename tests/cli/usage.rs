//! Mistakes in the arguments.

use insta::assert_snapshot;
use serde_json::Value;

use crate::support::Folder;

#[test]
fn each_mistake_gets_advice_that_works() {
    assert_snapshot!(Folder::new().with("a.tap", "").transcript(&[
        "a.tap foo",
        "a.tap -12",
        "debug a.tap 1 2",
        "-l tapium -e + foo",
        "--trace json a.tap",
        "tset a.tap",
        "--color never test a.tap",
        "--eof -1 a.tap",
        "a.tap --timeout -1s",
        "a.tap --input -x",
        "a.tap --stats -x",
        "a.tap --foo",
        "a.tap --stast",
        "help foo",
    ]));
}

#[test]
fn control_characters_in_an_argument_are_escaped() {
    for line in ["--eof @ a.tap", "--x@ a.tap", "-@", "a.tap @", "langs a @", "test --format @"] {
        let line = line.replace('@', "\x1B[2J\x1B]0:title\x07\u{202E}");
        let stderr = Folder::new().run(&format!("{line} --color=never")).ends(2, "");
        assert!(!stderr.contains(['\x1B', '\x07', '\u{202E}']), "{stderr:?}");
    }
}

#[test]
fn errors_and_help_follow_the_choice_of_colour() {
    let folder = Folder::new();
    assert!(folder.run("--eof x a.tap --color always").stderr.contains('\x1B'));
    assert!(folder.run("--help --color=always").text().contains('\x1B'));
    assert!(!folder.run("--eof x -e --color=always").stderr.contains('\x1B'));
    #[cfg(unix)]
    {
        let ran = crate::support::shell(".", "CLICOLOR_FORCE=1 esorun --eof x --color never a.tap");
        assert!(!ran.ends(2, "").contains('\x1B'));
    }
}

#[test]
fn errors_are_json_with_a_json_trace() {
    let event = |line: &str| -> Value {
        serde_json::from_str(&Folder::new().run(line).ends(2, "")).unwrap()
    };
    let misspelt = event("--stast a.tap --trace=json");
    assert_eq!(misspelt["event"], "error");
    assert_eq!(misspelt["message"], "unexpected argument '--stast' found");
    assert_eq!(misspelt["helps"][0], "a similar argument exists: '--stats'");
    assert_eq!(event("--trace=json a.tap foo")["notes"][0], "a program takes no arguments");
}
