use supertape::Supertape;

use crate::split;

const INTERPRETER: &str = include_str!("../../../../examples/supertape/brainfuck.supertape");

#[test]
fn it_agrees_with_a_plain_model() {
    esorun_testkit::brainfuck::check(&Supertape, INTERPRETER, 40);
}

#[test]
fn it_prints_every_byte() {
    split(INTERPRETER).input(".+[.+]!").prints(Vec::from_iter(0..=u8::MAX));
}

#[test]
fn characters_beyond_ascii_are_comments() {
    // The first is 256 more than `+`.
    split(INTERPRETER).input("īé,.!a").prints("a");
}

#[test]
fn a_search_that_finds_no_bracket_ends_the_program() {
    split(INTERPRETER).input("[+.").prints("unmatched bracket\n");
    split(INTERPRETER).input("+].").prints("unmatched bracket\n");
}
