//! `--trace`, `--dump-state` and `--stats`.

use insta::assert_snapshot;
use serde_json::Value;

use crate::support::{Folder, LANGUAGES, example};

fn events(stderr: &str) -> Vec<Value> {
    stderr.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn a_trace_has_a_line_for_each_step() {
    assert_snapshot!(Folder::new().transcript(&[
        "--trace -l stape -e CO_::a",
        "--trace -l bendover -e 'ab\n>L>'",
        "--trace -l staple -e put;+;1;2;",
        "--trace -l tapium -e '+2{-}'",
        "--trace -l supertape -e a+!",
        "--trace=json -l tapium -e '+2 <'",
    ]));
}

#[test]
fn tracing_changes_nothing_and_json_is_all_json() {
    for language @ (name, _) in LANGUAGES {
        let folder = Folder::new().with("hello", example(language, "hello"));
        let plain = folder.run(&format!("-l {name} hello")).stdout;
        let traced = folder.run(&format!("-l {name} hello --trace=json --dump-state --stats"));
        let events = events(&traced.ends(0, plain));
        let [steps @ .., picture, stats] = &events[..] else { panic!("{name}: {events:?}") };
        assert!(steps.iter().zip(1..).all(|(step, number)| step["step"] == number), "{name}");
        assert_eq!(picture["event"], "picture");
        assert_eq!(stats["steps"], steps.len());
        let counted = folder.run(&format!("-l {name} hello --stats")).stderr;
        let words: Vec<&str> = counted.lines().flat_map(|line| line.split_whitespace()).collect();
        assert_eq!(words[..3], ["steps", &steps.len().to_string(), "time"], "{name}");
        assert!(counted.ends_with(" at its peak\n"));
    }
}

#[test]
fn the_state_is_drawn_however_the_run_ended() {
    assert_snapshot!(Folder::new().transcript(&[
        "--dump-state -l tapium -e '+65 > \"hi\"'",
        "--dump-state -l staple -e '/;0;1;\"x;'",
        "--dump-state -l supertape -e '(a):' --max-steps 9",
    ]));
}

#[test]
fn control_characters_from_the_input_are_escaped() {
    for language @ (name, _) in LANGUAGES {
        let folder = Folder::new().with("cat", example(language, "cat"));
        for trace in ["--trace", "--trace=json"] {
            let input = "\x1B[2J\u{9B}\u{202E}\x07\n";
            let ran = folder.run_on(&format!("-l {name} cat {trace} --dump-state"), input);
            let stderr = ran.ends(0, input);
            assert!(!stderr.contains(['\x1B', '\u{9B}', '\u{202E}', '\x07']), "{name}");
        }
    }
}

#[test]
fn a_trace_that_was_stored_without_the_used_operand_still_passes() {
    let stored = "exit 4
     1  a.stape:1:1     C        depth=0 ip=2 zero=0 operand=: buffer=a
error: the step limit of 1 was reached";
    let folder = Folder::new()
        .with("a.stape", "CO_::a")
        .with("a.stape.args", "--trace --max-steps 1")
        .with("a.stape.warn.args", "--trace --max-steps 1 --warn");
    let folder = folder.with("a.stape.out", "");
    assert_eq!(folder.run("test --bless").code, Some(0));
    assert!(folder.read("a.stape.err").starts_with(stored), "{}", folder.read("a.stape.err"));
    assert!(folder.read("a.stape.warn.err").contains("buffer=a used=a\n"));
}
