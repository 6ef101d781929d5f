use std::time::Duration;

use tapium::Limit;

use crate::{program, stack};

const MEBIBYTE: usize = 1 << 20;

#[test]
fn a_far_cell_is_refused_only_when_it_is_written() {
    program(">9000000000000 .# +").reaches(Limit::Memory, "0");
    program(">9223372036854775807 >").reaches(Limit::Memory, "");
}

#[test]
fn all_growth_is_held_to_the_memory_limit() {
    for source in ["+[>+]", "+[push]", "+[{]", "@a a ; a", "@a (a)2 ; a", "+[,%]", ",#"] {
        let input = if source == ",#" { "0" } else { "word " }.repeat(2 * MEBIBYTE);
        stack(source).input(input).max_memory(MEBIBYTE).reaches(Limit::Memory, "");
    }
}

#[test]
fn a_million_calls_and_regions_nest() {
    program("@down { - down } > + < ; +1000000 down > .#").prints("1000001");
    stack("( { + )1000000 ( } )1000000 .#").prints("1000000");
}

#[test]
fn source_nests_deeply() {
    let depth = 50_000;
    for (open, close) in [("[", "]"), ("(", ")"), ("[>+", "<[-]]")] {
        stack(&format!("+{}.#-{}", open.repeat(depth), close.repeat(depth))).prints("1");
    }
    program(&format!("{}{}.#", "@a ".repeat(depth), ";".repeat(depth))).prints("0");
}

#[test]
fn a_region_copies_only_what_is_stored() {
    stack("+ {9000000000000 + }9000000000000 .#").max_memory(MEBIBYTE).prints("2");
}

#[test]
fn a_closed_region_gives_its_memory_back() {
    stack("( {0 >100000 + }0 {0 (push)100000 }0 )3 .#").max_memory(MEBIBYTE).prints("0");
}

#[test]
fn endless_nothing_meets_the_time_limit() {
    let timeout = Some(Duration::from_millis(20));
    for source in ["+[]", "()9223372036854775807", "+[--]", "+[>+<]", "(()4000000000)4000000000"] {
        stack(source).with(|options| options.timeout = timeout).reaches(Limit::Time, "");
    }
}
