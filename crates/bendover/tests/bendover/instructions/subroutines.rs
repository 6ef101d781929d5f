//! A string times a number.

use bendover::Limit;
use esorun_testkit::Case;

use crate::{blank, program};

/// Runs `text` `count` times with the pointer on a cell that holds `.`, and then writes `!`.
fn call(text: &str, count: &str) -> Case {
    blank("i>>ic<iLL x io", &[text, count, ".", "!"])
}

/// The steps of [`call`] around the subroutine.
const CALL_STEPS: u64 = 15;

#[test]
fn a_string_runs_as_often_as_the_floor_of_the_number() {
    call("o", "3").prints("...!");
    call("o", "2.9").prints("..!");
    call("o", "0.9").prints("!");
}

#[test]
fn the_string_is_at_the_bottom_and_the_top_is_empty_before_it_runs() {
    blank("ic>>i<LLx", &["1", "<o>>co"]).prints("<o>>co0");
}

#[test]
fn the_pointer_stays_where_the_subroutine_leaves_it() {
    blank("i>>ic>>i<<<LLxo", &[">", "3", "far"]).prints("far");
}

#[test]
fn changing_the_string_does_not_change_what_runs() {
    blank("i>>ic<LL<x", &["io", "2", "e", "e"]).prints("ee");
}

#[test]
fn a_comment_runs_on_into_the_next_copy() {
    call("o#", "3").prints(".!");
    // The alphabet's newline makes the text `oo\no#`, whose start is run only once.
    let code = "\n i>LL+LL >i<LL+LL >ic<iLL x";
    program(code).input("oo\no#\n3\n.").prints(".....");
}

#[test]
fn a_copy_without_instructions_costs_a_step() {
    call("zz", "5").takes_steps(CALL_STEPS + 5);
    call("oo#", "5").takes_steps(CALL_STEPS + 2 + 4);
    call(" o ", "5").takes_steps(CALL_STEPS + 5);
}

#[test]
fn characters_between_instructions_are_no_steps_in_any_copy() {
    call(" o é o  ", "40").takes_steps(CALL_STEPS + 80);
    call("o z e", "40").prints(".");
    for steps in 0..80 {
        let case = call(" o é o  ", "1000").max_steps(CALL_STEPS - 2 + steps);
        case.reaches(Limit::Steps, ".".repeat(steps as usize));
    }
}

#[test]
fn copies_are_never_built() {
    let huge = "9".repeat(40);
    call("oe", &huge).max_memory(1 << 16).prints(".");
    call("z", &huge).max_steps(1_000).reaches(Limit::Steps, "");
}

#[test]
fn the_flattening_goes_on_in_the_band_as_the_subroutine_left_it() {
    // Cell 3 calls cell 1, and then cell 4 lies on cell 0.
    let after = |text| blank("ic>i>LL>ic>ic<< x <<co", &["6", text, "1", "7", "10"]);
    after("z").prints("42");
    after(">>ic<<").prints("60");
    after("LL").prints("6");
}

#[test]
fn overlaps_before_the_call_are_not_flattened_again() {
    blank("i>ic>LL>ic>ic<< x <o", &["z", "6", "7", "1"]).prints("42");
}

/// Each level reads a count for the next and calls itself. `text` has the pointer on the count.
fn nest(text: &str, counts: &[&str]) -> Case {
    blank("i>R>R>R>>i< icx >oo", &[&[text, "."], counts].concat())
}

#[test]
fn subroutines_nest() {
    nest("icx>o<", &["1", "1", "1", "0"]).prints(".....");
}

/// Nests `depth` subroutines that end in `ending`, of which the innermost multiplies by `-count`.
/// Cell 3 holds a dot, which the main program writes twice at the end.
fn break_out(ending: &str, depth: usize, count: &str) -> Case {
    // Each level snips its way to the next count, as all are read first.
    let counts = format!("{}ic$>/<{}", "ic>".repeat(depth), "<".repeat(depth));
    let code = format!("i>R>R>i R> {counts} x <oo");
    let text = format!("/x{ending}");
    let lines = [&[&text, "."], &vec!["1"; depth][..], &[count]].concat();
    blank(&code, &lines)
}

#[test]
fn a_negative_count_ends_so_many_subroutines() {
    break_out("<o>", 3, "1").prints("....");
    break_out("<o>", 3, "2").prints("...");
    break_out("<o>", 3, "3").prints("..");
    break_out("<o>", 3, "1/2").prints("....");
}

#[test]
fn a_negative_count_beyond_the_running_subroutines_ends_the_program() {
    break_out("<o>", 0, "1").prints("");
    break_out("<o>", 3, "4").prints("");
    break_out("<o>", 3, &"9".repeat(30)).prints("");
}

#[test]
fn a_tail_call_still_counts_as_running() {
    for depth in [3, 100] {
        break_out(" # tail", depth, &depth.to_string()).prints("..");
        break_out(" # tail", depth, &(depth + 1).to_string()).prints("");
    }
}

#[test]
fn a_break_ends_its_own_flattening_and_all_copies_but_the_callers_flattening_goes_on() {
    // The subroutine lays -1 on itself and flattens, which would next multiply cell 0 by cell 4.
    let lines = ["6", ">ic$>/<<xo", "5", "7", "1"];
    blank("ic>i>LL>ic>ic<< x <<o", &lines).prints("42");
}

#[test]
fn the_flattening_goes_on_after_a_tail_call() {
    // The innermost `x` makes 6 × 7, and the flattenings that then go on multiply that by ε.
    let lines = ["6", ">ic<x", "1", "7", "1", "0"];
    blank("ic>i>LL>ic>ic<< x <<co", &lines).prints("0");
}
