//! `+` and `x`, apart from subroutines.

use esorun_testkit::Case;

use crate::{blank, program};

/// How to make a value from a line of input.
#[derive(Clone, Copy)]
enum Operand<'a> {
    Text(&'a str),
    Number(&'a str),
    Negated(&'a str),
    Empty,
}
use Operand::{Empty, Negated, Number, Text};

/// Lays `top` on `bottom`, flattens, and writes the bottom cell and then the top one.
fn flatten(bottom: Operand<'_>, flattener: char, top: Operand<'_>) -> Case {
    let [(bottom, a), (top, b)] = [bottom, top].map(|operand| match operand {
        Text(line) => ("i", line),
        Number(line) => ("ic", line),
        Negated(line) => ("ic$>/<", line),
        Empty => ("i", ""),
    });
    blank(&format!("{bottom}>>{top}<LL\n{flattener}<o>>o"), &[a, b])
}

#[test]
fn sums_of_numbers_are_exact() {
    flatten(Number("40"), '+', Number("2")).prints("42");
    flatten(Number("0.1"), '+', Number("0.2")).prints("3/10");
    flatten(Number("1/2"), '+', Negated("7/2")).prints("-3");
    flatten(Number("9223372036854775807"), '+', Number("1")).prints("9223372036854775808");
    flatten(Number("2147483647/2"), '+', Number("1/2147483647"))
        .prints("4611686014132420611/4294967294");
}

#[test]
fn a_sum_of_zero_is_empty() {
    for number in ["3", "1/3", "99999999999999999999", "1/99999999999999999999"] {
        blank("ic@$<>LL+LL<$c>co<o", &[number]).prints("00");
    }
}

#[test]
fn strings_are_joined_bottom_first() {
    flatten(Text("ab"), '+', Text("cd")).prints("abcd");
    flatten(Text("1234"), '+', Text("5678")).prints("12345678");
    flatten(Text("12345678"), '+', Text("9")).prints("123456789");
    flatten(Text("a longer string"), '+', Text("é")).prints("a longer stringé");
}

#[test]
fn empty_changes_no_sum() {
    flatten(Text("a"), '+', Empty).prints("a");
    flatten(Empty, '+', Text("a")).prints("a");
    flatten(Number("2"), '+', Empty).prints("2");
    flatten(Empty, '+', Number("2")).prints("2");
    flatten(Empty, '+', Empty).prints("");
}

#[test]
fn a_number_shifts_code_points_by_its_floor() {
    flatten(Text("HAL"), '+', Number("1")).prints("IBM");
    flatten(Number("1.9"), '+', Text("HAL")).prints("IBM");
    flatten(Text("IBM"), '+', Negated("1/3")).prints("HAL");
    flatten(Text("HAL"), '+', Number("1/99999999999999999999")).prints("HAL");
    flatten(Text("az"), '+', Number("848")).prints("αϊ");
    flatten(Text("a"), '+', Negated("97")).prints("\0");
}

#[test]
fn a_raw_byte_can_be_shifted_to_another() {
    program("\n///i>>ic<LL+<o").input(b"a\x80\n1").prints(b"b\x81");
}

#[test]
fn products_of_numbers_are_exact() {
    flatten(Number("6"), 'x', Negated("7")).prints("-42");
    flatten(Number("2/3"), 'x', Number("9/4")).prints("3/2");
    flatten(Number("4294967296"), 'x', Number("4294967296")).prints("18446744073709551616");
    flatten(Number("99999999999999999999"), 'x', Number("2/99999999999999999999")).prints("2");
}

#[test]
fn empty_is_zero_in_a_product_of_numbers() {
    flatten(Number("6"), 'x', Empty).prints("");
    flatten(Empty, 'x', Number("6")).prints("");
}

#[test]
fn strings_compare_by_code_point() {
    flatten(Text("b"), 'x', Text("a")).prints("1");
    flatten(Text("a"), 'x', Text("b")).prints("");
    flatten(Text("a"), 'x', Text("a")).prints("");
    flatten(Text("ab"), 'x', Text("a")).prints("1");
    flatten(Text("b"), 'x', Text("abcdefghijk")).prints("1");
    flatten(Text("🙂"), 'x', Text("\u{FFFD}")).prints("1");
}

#[test]
fn a_string_times_empty_goes_to_the_bottom_and_is_not_run() {
    flatten(Text("e"), 'x', Empty).prints("e");
    flatten(Empty, 'x', Text("e")).prints("e");
    flatten(Number("1/2"), 'x', Text("e")).prints("e");
}

#[test]
fn the_endless_tail_lies_on_what_it_crosses() {
    program(&format!("\n{0}LLx{1}co", ">".repeat(100), "<".repeat(99))).prints("0");
}

#[test]
fn a_crossing_touches_nothing_else() {
    blank("ic>icR>icR>icR>ic>ic x o<o<o<o<o<o", &["2", "3", "4", "5", "6", "7"]).prints("754312");
}

#[test]
fn a_stack_is_flattened_from_the_bottom_up() {
    let lines = ["a", "b", "c", "d", "e", "f"];
    blank("i>iLL>iLL>iLL>iLL>i + <<<<o<o", &lines).prints("bdface");
    // The first two compare to 1, which then multiplies the third.
    blank("i>LL>iLL>LL>ic x <<<<o", &["b", "a", "7"]).prints("7");
}

#[test]
fn overlaps_are_flattened_in_the_order_of_their_top_cells() {
    blank("i>i>iLL>ic>ic<< x", &["<<o>>", "<o>", "", "1", "1"]).prints("<o><<o>>");
}
