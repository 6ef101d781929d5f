use staple::{FailureKind, Staple};

use crate::program;

const INTERPRETER: &str = include_str!("../../../../examples/staple/brainfuck.staple");

#[test]
fn it_agrees_with_a_plain_model() {
    esorun_testkit::brainfuck::check_without(&Staple, INTERPRETER, 60, ";");
}

#[test]
fn it_reads_every_character_that_a_literal_can_hold() {
    let text: String = ('\u{1}'..='\u{7F}').filter(|c| !"\n\r;".contains(*c)).collect();
    program(INTERPRETER).input(format!(",[.,]!{text}\n")).prints(text);
}

#[test]
fn each_semicolon_needs_a_further_line() {
    program(INTERPRETER).input("a;:,[.,];!;:;;~:\n".to_owned() + &";\n".repeat(5)).prints(";:;;~:");
}

#[test]
fn routines_and_the_tape_may_be_long() {
    let (right, left) = (">".repeat(300), "<".repeat(300));
    program(INTERPRETER).input(format!("+++[{right}+++++++++++{left}-]{right}.!")).prints("!");
}

#[test]
fn a_line_that_it_cannot_run_is_a_fault() {
    for line in [
        ".;.!", ".!;", ".!;;\n;", ".!;\n:", ".!;\nx", ".!:é", ".!a\0b", ".!a\rb", ".!é", ".[!",
        ".]!", "<!",
    ] {
        let outcome = program(INTERPRETER).input(line).outcome();
        let kind = outcome.result.map_err(|failure| failure.kind);
        assert_eq!((&outcome.output[..], kind), (&b""[..], Err(FailureKind::Fault)), "{line:?}");
    }
}
