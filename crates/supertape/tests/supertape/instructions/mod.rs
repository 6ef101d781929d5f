mod control;
mod negation;
mod pointers;

use supertape::Eof;

use crate::split;
use crate::syntax::markers;

#[test]
fn the_ends_of_a_normal_tape_hold_the_memory_pointer() {
    split("[abc]v<!>!>>>!<!").prints("abcb");
}

#[test]
fn the_memory_pointer_wraps_on_a_cyclic_tape() {
    split("(abc)v<!>!>>>>!").prints("cab");
}

#[test]
fn descend_and_ascend() {
    split("[a[bc]]v>v>!^!^!").prints("cbc\nabc\n\n");
}

#[test]
fn each_tape_remembers_its_memory_pointer() {
    split("[abc][de]v>>^>v>^<v!^>v!").prints("ce");
}

#[test]
fn ascend_does_nothing_on_the_main_tape() {
    split("ab^^>!").prints("b");
}

#[test]
fn descend_run_and_dump_do_nothing_on_a_value() {
    split("(ab)v v:% !^!").prints("aab");
}

#[test]
fn what_needs_a_cell_does_nothing_on_an_empty_tape() {
    split("[]v <>v:@$&%+-! ^!").prints("\n");
    split("()v <>v:@$&%+-! ?!").input("a").prints("a\n");
}

#[test]
fn duplicate_stays_on_the_first() {
    split("(ab)v@+^!").prints("bab");
    split("([a]b)v@v+^^!").prints("b\na\nb");
}

#[test]
fn a_copy_is_a_value() {
    split("[a[b]]@>v>v+^^!<!").prints("ac\n\nab\n\n");
    split("[a[b]]v>v^^@vv+^^!>!").prints("ac\n\nab\n\n");
}

#[test]
fn wrap() {
    split("a$!$!").prints("a\na\n\n");
    split("a&!v@+<!").prints("aa");
    split("[ab]v>^&vv!").prints("b");
}

#[test]
fn dump_puts_the_contents_in_place() {
    split("[a[b(c)]d]v>%!^!").prints("babcd\n");
    split("(a(bc)d)v>%>>!").prints("d");
    split("(a[]b)v>%!^!").prints("bab");
}

#[test]
fn dump_undoes_wrap() {
    split("(ab)v$%+&%^!").prints("bb");
}

#[test]
fn add_increments_a_value() {
    split("a++!").prints("c");
}

#[test]
fn add_sums_a_tape_at_any_depth() {
    split(r"[\{60}(\{2}[\{4}])\{-1}]+!").prints("A");
    split(r"[\{60}(\{2}[\{3}])]v>v>v^^^+!").prints("A");
    split("[]+!").prints("\0");
}

#[test]
fn values_have_no_bound() {
    split(r"[\{9223372036854775807}\{-9223372036854775743}]v+^+!").prints("A");
    split(r"[\{-9223372036854775808}\{-9223372036854775743}]v-^+!").prints("A");
    split(r"[\{-9223372036854775809}\{-9223372036854775743}]v+-^+!").prints("A");
    split(r"[[\{-9223372036854775808}]\{-9223372036854775743}]v-^+!").prints("A");
}

#[test]
fn output_ends_each_normal_tape_with_a_newline() {
    split("[a[b](c)[]()d]!").prints("ab\nc\nd\n");
    split("λ!").prints("λ");
}

#[test]
fn printing_what_is_no_character_is_a_fault() {
    let message =
        |at, value| format!("1:{at}: cannot print {value}: it is not a Unicode character");
    let report = split(r"(a\{98})v>-^!").faults("a", &message(13, "-98"));
    assert_eq!(
        markers(&report),
        [(r"\{98}", "this cell holds -98 by now"), ("!", "this prints it")]
    );
    split(r"\{55296}!").faults("", &message(9, "55296"));
    split(r"\{1114111}!+!").faults("\u{10FFFF}", &message(13, "1114112"));
    split(r"\{18446744073709551681}!").faults("", &message(24, "18446744073709551681"));
}

#[test]
fn input_inserts_a_normal_tape_before_the_cell() {
    split("(xy)v>?!>!^!").input("ab\ncd\n").prints("ab\nyxab\ny");
}

#[test]
fn input_drops_the_line_end() {
    split("(?!):").input("a\r\n\nλ\rb").prints("a\n\nλ\rb\n");
}

#[test]
fn input_that_is_not_utf8_passes_through() {
    split("(?!):").input(b"\xff\xc3(\xed\xb2\x80\0\n").prints(b"\xff\xc3(\xed\xb2\x80\0\n");
}

#[test]
fn the_end_of_input() {
    split("x!?!").prints("x");
    split("x!?!").eof(Eof::Empty).prints("x\n");
    split("x!?!").eof(Eof::Keep).prints("xx");
}
