use staple::Limit;

use crate::{leaves, program};

#[test]
fn the_last_token_runs_first() {
    leaves("1;2;3;", &["1", "2", "3"]);
}

#[test]
fn swap_dup_drop_and_drain() {
    leaves("swap;1;2;3;", &["2", "1", "3"]);
    leaves("dup;1;2;", &["1", "1", "2"]);
    leaves("drop;1;2;", &["2"]);
    leaves("drain;1;2;3;", &[]);
    leaves("drain;", &[]);
}

#[test]
fn rot_trades_the_tops_of_the_two_stacks() {
    leaves("7;rot;1;", &["1", "7"]);
    leaves("put;rot;1;", &["1", "put"]);
    program("rot;1;").faults("", "1:1: `rot` needs an item on the other stack");
}

#[test]
fn flip_makes_the_code_stack_current() {
    program("put;1;flip;\"skipped;drop;flip;").prints("1");
    program("put;1;\"code as data;put;flip;").max_steps(100).reaches(Limit::Steps, "code as data");
}

#[test]
fn warp_makes_the_current_stack_the_code() {
    program("\"hi;warp;unwrap;[put;flip;];").prints("hi");
}

#[test]
fn a_literal_on_a_stack_with_both_roles_never_leaves_it() {
    program("1;flip;").max_steps(1000).reaches(Limit::Steps, "");
}

#[test]
fn arrows_push_onto_and_pop_from_the_stack_on_top() {
    leaves("<-;3;[1;2;];", &["[1;2;3;]"]);
    leaves("->;[1;2;];", &["2", "[1;]"]);
    leaves("->;<-;[dup;];[];", &["[dup;]", "[]"]);
}

#[test]
fn a_copy_of_a_stack_is_a_value() {
    leaves("<-;3;dup;[1;2;];", &["[1;2;3;]", "[1;2;]"]);
    leaves("drop;->;dup;[1;2;];", &["[1;]", "[1;2;]"]);
    leaves("<-;dup;dup;[1;];", &["[1;[1;];]", "[1;]"]);
}

#[test]
fn too_few_items_and_wrong_types_are_faults() {
    program("dup;").faults("", "1:1: `dup` needs 1 item on the current stack");
    program("swap;1;").faults("", "1:1: `swap` needs 2 items on the current stack");
    program("->;[];").faults("", "1:1: `->` pops from an empty stack");
    program("->;1;").faults("", "1:1: `->` needs a stack, but got an integer");
    program("<-;1;2;").faults("", "1:1: `<-` needs a stack to push onto, but got an integer");
}
