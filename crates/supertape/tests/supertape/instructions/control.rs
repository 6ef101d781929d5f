use supertape::Limit;

use crate::split;

#[test]
fn tapes_and_other_values_are_passed_over() {
    split(r"a[!](!)b\{-33}\{289}\{18446744073709551649}!").prints("a");
    split("a[!!]b").takes_steps(3);
}

#[test]
fn a_normal_tape_returns_and_then_starts_again() {
    split("[>!+<]a:::").prints("abc");
    split("[ab]:c").takes_steps(5);
}

#[test]
fn a_cyclic_tape_repeats() {
    split("(>!+<)a:").max_steps(3 + 4 * 3).reaches(Limit::Steps, "abc");
}

#[test]
fn break_keeps_the_place() {
    split("[>!<;>+!<]x:::").prints("xyy");
    split("(>!<;>+<)x:::").prints("xyz");
}

#[test]
fn break_in_the_main_tape_ends_the_program() {
    split("a!;!").prints("a");
    split("a!;!").takes_steps(3);
}

#[test]
fn an_empty_normal_tape_costs_no_step_and_a_cyclic_one_does() {
    split("[]:").takes_steps(2);
    split("():").max_steps(1000).reaches(Limit::Steps, "");
}

#[test]
fn a_tape_returns_to_its_container_and_not_to_its_caller() {
    split("[[.]^>!<v]xv:^>+!").prints("xy");
    split("[>:<<!][.]:").prints("");
}

#[test]
fn running_a_tape_that_has_called_another_resumes_it() {
    split("[>:>!][<:>!]:").prints("<:>!\n");
}

#[test]
fn a_call_in_the_last_cell_takes_effect() {
    split("[>!]a:").prints("a");
    split("[[^>!]v:]a:+!").prints("ab");
}

#[test]
fn a_tape_that_runs_itself_from_its_last_cell_loops() {
    split("[>!<:]a:").max_steps(3 + 4 * 3).reaches(Limit::Steps, "aaa");
}

#[test]
fn a_finished_tape_starts_afresh() {
    split("[>!<;]a::").prints("aa");
}

#[test]
fn control_passes_through_a_finished_tape_once() {
    split("[[.]!;]:v::").prints(".\n!;\n.\n");
}

#[test]
fn running_a_finished_tape_clears_the_mark() {
    split("[[.]v:^>!<;]a::").prints("aa");
}

#[test]
fn a_cyclic_tape_is_never_finished() {
    split("([.]!;):v:").prints(".\n!;.\n");
}

#[test]
fn a_copy_keeps_the_mark() {
    split("[[.]!;]:@>v::").prints(".\n!;\n.\n");
}

#[test]
fn dumping_the_running_tape_returns_to_the_memory_tape() {
    split("[a%!]:!").prints("a");
    split("[[%!]]v:").prints("%");
}

#[test]
fn dumping_a_tape_around_the_running_one_leaves_it_running() {
    split("[[^%>!]a!]v:+!").prints("ab");
}

#[test]
fn summing_away_the_running_tape_returns_to_the_memory_tape() {
    split("[+!]:!").prints("L");
    split("[[^+!]!]v:!").prints("Ë");
}

#[test]
fn a_wrapped_running_tape_returns_to_its_wrapper() {
    split("[$]:!").prints("$\n\n");
    split("[&]:!").max_steps(100).reaches(Limit::Steps, "");
}

#[test]
fn the_first_of_two_copies_goes_on_running() {
    split("[@v+^]:!>!").prints("Av+^\n@v+^\n");
    split("[[^@vv>+^^]]v:!>!").prints("^Avv>+^^\n\n^@vv>+^^\n\n");
}

#[test]
fn a_running_tape_can_negate_itself() {
    split("[-!]:-!").prints("-!\n");
    split("[[^-!]]v:-!").prints("^-!\n\n");
}

#[test]
fn code_can_be_made_at_run_time() {
    split(r"[\s]v+^:").prints("!\n");
    split("?:").input("v>>>>>>>!").prints(">");
}
