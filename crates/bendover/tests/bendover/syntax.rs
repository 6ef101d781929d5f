//! The alphabet line, comments, and what counts as a step.

use crate::program;

#[test]
fn the_band_starts_with_one_and_the_alphabet() {
    program("ab\nco>o>o>co").prints("01ab\n0");
}

#[test]
fn the_alphabet_drops_repeats_and_ends_in_a_newline() {
    program("banana\n>>o").prints("ban\n");
    program("語é語 #é\n>>o").prints("語é #\n");
    program("\n>>o").prints("\n");
}

#[test]
fn only_a_leading_d_is_the_debug_flag() {
    program("ddad\n>>o").prints("da\n");
    program("ad\n>>o").prints("ad\n");
}

#[test]
fn the_alphabet_is_not_run() {
    program(">o").takes_steps(0);
    program("").takes_steps(0);
}

#[test]
fn the_alphabet_follows_a_shebang_and_holds_no_carriage_return() {
    program("#!/usr/bin/env esorun\r\nab\r\n>>o").prints("ab\n");
}

#[test]
fn comments_and_other_characters_are_ignored() {
    program("a\n> # o o o\n ?é l r X O o # o").prints("1");
}

#[test]
fn a_step_is_one_instruction() {
    program("a\n > > # <<\n L d ? + x \n").takes_steps(6);
    program("a\n# >>\n").takes_steps(0);
    program("a\n>e>").takes_steps(2);
}
