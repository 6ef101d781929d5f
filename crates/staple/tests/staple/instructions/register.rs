use crate::{leaves, program};

#[test]
fn pop_fills_it_and_push_does_not_empty_it() {
    leaves("push;push;pop;1;", &["1", "1"]);
    program("push;").faults("", "1:1: `push` reads the register, which is empty");
}

#[test]
fn a_tagged_literal_loads_it() {
    leaves("push;R0;", &["0"]);
    leaves("push;R\"a;", &["a"]);
    leaves("push;R[1;];", &["[1;]"]);
    leaves("push;RTrue;", &["True"]);
}

#[test]
fn the_first_operand_comes_from_it_and_the_result_goes_to_it() {
    leaves("push;R-;R2;7;", &["5"]);
    leaves("push;R>;R2;7;", &["True"]);
    leaves("push;R!;R0;", &["True"]);
    program("R+;1;").faults("", "1:1: `R+` reads the register, which is empty");
}

#[test]
fn further_operands_never_enter_it() {
    leaves("push;Rife;R1;[2;];[3;];", &["1", "2"]);
    leaves("push;Rif;R0;[2;];", &["0"]);
}

#[test]
fn swap_and_rot_trade_it_with_a_top() {
    leaves("push;Rswap;R1;2;", &["2", "1"]);
    leaves("push;2;Rrot;R1;", &["2", "1"]);
}

#[test]
fn drop_and_drain_empty_it_and_leave_the_stack() {
    for command in ["Rdrop", "Rdrain"] {
        program(&format!("push;put;{command};R1;2;"))
            .faults("2", "1:1: `push` reads the register, which is empty");
    }
}

#[test]
fn it_can_be_unwrapped_evaluated_and_written() {
    leaves("push;Runwrap;R[1;2;];", &["[1;2;]", "2", "1"]);
    leaves("Reval;Reval;R[+;1;];5;", &["7"]);
    program("Rputc;Rput;R65;").prints("65A");
    program("Rput;Rgetc;").input("line\n").prints("line");
}

#[test]
fn arrows_move_its_item_but_work_on_the_stack_on_top() {
    leaves("push;R<-;R3;[1;];", &["3", "[1;3;]"]);
    leaves("push;R->;[1;2;];", &["2", "[1;]"]);
}
