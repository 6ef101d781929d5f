use insta::assert_snapshot;

use crate::user::{User, program, toy};

/// A pass takes six steps.
const LOOP: &str = "+ +\n+ \"out\" +\n@\n";

fn stops(user: &mut User, keys: &str) -> Vec<u64> {
    keys.chars().map(|key| user.tap(key).settle().step()).collect()
}

#[test]
fn a_line_stops_the_run_each_time_it_is_entered() {
    assert_eq!(stops(&mut toy(LOOP).breaking_at("2").open(), "cccCCC"), [2, 8, 14, 8, 2, 0]);
}

#[test]
fn a_column_stops_it_on_the_instruction_that_lies_there() {
    for place in ["2:3", "2:5", "2:7"] {
        assert_eq!(stops(&mut toy(LOOP).breaking_at(place).open(), "ccCC"), [3, 9, 3, 0]);
    }
    assert_eq!(stops(&mut toy("@").breaking_at("1:1").open(), "ccC"), [1, 2, 1]);
}

#[test]
fn output_stops_it_in_both_directions() {
    assert_eq!(stops(&mut toy(LOOP).open(), "ooo→OOOO"), [4, 10, 16, 17, 16, 10, 4, 0]);
}

#[test]
fn going_back_finds_one_across_many_checkpoints() {
    let mut user = toy(&format!("+\n.\n{}", "+".repeat(50))).breaking_at("2").open();
    for _ in 0..50 {
        user.press("→").checkpoint();
    }
    assert_eq!(user.press("C").step(), 1);
}

#[test]
fn play_stops_at_one_and_going_to_a_step_does_not() {
    let mut user = toy(LOOP).breaking_at("3").open();
    user.press(" ").wait(5000).sees("breakpoint · step 5");
    assert_eq!(user.press("g20\n").step(), 20);
}

#[test]
fn the_cursor_sets_and_clears_them() {
    let mut user = toy(LOOP).open();
    assert_snapshot!(user.resize(80, 20).press("↓Lb↓B↑").screen());
    assert_eq!(stops(&mut user, "ccc"), [4, 5, 10]);
    assert_eq!(stops(user.press("b"), "cc"), [11, 17]);
    assert_eq!(user.press("xC").step(), 0);
}

#[test]
fn one_in_an_included_file_holds_wherever_that_is_included() {
    let start = || toy("+\n%lib\n+\n%lib\n").file("lib", "+\n+\n");
    assert_eq!(stops(&mut start().breaking_at("lib:2").open(), "ccc"), [2, 5, 6]);
    let mut user = start().open();
    user.press("f↓").sees("lib:2:1 · cursor");
    assert_eq!(stops(user.press("b"), "ccc"), [2, 5, 6]);
    user.press("ff").sees("main:1:1 · cursor");
}

#[test]
fn they_follow_their_code_through_a_reload() {
    let mut user = toy(LOOP).breaking_at("2").breaking_at("3").open();
    user.resize(80, 24).edit(". . .\n+ +\n+ \"out\" +\n").press("R");
    user.sees("without 1 breakpoint whose code is gone: `main:3`");
    assert_eq!(user.press("c").sees("●►3").step(), 5);
}

#[test]
fn a_place_outside_the_program_is_refused() {
    let refusal = |place| toy(LOOP).breaking_at(place).try_open().err().unwrap().to_string();
    assert_eq!(refusal("4"), "cannot break at 4: the file has 3 lines");
    assert_eq!(refusal("1:4"), "cannot break at 1:4: the line has 3 characters");
    assert_eq!(refusal("lib:1"), "cannot break at lib:1: the program includes no such file");
    toy("*").open().press("→b").sees("choose a place for the breakpoint first");
}

#[test]
fn conditions_and_watches_are_typed_at_a_prompt() {
    let mut user = toy(LOOP).open();
    user.resize(80, 24).press(":2 if count > 8\n").sees("`2 if count > 8` is set");
    user.press("c").sees("breakpoint · step 14").sees("stopped by `main:2 if count > 8`");
    user.press("w").sees("fields: count=10 step=14").sees("set: `main:2 if count > 8`");
    user.press("count\nc").sees("`count` changed from `10` to `11`");
    user.press("wcount\n").sees("`watch count` is cleared");
    user.press("wcell\n").sees("cannot break at watch cell: no such field");
    user.press(":2 if\n").sees("that is no breakpoint: expected");
}

#[test]
fn one_of_the_command_line_says_where_it_went() {
    let start = program(&tapium::Tapium, "# a\n+\n# b\n").breaking_at("1").breaking_at("3");
    let mut user = start.open();
    user.resize(135, 24).sees("no instruction is at 1, so the breakpoint is at main:2");
    user.sees("cannot break at 3: the file has no instruction there");
}

#[test]
fn one_on_a_header_moves_to_the_code() {
    let mut user = program(&bendover::BendOver, "ab\n# c\n>o\n").breaking_at("1").open();
    user.resize(80, 24).sees("no instruction is at 1, so the breakpoint is at main:3");
}
