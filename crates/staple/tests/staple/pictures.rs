use esorun_core::machine::Field;
use insta::assert_snapshot;

use crate::program;

#[test]
fn both_stacks_and_the_register() {
    assert_snapshot!(program("put;+;[1;dup;];\"語;R7;").picture(3), @r#"
    stack 1   code, 2 items
              put +
                  ^ next
    stack 2   current, 2 items
              "語" [1;dup;]
                   ^ top
    register  7
    "#);
}

#[test]
fn one_stack_with_both_roles() {
    assert_snapshot!(program("put;1;flip;2;").picture(2), @"
    stack 1   code, current, 2 items
              put 1
                  ^ next
    stack 2   1 item
              2
    register  empty
    ");
}

#[test]
fn a_command_that_waits_for_its_operand() {
    assert_snapshot!(program("put;==;[+;1;2;];3;").picture(4), @"
    stack 1   code, 3 items
              put + 1
                    ^ next
    stack 2   current, 1 item
              2
              ^ top
    register  empty
    waiting   == runs a until stack 1 is down to 1; b is 3
    ");
}

#[test]
fn a_fault_leaves_its_operands_in_sight() {
    assert_snapshot!(program("put;/;0;5;").picture(9), @"
    stack 1   code, 1 item
              put /
                  ^ stopped
    stack 2   current, 2 items
              5 0
                ^ top
    register  empty
    ");
}

#[test]
fn a_deep_stack_shows_its_top() {
    assert_snapshot!(program("Reval;R[Reval;+;1;dup;];0;").picture(40_000), @"
    stack 1   code, 3 items
              Reval + 1
                      ^ next
    stack 2   current, 10001 items
              … 9988 9989 9990 9991 9992 9993 9994 9995 9996 9997 9998 9999 9999
                                                                            ^ top
    register  [Reval;+;1;dup;]
    ");
}

#[test]
fn the_trace_has_six_fields() {
    let expected = [
        Field::number("code", 1),
        Field::number("current", 2),
        Field::number("depth1", 1),
        Field::number("depth2", 1),
        Field::text("register", "7"),
        Field::text("top", "[1;]"),
    ];
    assert_eq!(program("put;[1;];R7;").after(2).machine().state(), expected);
}
