use tapium::Eof;

use crate::program;

#[test]
fn characters_are_bytes() {
    program("+321 . > - .").prints(b"A\xff");
    program("( , .# )2").input("é").prints("195169");
}

#[test]
fn an_integer_is_read_after_white_space_and_its_end_stays_unread() {
    program(",# .# ,# .# , .").input(" \n-12\t+7x").prints("-127x");
    program(",# .#").input("-9223372036854775808").prints("-9223372036854775808");
}

#[test]
fn anything_else_is_no_integer() {
    program(",#").input("x").faults("", "1:1: `,#` expected an integer, but the input has `x`");
    program(",#").input("-").faults("", "1:1: `,#` expected an integer, but the input has `-`");
    program(",#")
        .input("9223372036854775808")
        .faults("", "1:1: the integer `9223372036854775808` in the input does not fit in 64 bits");
}

#[test]
fn a_word_is_read_as_a_string() {
    program(",% > ,% .% < .% , .#").input("  oné two\n").prints("twooné10");
}

#[test]
fn the_end_of_input_applies_after_white_space() {
    for (read, input) in [(",", ""), (",#", " \n"), (",%", " \n")] {
        let case = || program(&format!("+7 {read} .#")).input(input);
        case().prints("0");
        case().eof(Eof::Keep).prints("7");
        case().eof(Eof::Stop).prints("");
    }
}

#[test]
fn a_string_has_no_escapes_and_may_span_lines() {
    program("\"é\\n # ;\r\n%x\" .%").prints("é\\n # ;\n%x");
}

#[test]
fn adding_to_an_address_skips_bytes() {
    program("\"héllo\" +3 .% +3 .%").prints("llo");
    program("\"a\0b\" .%").prints("a");
}

#[test]
fn an_address_is_at_least_two_to_the_48() {
    let address = program("\"a\" .#").outcome().output;
    assert!(String::from_utf8(address).unwrap().parse::<i64>().unwrap() >= 1 << 48);
}

#[test]
fn a_literal_keeps_one_address() {
    program("@text \"a\" ; text > text < sub .#").prints("0");
}

#[test]
fn a_number_that_is_within_no_string_is_written_in_decimal() {
    program("-42 .%").prints("-42");
    let written = |instruction| program(&format!("\"a\" +2 {instruction}")).outcome().output;
    assert_eq!(written(".%"), written(".#"));
}
