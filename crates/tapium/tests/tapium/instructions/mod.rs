mod includes;
mod io;
mod macros;
mod stack;

use crate::program;

const MAX: i64 = i64::MAX;
const MIN: i64 = i64::MIN;

#[test]
fn a_count_is_one_a_number_or_a_character() {
    program("++ .# +40 .# -'*' .# - .# +0 .#").prints("2420-1-1");
    program("+' ' .# > +''' .# > +'#' .#").prints("323935");
}

#[test]
fn the_pointer_moves_by_its_count() {
    program("+1 >3 +2 <2 .# < .# >>> .#").prints("012");
}

#[test]
fn cells_wrap_at_64_bits() {
    program(&format!("+{MAX} + .#")).prints(MIN.to_string());
    program(&format!("-{MAX} -2 .#")).prints(MAX.to_string());
    program("+4294967296 > +4294967296 < mul .#").prints("0");
    program(&format!("-{MAX} - > - < div .#")).prints(MIN.to_string());
}

#[test]
fn moving_left_of_cell_0_is_a_fault_even_if_the_next_move_undoes_it() {
    program("+65 . <>").faults("A", "1:7: the pointer moved left of cell 0");
    program(">2 <3 >9").faults("", "1:4: the pointer moved left of cell 0");
}

#[test]
fn braces_loop_while_the_cell_is_not_zero() {
    program("+3 { .# - }").prints("321");
    program("{ .# } + .#").prints("1");
    program("+2 { > +2 { .# - } < - }").prints("2121");
}

#[test]
fn a_tuple_repeats() {
    program("( + .# )3").prints("123");
    program("( + ) .# ( + )0 .#").prints("11");
    program("( ( + )3 .# )2").prints("36");
    program("( + )'A' .").prints("A");
}

#[test]
fn arithmetic_takes_the_cell_on_the_right() {
    for (function, result) in [("add", "-5"), ("sub", "-9"), ("mul", "-14"), ("div", "-3")] {
        program(&format!("-7 > +2 < {function} .# > .#")).prints(format!("{result}2"));
    }
    program("+ div").faults("", "1:3: division by zero");
}

#[test]
fn rand_gives_the_same_numbers_for_a_seed_in_every_release() {
    let source = "> +32 < ( rand .# > . < )3";
    // The top 31 bits of SplitMix64's published first outputs for the seed 0.
    let expected = [0xE220_A839_7B1D_CDAF_u64, 0x6E78_9E6A_A1B9_65F4, 0x06C4_5D18_8009_454F];
    program(source).prints(expected.map(|bits| format!("{} ", bits >> 33)).concat());
    let unseeded = || program(source).with(|options| options.seed = None).outcome().output;
    assert_ne!(unseeded(), unseeded());
}

#[test]
fn a_semicolon_outside_macros_ends_the_program() {
    program("+ .# ; .# this is not read ] \"").prints("1");
    program("+3 { .# ; } .#").prints("3");
    program("{ ; } ( ; )0 .#").prints("0");
}

#[test]
fn a_step_is_one_source_instruction() {
    program("+5 >2 <").takes_steps(3);
    program("+2 { - }").takes_steps(6);
    program("{ - }").takes_steps(1);
    program("()3").takes_steps(4);
    program("@a + ; a a").takes_steps(7);
}
