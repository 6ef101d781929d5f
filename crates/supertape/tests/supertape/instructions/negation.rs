//! `-` on a tape only marks it, so every other instruction has to check the mark.

use crate::split;

#[test]
fn negate_reaches_any_depth() {
    split(r"\{-97}-!").prints("a");
    split(r"(\{-65}[\{-66}(\{-67})])-!v>v>v!").prints("ABC\nC");
    split(r"(\{-65}[\{-66}(\{-67})])v>v^^-!").prints("ABC\n");
    split(r"(a[\{-1}])v>-^--+!").prints("b");
    split(r"[\{-65}(\{-66})]-%!>!").prints("AB");
}

#[test]
fn negating_a_copy_leaves_the_original() {
    split("[a(b)]@->!<-!").prints("ab\nab\n");
}

#[test]
fn a_negated_tape_is_edited_as_any_other() {
    split(r"(\{-65})v^-v+!@$&!^!").prints("BB\nB\nB");
    split(r"(\{-65})v^-v?^!").input("a").prints("a\nA");
    split(r"([\{-60}\{-5}])v^-v+!").prints("A");
    split(r"(\{-65}(\{-66}))v>v^^-%>v!^<!").prints("BA");
}

#[test]
fn a_negated_tape_runs_its_negations() {
    split(r"[\{-62}\{-33}!]a-:").prints("a");
    split(r"[[^-!\{-62}\{-33}]]av:").prints("a");
}
