use crate::program;

#[test]
fn a_valid_tape_program_is_tape() {
    for source in ["", "+ { - }", "@push + ; push", "\"[$]\" # [", "+'['", "; ["] {
        program(source).is_edition("tape");
    }
}

#[test]
fn what_only_stack_has_chooses_it() {
    for source in ["[]", "+$", "{2 }", "{ }0", "push", "greater_eq"] {
        program(source).is_edition("stack");
    }
    program("%lib\n").file("lib", "push").is_edition("stack");
}

#[test]
fn a_mistake_in_a_tape_program_is_reported_as_one() {
    program("+ { -").is_rejected("1:3: this loop is never closed");
    program("+ }").is_rejected("1:3: this `}` has no loop to close");
}

#[test]
fn an_edition_that_is_asked_for_is_kept() {
    let message = "1:1: only the `stack` edition has square brackets";
    let report = program("[]").edition("tape").is_rejected(message);
    assert_eq!(report.helps, ["run the program with `--edition stack`"]);
    program("+3 { .# - }").edition("stack").prints("3");
}

#[test]
fn literal_loops_while_the_cell_is_zero() {
    program("{ .# + } { .# }").edition("literal").prints("0");
    program(">3 + <3 { .# > } .#").edition("literal").prints("0001");
}
