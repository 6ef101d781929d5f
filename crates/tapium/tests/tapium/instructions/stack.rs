//! What only the `stack` edition has.

use crate::stack;

#[test]
fn square_brackets_loop() {
    stack("+3 [ .# - ] [ .# ]").prints("321");
}

#[test]
fn push_pop_and_peek() {
    stack("+ push + push > peek .# pop .# pop .#").prints("221");
}

#[test]
fn functions_look_at_the_top_without_popping_it() {
    for (function, result) in [("add", "-5"), ("sub", "-9"), ("mul", "-14"), ("div", "-3")] {
        stack(&format!("+2 push -9 {function} .# pop .#")).prints(format!("{result}2"));
    }
    stack("push div").faults("", "1:6: division by zero");
}

#[test]
fn comparisons_give_one_or_zero() {
    for (function, results) in [
        ("less", "100"),
        ("less_eq", "110"),
        ("eq", "010"),
        ("ineq", "101"),
        ("greater_eq", "011"),
        ("greater", "001"),
    ] {
        stack(&format!("push - {function} .# > {function} .# > + {function} .#")).prints(results);
    }
}

#[test]
fn a_dollar_is_the_top() {
    stack("+3 push +$ .# >$ -$ .# <$ .#").prints("6-36");
    stack(">2 -2 push >$ + <$ .# <2 .#").prints("-21");
}

#[test]
fn an_empty_stack_is_a_fault() {
    for function in ["pop", "peek", "add", "less"] {
        stack(function).faults("", "1:1: the stack is empty");
    }
    stack("+$").faults("", "1:1: the stack is empty, so `$` has no value");
    stack("()$").faults("", "1:1: the stack is empty, so `$` has no value");
}

#[test]
fn a_tuple_reads_its_dollar_when_it_begins() {
    stack("+3 push ( + push )$ .#").prints("6");
    stack("- push ( .# )$ + push ( .# )$").prints("");
}

#[test]
fn a_region_begins_with_copies_of_cells() {
    stack("> +1 > +2 > +3 <2 {2 .# > .# > .#").prints("120");
    stack("+1 > +2 < { .# > .#").prints("10");
    stack("+1 {0 .#").prints("0");
}

#[test]
fn closing_a_region_copies_out_to_the_father() {
    stack("> +1 > +2 > +3 <2 {0 > +7 }2 .# > .# > .#").prints("703");
    stack("+5 { + }0 .# { + } .#").prints("56");
}

#[test]
fn a_region_has_a_tape_and_a_stack_of_its_own() {
    stack("push { pop").faults("", "1:8: the stack is empty");
    stack("> { <").faults("", "1:5: the pointer moved left of cell 0");
    stack("+4 push { + push }0 peek .#").prints("4");
}

#[test]
fn braces_need_not_pair_up_in_the_text() {
    stack("@leave } ; ( { + )3 ( leave )3 .#").prints("3");
}

#[test]
fn bad_regions_are_faults() {
    stack("{ } }").faults("", "1:5: the outermost region cannot be closed");
    stack("- push {$").faults("", "1:8: a region cannot copy a negative number of cells");
    stack("{ - push }$").faults("", "1:10: a region cannot copy a negative number of cells");
}
