use staple::Eof;

use crate::{leaves, program};

#[test]
fn put_adds_no_newline() {
    program("put;-12;put;true;put;\" a b ;").prints(" a b True-12");
    program("put;unwrap;[R+;];").prints("R+");
}

#[test]
fn put_writes_a_stack_as_source() {
    leaves("[1;\"a;dup;[false;R0;]R[];];", &["[1;\"a;dup;[False;R0;];R[];]"]);
}

#[test]
fn putc_differs_only_for_integers() {
    program("putc;65;putc;233;putc;128578;").prints("🙂éA");
    program("putc;True;putc;\"65;putc;[65;];").prints("[65;]65True");
}

#[test]
fn putc_needs_a_unicode_scalar_value() {
    for code in ["-1", "55296", "56448", "1114112", "99999999999999999999"] {
        program(&format!("putc;{code};"))
            .faults("", &format!("1:1: `putc` got {code}, which is no Unicode scalar value"));
    }
}

#[test]
fn getc_reads_a_line_as_a_string() {
    program("put;getc;put;getc;put;getc;").input("a;b\r\n\nlast").prints("a;blast");
    program("put;getc;").input(b"\xff\xc3\n").prints(b"\xff\xc3");
}

#[test]
fn get_pushes_a_lines_tokens_in_written_order_without_running_them() {
    program("put;put;put;get;").input("1; dup; [2;]\n").prints("[2;]dup1");
    program("put;+;get;").input("1;2").prints("3");
    program("put;get;").input("\"no end").prints("no end");
}

#[test]
fn a_bad_token_from_get_is_a_fault() {
    let message = "1:1: `get` read a bad line: `dupe` is neither a command nor a literal";
    let report = program("get;").input("dupe\n").faults("", message);
    assert_eq!(report.helps[0], "did you mean `dup`?");
}

#[test]
fn the_end_of_input_stops_the_program_by_default() {
    program("put;2;getc;put;1;").prints("1");
    program("put;2;get;put;1;").prints("1");
}

#[test]
fn the_end_of_input_can_be_empty_or_nothing() {
    program("put;put;==;\";getc;7;").eof(Eof::Empty).prints("True7");
    program("put;get;7;").eof(Eof::Empty).prints("7");
    program("put;getc;7;").eof(Eof::Keep).prints("7");
    program("Rput;Rgetc;R7;").eof(Eof::Keep).prints("7");
}
