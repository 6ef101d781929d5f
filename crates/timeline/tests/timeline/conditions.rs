use esorun_timeline::Seek;

use crate::session::Session;

/// The cell is 5 at step 2, and one less every second step.
const COUNTDOWN: &str = "+5 {\n  -\n}\n";

/// The steps at which `breakpoint` stops the run, which must be the same in both directions.
fn stops(source: &str, breakpoint: &str) -> Vec<u64> {
    let mut session = Session::new(source, &[breakpoint]);
    let mut steps = Vec::new();
    while session.stops("c") != "end" {
        steps.push(session.timeline.steps());
    }
    for &step in steps.iter().rev().chain(&[0]) {
        session.stops("C");
        assert_eq!(session.timeline.steps(), step, "back to `{breakpoint}`");
    }
    steps
}

#[test]
fn each_operator_compares_integers() {
    for (condition, steps) in [
        ("cell == 3", &[6][..]),
        ("cell=3", &[6]),
        ("cell != 3", &[2, 4, 8, 10]),
        ("cell < 3", &[8, 10]),
        ("cell <= 3", &[6, 8, 10]),
        ("cell > 3", &[2, 4]),
        ("cell >= 3", &[2, 4, 6]),
        ("cell > 1 and cell < 4 or step == 2", &[2, 6, 8]),
        ("cell == -1 || cell > 3 && step > 2", &[4]),
    ] {
        assert_eq!(stops(COUNTDOWN, &format!("2 if {condition}")), steps, "{condition}");
        assert_eq!(stops(COUNTDOWN, &format!("2:3 if {condition}")), steps, "{condition}");
    }
}

#[test]
fn a_condition_also_stops_the_run_where_it_becomes_true() {
    assert_eq!(stops("+5{-}", "1 if cell == 3"), [5]);
    assert_eq!(stops(COUNTDOWN, "if cell < 4 and cell > 0"), [5]);
    assert_eq!(stops(COUNTDOWN, "if instruction == }"), [3, 5, 7, 9, 11]);
    assert_eq!(stops("+2 [ - ]", "if instruction == ']' or stack == \"[1 2 3]\""), [3, 5]);
}

#[test]
fn the_brackets_around_a_value_may_be_left_out() {
    for condition in ["stack == [7]", "stack == 7", "stack > 6"] {
        assert_eq!(stops("+7 push pop", &format!("if {condition}")), [2], "{condition}");
    }
}

#[test]
fn a_watch_stops_at_each_change_and_says_what_it_was() {
    assert_eq!(stops(COUNTDOWN, "watch cell"), [1, 3, 5, 7, 9, 11]);
    assert_eq!(stops(COUNTDOWN, "watch cell if cell < 2"), [9, 11]);
    let mut session = Session::new(COUNTDOWN, &["watch cell"]);
    session.stops("cc");
    assert_eq!(session.reason.as_deref(), Some("`cell` changed from `5` to `4`"));
    session.go(Seek::TO_END);
    session.stops("C");
    assert_eq!(session.reason.as_deref(), Some("`cell` changed from `1` to `0`"));
}

#[test]
fn one_that_cannot_hold_is_refused() {
    let mut session = Session::new(COUNTDOWN, &[]);
    for breakpoint in ["2 if cel == 3", "watch cel"] {
        let refusal = session.toggle(breakpoint).unwrap_err();
        assert!(refusal.starts_with("no such field: there are `pointer`, `cell`"), "{refusal}");
    }
    assert_eq!(session.toggle("if cell == A").unwrap_err(), "`cell` is always a number");
}
