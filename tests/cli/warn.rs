//! Lints and warnings in `esorun run`.

use insta::assert_snapshot;
use serde_json::Value;

use crate::support::Folder;

/// A lint in the source, and a step that gets a warning twice.
fn folder() -> Folder {
    Folder::new().with("a.tap", "\"\\n\" .%\n> + (.)2")
}

/// The names in `warning[NAME]`, in order.
fn names(stderr: &str) -> Vec<&str> {
    stderr.split("warning[").skip(1).map(|rest| rest.split_once(']').unwrap().0).collect()
}

#[test]
fn warnings_are_shown_only_on_request_and_change_nothing_else() {
    let warned = |options: &str| folder().run(&format!("a.tap {options}")).ends(0, "\\n\x01\x01");
    assert_eq!(warned(""), "");
    assert_eq!(warned("--warn --warn=never"), "");
    assert_eq!(names(&warned("--warn")), ["no-escapes", "number-as-byte"]);
    assert_eq!(names(&warned("--warn --allow no-escapes")), ["number-as-byte"]);
    assert_eq!(warned("--warn --allow no-escapes,number-as-byte"), "");
    let steps = |options| {
        warned(options).lines().find(|line| line.starts_with("steps")).unwrap().to_owned()
    };
    assert_eq!(steps("--stats --warn"), steps("--stats"));
}

#[test]
fn a_trace_has_each_warning_after_its_step() {
    assert_snapshot!(folder().run("a.tap --trace --warn --allow no-escapes").stderr);
    let json = folder().run("a.tap --trace=json --warn").stderr;
    let events: Vec<Value> = json.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(events[0]["code"], "no-escapes");
    let warned = events.array_windows().filter(|[_, next]| next["code"] == "number-as-byte");
    assert_eq!(warned.map(|[step, _]| &step["instruction"]).collect::<Vec<_>>(), [".", "."]);
}

#[test]
fn a_case_records_warnings_only_if_its_args_ask() {
    let folder = folder().with("a.tap.in", "").with("a.tap.loud.args", "--warn --allow no-escapes");
    assert_eq!(folder.run("test --bless").code, Some(0));
    assert!(!folder.path("a.tap.err").exists());
    assert_eq!(names(&folder.read("a.tap.loud.err")), ["number-as-byte"]);
}

#[test]
fn reading_after_a_program_from_standard_input_gets_a_warning() {
    let warned = |options: &str, program: &str| {
        let folder = Folder::new().with("in", "");
        folder.run_on(&format!("-l tapium - {options}"), program).ends(0, "0")
    };
    assert_eq!(names(&warned("--warn", ", , .#")), ["input-after-program"]);
    assert_eq!(warned("", ", .#"), "");
    assert_eq!(warned("--warn", ".#"), "");
    assert_eq!(warned("--warn --input in", ", .#"), "");
    assert_eq!(warned("--warn --allow input-after-program", ", .#"), "");
}
