use crate::{leaves, program};

#[test]
fn b_is_the_left_operand() {
    leaves("+;2;7;", &["9"]);
    leaves("-;2;7;", &["5"]);
    leaves("*;2;7;", &["14"]);
    leaves("/;2;7;", &["3"]);
    leaves("%;2;7;", &["1"]);
    leaves("^;2;7;", &["49"]);
}

#[test]
fn division_rounds_down_and_the_remainder_has_the_divisors_sign() {
    leaves("/;2;-7; %;2;-7;", &["-4", "1"]);
    leaves("/;-2;7; %;-2;7;", &["-4", "-1"]);
    leaves("/;-2;-7; %;-2;-7;", &["3", "-1"]);
    leaves("%;-7;100000000000000000000;", &["-5"]);
}

#[test]
fn integers_have_no_bound() {
    leaves("+;1;9223372036854775807;", &["9223372036854775808"]);
    leaves("-;1;-9223372036854775808;", &["-9223372036854775809"]);
    leaves("*;4294967296;4294967296;", &["18446744073709551616"]);
    leaves("/;-1;-9223372036854775808;", &["9223372036854775808"]);
    leaves("^;64;2;", &["18446744073709551616"]);
    leaves("==;1;-;18446744073709551615;^;64;2;", &["True"]);
}

#[test]
fn powers_of_zero_and_one_take_any_exponent() {
    leaves("^;0;0;", &["1"]);
    leaves("^;99999999999999999999;0;", &["0"]);
    leaves("^;99999999999999999999;1;", &["1"]);
    leaves("^;99999999999999999999;-1;", &["-1"]);
}

#[test]
fn booleans_count_as_one_and_zero() {
    leaves("+;True;True;", &["2"]);
    leaves("*;False;5;", &["0"]);
}

#[test]
fn plus_joins_strings_a_then_b() {
    leaves("+;\"ab;\"cd;", &["abcd"]);
    leaves("+;\";\"cd;", &["cd"]);
    leaves("+;\"a rather long string, ;\"and another;", &["a rather long string, and another"]);
}

#[test]
fn joining_leaves_copies_alone() {
    leaves(
        "+;swap;\"!;dup;+;\"a string long enough ;\"to be shared;",
        &["a string long enough to be shared!", "a string long enough to be shared"],
    );
}

#[test]
fn faults_keep_earlier_output() {
    program("/;0;1;put;7;").faults("7", "1:1: `/` divides by zero");
    program("%;False;1;").faults("", "1:1: `%` divides by zero");
    program("^;-1;2;").faults("", "1:1: `^` got the negative exponent -1");
    program("+;1;").faults("", "1:1: `+` needs 2 items on the current stack");
    program("+;1;\"a;")
        .faults("", "1:1: `+` needs two numbers or two strings, but got an integer and a string");
    program("*;[1;];2;").faults("", "1:1: `*` needs two numbers, but got a stack and an integer");
}
