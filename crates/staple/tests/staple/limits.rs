use std::time::Duration;

use staple::Limit;

use crate::program;

const MEBIBYTE: usize = 1 << 20;

/// Code that makes the stack on top one of 2^`times` copies of itself.
fn doubled(times: usize) -> String {
    "<-;swap;<-;swap;[];dup;".repeat(times)
}

#[test]
fn a_huge_power_is_refused_before_it_is_computed() {
    program("^;99999999999;9;put;1;").reaches(Limit::Memory, "1");
    program("^;99999999999999999999;2;").reaches(Limit::Memory, "");
}

#[test]
fn all_growth_is_held_to_the_memory_limit() {
    for source in [
        "Reval;R[Reval;1;];",
        "Reval;R[drop;Reval;];",
        "Reval;R[Reval;+;dup;];\"a;",
        "Reval;R[Reval;*;dup;];3;",
        "Reval;R[Reval;<-;1;];[];",
        "Reval;R[Reval;<-;swap;[];];[];",
        "Reval;R[!;[Reval;];];",
        "getc;",
    ] {
        program(source)
            .input("a".repeat(2 * MEBIBYTE))
            .max_memory(MEBIBYTE)
            .reaches(Limit::Memory, "");
    }
}

#[test]
fn a_loop_that_keeps_nothing_needs_no_room() {
    let lines = "a line of some length\n".repeat(20_000);
    program("Reval;R[Reval;putc;10;put;getc;];").input(&lines).max_memory(MEBIBYTE).prints(&lines);
}

#[test]
fn stacks_nest_to_any_depth() {
    let depth = 100_000;
    let nest = format!("{}{}", "[".repeat(depth), "];".repeat(depth));
    program(&format!("put;{nest}")).prints(nest.trim_end_matches(';'));
    program(&format!("put;==;[{nest}];[{nest}];")).prints("True");
}

#[test]
fn operands_wait_on_each_other_to_any_depth() {
    let depth = 100_000;
    program(&format!("put;{}0;{}", "!;[".repeat(depth), "]".repeat(depth))).prints("False");
}

#[test]
fn copies_take_no_room_until_they_change() {
    let source = format!("put;->;{}[{}];", "<-;2;dup;".repeat(1000), "1;".repeat(5_000));
    program(&source).max_memory(2 * MEBIBYTE).prints("2");
}

#[test]
fn shared_storage_is_printed_only_if_it_would_fit() {
    program(&format!("put;{}[];", doubled(1))).prints("[[];[];]");
    program(&format!("put;{}[];", doubled(100))).max_memory(MEBIBYTE).reaches(Limit::Memory, "");
}

#[test]
fn shared_storage_is_compared_only_if_it_would_fit() {
    let compare = |a, b| program(&format!("put;==;[{}[];];[{}[];];", doubled(a), doubled(b)));
    compare(10, 10).prints("True");
    compare(100, 10).prints("False");
    compare(100, 100).reaches(Limit::Memory, "");
}

#[test]
fn an_endless_loop_meets_the_time_limit() {
    let timeout = Some(Duration::from_millis(20));
    for source in ["Reval;R[Reval;];", "1;flip;"] {
        program(source).with(|options| options.timeout = timeout).reaches(Limit::Time, "");
    }
}

/// Every version of the string stays on the stack, so each copy would count against the limit.
#[test]
fn joining_at_either_end_does_not_copy_the_string() {
    let (front, back) = ("+;\"ab;dup;", "+;swap;\"ab;dup;");
    let long = "ab".repeat(40);
    let long_piece = format!("+;\"{long};+;swap;\"{long};dup;");
    for (join, pieces) in [
        (front, 1),
        (back, 1),
        (&format!("{front}{back}"), 2),
        (&long_piece, 80),
        ("+;\";+;\"ab;dup;", 1),
    ] {
        let source = format!("put;{}\";", join.repeat(5_000));
        program(&source).max_memory(8 * MEBIBYTE).prints("ab".repeat(5_000 * pieces));
    }
}

#[test]
fn a_line_is_held_once_from_getc_to_put() {
    let line = "a".repeat(MEBIBYTE);
    program("put;dup;getc;").input(&line).max_memory(MEBIBYTE + MEBIBYTE / 8).prints(&line);
}
