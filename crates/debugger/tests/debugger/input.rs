use std::io;

use esorun_debugger::Error;
use insta::assert_snapshot;

use crate::user::{program, toy};

#[test]
fn a_read_opens_the_prompt_and_the_run_then_goes_on() {
    let mut user = toy(", \"/\" , +").open();
    assert_snapshot!(user.resize(70, 14).press("cquit\nsecond").screen());
    assert_eq!(user.press("\n").sees("ended · step 4").output(), "quit/second");
}

#[test]
fn typed_input_is_replayed_until_a_restart() {
    let mut user = toy(", +").open();
    assert_eq!(user.press("cone\n⇱c").output(), "one");
    assert_eq!(user.press("rctwo\n").output(), "two");
}

#[test]
fn the_end_of_input_is_typed_once() {
    let mut user = toy(", , , +").open();
    assert_eq!(user.press("clast␄").sees("ended").output(), "last");
    assert_eq!(user.press("⇱c").sees("ended").output(), "last");
}

#[test]
fn the_prompt_can_be_left() {
    let mut user = toy("+ + ,").open();
    user.press("cab⎋").sees("paused · step 2");
    user.press("→").sees("waiting for input").press("←").sees("paused · step 1");
}

#[test]
fn a_paste_is_input_and_never_commands() {
    let mut user = toy(", \"/\" ,").open();
    user.app.paste("q");
    user.press("c").app.paste("a\rq");
    assert_eq!(user.press("\n").output(), "a/q");
    assert!(!user.app.has_quit);
}

#[test]
fn given_input_ends_by_itself_and_outlives_a_restart() {
    let line = "x".repeat(20_000);
    let mut user = toy(", , +").input(line.clone()).open();
    assert_eq!(user.press("c").sees("ended").output(), line);
    assert_eq!(user.press("rc").output(), line);
}

#[test]
fn endless_input_is_refused() {
    let start = toy(",").with(|setup| setup.input = Some(Box::new(io::repeat(0))));
    let Err(Error::Input(cause)) = start.try_open() else { panic!("it was accepted") };
    assert_eq!(cause.to_string(), "the debugger keeps at most 64 MiB to replay");
}

#[test]
fn random_numbers_repeat_without_a_seed() {
    let mut user = program(&tapium::Tapium, "rand .# rand .# rand .#").open();
    let numbers = user.press("c").output();
    assert!(!numbers.is_empty());
    assert_eq!(user.press("←←←c").output(), numbers);
    assert_eq!(user.press("rc").output(), numbers);
}

#[test]
fn typed_input_outlives_a_reload() {
    let mut user = toy(",").open();
    user.press("cone\n").edit(", .").resize(80, 24).press("R").sees("you typed is kept");
    assert_eq!(user.press("c").output(), "one0\n");
}
