use crate::{leaves, program};

#[test]
fn eval_runs_a_stack_from_its_top() {
    leaves("eval;[-;1;];5;", &["4"]);
    leaves("eval;[];", &[]);
}

#[test]
fn anything_else_goes_on_the_code_stack_as_it_is() {
    leaves("eval;3;", &["3"]);
    leaves("eval;unwrap;[dup;];3;", &["3", "3"]);
    leaves("if;1;\"a; ife;0;1;2;", &["a", "2"]);
}

#[test]
fn unwrap_pushes_items_without_running_them() {
    leaves("unwrap;[1;dup;[2;];];", &["[2;]", "dup", "1"]);
    program("unwrap;1;").faults("", "1:1: `unwrap` needs a stack, but got an integer");
}

#[test]
fn if_and_ife_choose() {
    leaves("if;1;[7;];", &["7"]);
    leaves("if;0;[7;];", &[]);
    leaves("ife;1;[7;];[8;];", &["7"]);
    leaves("ife;\";[7;];[8;];", &["8"]);
    program("ife;1;2;").faults("", "1:1: `ife` needs 3 items on the current stack");
}

#[test]
fn a_condition_is_only_tested() {
    leaves("if;[0;];[7;];", &["7"]);
    leaves("ife;[];[7;];[8;];", &["8"]);
}

#[test]
fn a_step_is_one_token_taken_from_the_code_stack() {
    program("").takes_steps(0);
    program("# a comment; ;;").takes_steps(0);
    program("eval;[drop;1;];").takes_steps(4);
}

#[test]
fn a_fault_in_an_evaluated_stack_points_at_its_token() {
    program("Reval;\nR[ /; 0; 1; ];").faults("", "2:4: `/` divides by zero");
}

#[test]
fn the_rest_of_a_running_stack_is_on_the_code_stack() {
    leaves("eval;[1;eval;[2;3;rot;4;];];", &["1", "2", "4", "3"]);
    leaves("eval;[1;eval;[flip;2;drop;flip;];];", &["1"]);
    leaves(&format!("eval;[1;eval;[{}];2;];", "+;1;".repeat(300)), &["1", "302"]);
}

#[test]
fn a_call_lasts_until_its_last_item_is_taken() {
    let case = program("1;eval;[2;if;1;[eval;[3;];4;];];");
    let depths = (0..=10).map(|steps| case.after(steps).machine().depth());
    assert_eq!(depths.collect::<Vec<_>>(), [0, 0, 1, 1, 1, 2, 2, 2, 2, 1, 0]);

    let run = case.after(5);
    let frames = run.machine().frames(9);
    let shown = frames.iter().map(|frame| (&*frame.name, run.sources().text(frame.site.unwrap())));
    assert!(
        shown.eq([("[eval;[3;];4;]", "if"), ("[2;if;1;[eval;[3;];4;];]", "eval")]),
        "{frames:?}"
    );
}
