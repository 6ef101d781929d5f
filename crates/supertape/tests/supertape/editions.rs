use supertape::Limit;

use crate::{shared, split};

#[test]
fn split_is_the_default() {
    assert!(split("[[Hi]]!").is_edition("split").is_empty());
    split("[[Hi]]!").prints("Hi\n\n");
}

#[test]
fn shared_memory_starts_in_the_first_inner_tape() {
    shared("[[Hi]]!").prints("Hi\n");
    shared("x!(ab)[c]>!").prints("ab");
}

#[test]
fn shared_memory_starts_in_the_main_tape_if_there_is_no_other() {
    shared("a!").prints("!");
    shared("").takes_steps(0);
}

#[test]
fn a_shared_pointer_moves_for_both_roles() {
    shared(">!!").prints("!");
    shared("[a]^!").prints("!");
    shared("a<").max_steps(100).reaches(Limit::Steps, "");
}

#[test]
fn a_shared_pointer_chooses_where_a_tape_starts() {
    shared("[[v!^v!^]]:").prints("!!");
    shared("[[v!^v!^]]v>>>^:").prints("!");
}

#[test]
fn a_return_goes_on_from_the_shared_pointer() {
    shared("[![.]!]>:").prints("!");
}

#[test]
fn a_shared_pointer_keeps_its_index_when_cells_come() {
    shared("@!").max_steps(100).reaches(Limit::Steps, "");
    shared("?!").input("a\nb\n").takes_steps(3);
}

#[test]
fn shared_cat() {
    shared("[(?!)]:").input("a\nb\n").prints("a\nb\n");
}
