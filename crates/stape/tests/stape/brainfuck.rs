//! The brainfuck interpreter among the examples.

use stape::Stape;

use crate::auto;

const INTERPRETER: &str = include_str!("../../../../examples/stape/brainfuck.stape");

#[test]
fn it_follows_the_model() {
    esorun_testkit::brainfuck::check(&Stape, INTERPRETER, 40);
}

#[test]
fn it_reads_any_ascii_whether_that_comes_first_or_second_in_a_pair() {
    let text = ":\0\0:[]\\\n_}1-";
    for padding in ["", " "] {
        let program = ",.".repeat(text.len() + 2);
        auto(INTERPRETER).input(format!("{padding}{program}!{text}")).prints(format!("{text}\0\0"));
    }
}

#[test]
fn a_program_needs_no_exclamation_mark() {
    auto(INTERPRETER).input("+++.,.").prints("\u{3}\0");
}

#[test]
fn skipping_a_loop_does_not_depend_on_its_length() {
    let steps = |passes: usize, body: usize| {
        let program =
            format!("{}{}[>[{}]<-]!", "+".repeat(passes), ":".repeat(9 - passes), "+".repeat(body));
        auto(INTERPRETER).input(program).outcome().steps
    };
    assert_eq!(steps(9, 2) - steps(1, 2), steps(9, 50) - steps(1, 50));
}
