//! What going back costs, and what is kept for it.

use std::time::Duration;

use esorun_core::meter::memory;
use esorun_timeline::{Progress, Seek};

use crate::toy::BLOCK;
use crate::user::toy;

#[test]
fn checkpoints_are_few_and_denser_near_the_present() {
    let mut user = toy("+@").open();
    for _ in 0..1000 {
        user.press("g+100\n").checkpoint();
    }
    let (present, steps) = (user.step(), user.app.timeline.checkpoint_steps());
    assert!(steps.len() <= 256, "{}", steps.len());
    for pair in [&[0], &steps[..], &[present]].concat().windows(2) {
        let (gap, distance) = (pair[1] - pair[0], present - pair[1]);
        assert!(gap <= 200.max(distance / 10), "a gap of {gap} at a distance of {distance}");
    }
}

#[test]
fn a_step_back_replays_only_from_the_nearest_checkpoint() {
    let mut user = toy("+@").open();
    user.press("g50000\n").checkpoint().press("→→→");
    let one_batch =
        user.app.timeline.work(&mut Seek::to(50_002), Duration::ZERO, Duration::default);
    assert_eq!((one_batch, user.step()), (Progress::Done, 50_002));
}

#[test]
fn checkpoints_leave_the_program_its_memory() {
    let (limit, before) = (20 * BLOCK, memory::held());
    let mut user = toy("#@").with(|setup| setup.options.max_memory = limit).open();
    for _ in 0..100 {
        user.press("→→").checkpoint();
        assert!(memory::held() - before <= limit / 2);
    }
    assert!(user.app.timeline.checkpoint_steps().len() > 4);
    user.sees("paused · step 200").press("g31\n").sees("paused · step 31");
}

#[test]
fn a_state_too_large_to_copy_is_replayed_from_the_start() {
    let mut user = toy("#+@").with(|setup| setup.options.max_memory = 2 * BLOCK).open();
    assert_eq!(user.press("g30\n").checkpoint().app.timeline.checkpoint_steps(), []);
    user.press("←").sees("step 29").sees("count     10");
}

#[test]
fn only_the_end_of_the_output_is_kept_and_the_rest_comes_back() {
    let mut user = toy("+.@").open();
    let late = user.press("g90000\n").output();
    assert!(late.len() < 72 << 10 && late.ends_with("\n29999\n30000\n"));
    user.sees("168,894 bytes").app.output_scroll = 100_000;
    user.sees("earlier output is not kept");
    assert_eq!(user.press("g6\n").output(), "1\n2\n");
    assert_eq!(user.press("g90001\n←").output(), late);
}
