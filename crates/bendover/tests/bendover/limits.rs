//! Depth, size and time.

use std::time::Duration;

use bendover::{Eof, Limit};
use esorun_core::Status;
use esorun_testkit::Case;

use crate::{blank, program};

const SMALL: usize = 1 << 16;

/// Runs `text` for ever, if it ends in `/@x`. It begins with the pointer on cell 4.
fn endless(text: &str) -> Case {
    blank("i>R>R>R>ic@x", &[text, "1"])
}

#[test]
fn a_million_subroutines_nest() {
    let input = format!("icxo\n.\n{}", "1\n".repeat(1_000_000));
    program("\n/// i>R>R>R>>i< icx >o").input(input).prints(".");
}

#[test]
fn endless_nesting_reaches_the_memory_limit() {
    endless("/@xo").max_memory(SMALL).reaches(Limit::Memory, "");
}

#[test]
fn tail_calls_keep_nothing() {
    endless("/@x # done").max_memory(SMALL).max_steps(100_000).reaches(Limit::Steps, "");
}

#[test]
fn tail_calls_from_several_cells_in_turn_keep_nothing() {
    // Cells 4 and 9 lie on a string each, and each string reads the count for the other.
    let input = format!(">>>>>icx\n<<<<<icx\n{}", "1\n".repeat(20_000));
    program("\n/// i>R>R>R>>i>L>L>L<<<< icx co").input(input).max_memory(SMALL).prints("0");
}

#[test]
fn cat_runs_in_constant_memory() {
    let lines = b"text \xFF\n\n\n12\n".repeat(500);
    let cat = include_str!("../../../../examples/bendover/cat.bov");
    program(cat).input(&lines).max_memory(SMALL).prints(&lines);
}

#[test]
fn a_band_that_grows_for_ever_reaches_the_memory_limit() {
    endless("/@@x").max_memory(SMALL).reaches(Limit::Memory, "");
}

#[test]
fn a_string_that_doubles_reaches_the_memory_limit() {
    let doublings = "@@>LL+LL/<".repeat(100);
    blank(&format!("i{doublings}"), &["ab"]).max_memory(SMALL).reaches(Limit::Memory, "");
}

#[test]
fn a_number_that_is_squared_reaches_the_memory_limit() {
    let squarings = "@@>LLxLL/<".repeat(100);
    for number in ["3", "2/3"] {
        blank(&format!("ic{squarings}"), &[number]).max_memory(SMALL).reaches(Limit::Memory, "");
    }
}

#[test]
fn moving_over_the_tail_takes_no_memory() {
    blank("i>>ic<LLx o", &[">", "1000000"]).max_memory(SMALL).prints("");
}

#[test]
fn clones_and_parts_of_a_string_share_it() {
    let text = "a".repeat(SMALL / 2);
    blank(&format!("i{}o", "@$/".repeat(100)), &[&text]).max_memory(SMALL).prints(&text[100..]);
}

#[test]
fn a_string_used_as_a_queue_does_not_keep_what_was_split_off() {
    // Each pass drops two characters from cell 5, and appends two from cell 9.
    let pass = "$/$/>>>>@<L<L<L+R>R>R>/<<<<";
    let lines = [pass, "4000", "abababababab", "ab"];
    blank("i>>>>ic>i>>>>i<<<< <<R<R<R>>>>x o", &lines).max_memory(8 << 10).prints("abababababab");
}

#[test]
fn a_string_grows_at_either_end_without_being_copied_each_time() {
    // Copying would end a batch of steps for each few pieces, as a MiB of work does.
    let grow = [("@>@<@>LL>LL+<///<<", "front"), (">@@<@>LL>LL+<///<", "back")];
    for (pass, end) in grow {
        let long = "a".repeat(SMALL);
        let [first, second] = if end == "front" { ["xy", &*long] } else { [&*long, "xy"] };
        let case = blank(&format!(">i>i<{}", pass.repeat(1_000)), &[first, second]);
        let mut run = case.after(0);
        let batches = std::iter::repeat_with(|| run.advance(u64::MAX))
            .take_while(|it| *it == Status::Running);
        assert!(batches.count() < 5, "at the {end}");
    }
}

#[test]
fn a_line_beyond_the_memory_limit_is_refused() {
    blank("io", &[&"a".repeat(2 * SMALL)]).max_memory(SMALL).reaches(Limit::Memory, "");
}

#[test]
fn a_dump_beyond_the_memory_limit_is_refused() {
    program(&format!("d\n{}d", "@".repeat(1_000))).max_memory(SMALL).reaches(Limit::Memory, "");
}

#[test]
fn the_time_limit_ends_a_huge_count_of_nothing() {
    let timeout = Some(Duration::from_millis(20));
    let case = blank("i>>ic<LLx", &["z", &"9".repeat(30)]);
    case.with(|options| options.timeout = timeout).reaches(Limit::Time, "");
}

#[test]
fn the_end_of_input_can_stop_an_endless_loop() {
    let case = program("\n/// i>R>R>R>ic@x").input(">>io<</@x\n1\na\nb");
    case.eof(Eof::Stop).prints("ab");
}
