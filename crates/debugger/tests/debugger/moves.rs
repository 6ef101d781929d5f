use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use crate::toy::INTERRUPT;
use crate::user::toy;

#[test]
fn steps_stop_at_both_ends() {
    let mut user = toy("+ +").open();
    user.press("←").sees("paused · step 0");
    user.press("→→→").sees("ended · step 2");
    user.press("←").sees("paused · step 1");
    user.press("⇱").sees("step 0").press("⇲").sees("ended · step 2");
    toy("").open().sees("ended · step 0").press("→c ←C").sees("ended · step 0");
}

#[test]
fn a_step_is_named_by_number_or_by_distance() {
    let mut user = toy("+@").open();
    user.press("g12,0000⌫\n").sees("step 12,000");
    assert_eq!(user.press("g+5\n").step(), 12_005);
    assert_eq!(user.press("g-12_000\n").step(), 5);
    assert_eq!(user.press("g7⎋g\n").step(), 5);
    user.press("gfive\n").sees("`five` is not a step");
    assert_eq!(user.press("g-99\n").step(), 0);
    toy("+ +").open().press("g99999999999999999999999\n").sees("ended · step 2");
}

#[test]
fn keys_that_outrun_the_replay_all_count() {
    let mut user = toy("+@").open();
    assert_eq!(user.press("g100\n").tap('←').tap('←').tap('←').tap('→').settle().step(), 98);
}

#[test]
fn keys_in_the_middle_of_a_replay_act_on_the_step_it_leads_to() {
    let mut user = toy("+\n@").breaking_at("2").open();
    user.press("g100\n");
    for _ in 0..5 {
        user.tap('←').rewind();
    }
    assert_eq!(user.settle().step(), 95);
    user.tap('←').rewind();
    assert_eq!(user.press("c").step(), 95);
}

#[test]
fn an_interrupted_replay_still_arrives() {
    let flag = Arc::new(AtomicBool::new(false));
    let mut user = toy("+ ~ + +").with(|setup| setup.options.interrupt = Some(flag.clone())).open();
    user.press("c");
    flag.store(true, Ordering::SeqCst);
    user.tap('←').work_once();
    flag.store(false, Ordering::SeqCst);
    assert_eq!(user.settle().step(), 3);
}

#[test]
fn play_keeps_to_its_speed_until_it_is_paused() {
    let mut user = toy("+@").open();
    user.press(" ").sees("playing 8/s · step 1 ");
    assert_eq!(user.wait(1000).step(), 9);
    user.press("--").sees("playing 2/s");
    let before = user.step();
    assert_eq!(user.wait(2000).step(), before + 4);
    assert_eq!(user.press(" ").wait(2000).step(), before + 4);
    user.press("-----").sees("space plays 1 step a second");
}

#[test]
fn an_endless_program_hears_keys() {
    let mut user = toy("+@").open();
    user.tap('c').work_once().work_once().sees("running");
    let reached = user.tap(' ').step();
    assert!(reached > 0);
    assert_eq!(user.press("←").step(), reached - 1);
    assert!(user.tap('c').work_once().tap('q').app.has_quit);
}

#[test]
fn a_key_cuts_a_slow_step_short_and_it_can_be_tried_again() {
    let flag = Arc::new(AtomicBool::new(false));
    let mut user =
        toy("+ . ~ + .").with(|setup| setup.options.interrupt = Some(flag.clone())).open();
    INTERRUPT.set(Some(flag.clone()));
    user.tap('c');
    while !flag.swap(false, Ordering::SeqCst) {
        user.work_once();
    }
    user.press(" ").sees("paused · step 2").sees("«~»").sees("a key cut it short");
    assert_eq!(user.output(), "1\n");
    assert_eq!(user.press("c").sees("ended · step 5").output(), "1\n2\n");
}

#[test]
fn the_time_limit_pauses_and_the_step_limit_ends() {
    let mut user = toy("+@").with(|s| s.options.timeout = Some(Duration::from_secs(2))).open();
    user.tap('c').work_once().sees("running").wait(2000).sees("paused by `--timeout`, after 2s");
    let reached = user.step();
    assert_eq!(user.press("→").step(), reached + 1);

    let mut user = toy("+@").with(|setup| setup.options.max_steps = Some(50)).open();
    user.press("c").sees("limit reached · step 50").sees("the step limit of 50 was reached");
    user.press("←").sees("paused · step 49");
}

#[test]
fn reloading_takes_the_new_text_unless_that_is_rejected() {
    let mut user = toy("+ , .").input("in\n").open();
    assert_eq!(user.press("c").output(), "in1\n");
    user.edit("+ + , .").press("R").sees("reloaded").sees("step 0");
    assert_eq!(user.press("c").output(), "in2\n");
    user.edit("+ $").press("R").sees("not reloaded: main:1:3: no money").sees("+ + , .");
    user.press("←").sees("step 3");
}

#[test]
fn calls_are_stepped_over_and_out_of() {
    let mut user = toy("+ ( + ( + ) + ) +").open();
    let steps = "nnN→→→uUUu".chars().map(|key| user.tap(key).settle().step());
    assert_eq!(steps.collect::<Vec<_>>(), [1, 8, 1, 2, 3, 4, 6, 1, 1, 1]);
    user.sees("there is no call or loop to step out of");
}
