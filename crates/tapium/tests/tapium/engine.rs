//! Programs that end only because they are optimised, and faults in optimised code.

use esorun_core::Stepping;
use esorun_testkit::Case;

use crate::stack;

const LEFT: &str = "the pointer moved left of cell 0";

fn each_way(source: &str) -> [Case; 2] {
    [Stepping::Counted, Stepping::Free].map(|way| stack(source).with(|it| it.stepping = way))
}

#[track_caller]
fn prints(source: &str, output: &str) {
    each_way(source).into_iter().for_each(|case| case.prints(output));
}

#[track_caller]
fn leaves_the_tape(source: &str, output: &str, column: usize) {
    for case in each_way(source) {
        case.faults(output, &format!("1:{column}: {LEFT}"));
    }
}

#[test]
fn clear_copy_and_multiply_loops_are_solved() {
    prints("+1000000000000 [-] .#", "0");
    prints("+1000000000000 [->+>+3<2] > .# > .#", "10000000000003000000000000");
}

#[test]
fn a_solved_loop_wraps_as_its_passes_would() {
    prints("- [->+<] > .#", "-1");
    prints("+ [-3>+<] > .#", "-6148914691236517205");
}

#[test]
fn counted_tuples_are_multiplied_out() {
    prints("( + > +2 < )1000000000000 .# > .#", "10000000000002000000000000");
}

#[test]
fn small_macros_are_inlined() {
    prints("@up > +2 < ; @twice up up ; +1000000000000 [ twice - ] > .#", "4000000000000");
}

#[test]
fn the_steps_of_solved_code_are_counted() {
    let steps = stack("@a + ; +1000000000000 [->a<] (+)1000000000000").outcome().steps;
    assert_eq!(steps, 3 + 7 * 1_000_000_000_000 + 1 + 2 * 1_000_000_000_000);
}

#[test]
fn a_fault_keeps_its_place_in_every_form() {
    leaves_the_tape("+ > + > + <3 >3 +", "", 11);
    leaves_the_tape("+5 .# [- <+> ]", "5", 10);
    leaves_the_tape("(+>)99 < [ < ]", "", 12);
    leaves_the_tape(">5 ( + < )9", "", 8);
    leaves_the_tape("@a + <2 >2 ; > + + a", "", 6);
}

#[test]
fn a_skipped_loop_cannot_fault() {
    prints("[- <+> ] + .#", "1");
    prints("( < )0 + .#", "1");
}
