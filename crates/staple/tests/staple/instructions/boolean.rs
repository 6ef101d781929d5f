use crate::{leaves, program};

#[test]
fn orderings_compare_b_with_a() {
    leaves(">;1;2; >;2;2; >;3;2;", &["True", "False", "False"]);
    leaves("<;1;2; <;2;2; <;3;2;", &["False", "False", "True"]);
    leaves(">=;1;2; >=;2;2; >=;3;2;", &["True", "True", "False"]);
    leaves("<=;1;2; <=;2;2; <=;3;2;", &["False", "True", "True"]);
    leaves(">;False;True; <;99999999999999999999;1;", &["True", "True"]);
}

#[test]
fn strings_are_ordered_by_code_point() {
    leaves(">;\"Z;\"a; >;\"a;\"ab; <;\"🙂;\"\u{FFFD};", &["True", "True", "True"]);
    program("<;1;\"a;")
        .faults("", "1:1: `<` needs two numbers or two strings, but got an integer and a string");
}

#[test]
fn four_values_are_false() {
    leaves("!;0; !;False; !;\"; !;[];", &["True"; 4]);
    leaves("!;-1; !;True; !;\"0; !;unwrap;[dup;];", &["False"; 4]);
}

#[test]
fn and_and_or_give_booleans() {
    leaves("&&;2;\"a; &&;0;1; &&;1;\";", &["True", "False", "False"]);
    leaves("||;0;\"a; ||;5;0; ||;0;[];", &["True", "True", "False"]);
}

#[test]
fn equality_compares_any_two_values_by_content() {
    leaves(
        "==;1;True; ==;1;\"1; ==;\"a;\"a; ==;[];[]; ==;[];0;",
        &["True", "False", "True", "True", "False"],
    );
    leaves("==;[[1;[dup;];];];[[1;[dup;];];];", &["True"]);
    leaves("==;[[1;[dup;];];];[[1;[Rdrop;];];];", &["False"]);
}

#[test]
fn a_stack_operand_is_run_and_what_it_leaves_is_the_operand() {
    leaves("==;[+;1;2;];3;", &["True"]);
    leaves("!;[-;1;];1;", &["True"]);
    leaves("push;R<;R[5;];[4;];", &["True"]);
}

#[test]
fn both_operands_are_popped_and_then_run_a_first_with_no_short_cut() {
    program("put;&&;[0;put;\"a;];[1;put;\"b;];").prints("abFalse");
    leaves("==;[dup;];[dup;];7;", &["True", "7"]);
}

#[test]
fn what_an_operand_leaves_is_not_run_again() {
    program("put;!;[[put;1;];];").prints("False");
}

#[test]
fn an_operand_must_leave_something() {
    program("!;[drop;1;];").faults("", "1:1: `!` ran a stack as its operand, which left no result");
}

#[test]
fn waiting_for_an_operand_costs_no_step() {
    program("!;[+;1;2;];").takes_steps(5);
}
