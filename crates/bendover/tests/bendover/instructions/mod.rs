//! What each instruction does.

mod flatteners;
mod subroutines;

use bendover::Eof;

use crate::{blank, program};

#[test]
fn the_pointer_stops_at_the_anchor() {
    program("a\n<<>o").prints("1");
}

#[test]
fn the_anchor_is_a_cell_like_any_other() {
    blank("i@>o<$o/o", &["ab"]).prints("abab");
}

#[test]
fn clone_pushes_the_band_out_and_stays_on_the_inner_cell() {
    program("a\n>@co>o>o").prints("11a\n");
}

#[test]
fn a_clone_is_a_value_of_its_own() {
    let long = "more than a few bytes";
    blank("i@>>i<LL+LL<o>o", &[long, "!"]).prints(format!("{long}!{long}"));
    blank("i@$>>o", &[long]).prints(long);
}

#[test]
fn split_gives_the_first_character_and_the_rest() {
    program("abc\n>>$o>o").prints("abc\n");
    blank("i$o>co", &["a"]).prints("a0");
    blank("i$o>$o>$o>co", &["é語🙂"]).prints("é語🙂0");
    blank("i$>$>o<o<o", &["語é and more"]).prints(" and moreé語");
}

#[test]
fn split_gives_the_negation_and_the_reciprocal() {
    let split = |number, parts| blank("ic$o>o", &[number]).prints(parts);
    split("4", "-41/4");
    split("1", "-11");
    split("2/3", "-2/33/2");
    split("1/5", "-1/55");
    split("2147483648", "-21474836481/2147483648");
    split("1/99999999999999999999", "-1/9999999999999999999999999999999999999999");
    blank("ic$$o>o", &["2/3"]).prints("2/3-3/2");
    blank("ic$$o>o", &["2147483648/3"]).prints("2147483648/3-3/2147483648");
    blank("ic$$o", &["9223372036854775808"]).prints("9223372036854775808");
}

#[test]
fn split_makes_two_of_an_empty_cell() {
    program("a\n$co>co>o").prints("001");
}

#[test]
fn snip_pulls_the_band_in() {
    program("a\n>/o/co").prints("a\n0");
    program("a\n/o").prints("1");
}

#[test]
fn convert_reads_the_longest_numeral_at_the_start() {
    for (text, number) in [
        ("12abc", "12"),
        ("007", "7"),
        ("2.50", "5/2"),
        ("6/4", "3/2"),
        ("6/3", "2"),
        ("12.", "12"),
        ("12/", "12"),
        ("12/0", "12"),
        ("12/00x", "12"),
        ("12/05", "12/5"),
        ("1.5/2", "3/2"),
        ("1/2.5", "1/2"),
        ("1e3", "1"),
        ("123456789012345678901234567890", "123456789012345678901234567890"),
        ("0.00000000000000000001", "1/100000000000000000000"),
    ] {
        blank("ico", &[text]).prints(number);
    }
}

#[test]
fn convert_makes_empty_of_zero_and_of_all_else() {
    for text in ["0", "0/5", "0.0", "-5", "+5", " 5", ".5", "/5", "abc", "٣"] {
        blank("icco", &[text]).prints("0");
    }
}

#[test]
fn convert_spells_numbers_and_zero() {
    blank("c$o", &[]).prints("0");
    blank("ic$c$o>o", &["5/2"]).prints("-5/2");
    blank("icc$>o", &["123456789"]).prints("23456789");
}

#[test]
fn input_overwrites_the_cell_with_a_line() {
    program("\n>io>ioio").input("one\r\ntwo\nlast").prints("onetwolast");
    program("\n>ico").input("\n").prints("0");
}

#[test]
fn the_end_of_input_follows_the_option() {
    program("\n>ico").prints("0");
    program("\n>ico").eof(Eof::Keep).prints("1");
    program("\n>oio").eof(Eof::Stop).prints("1");
}

#[test]
fn bytes_that_are_not_utf8_pass_through() {
    program("\ni$o>$o>o").input(b"\xFF\xC3a\x80").prints(b"\xFF\xC3a\x80");
}

#[test]
fn output_writes_nothing_for_an_empty_cell() {
    program("a\no").prints("");
}

#[test]
fn exit_ends_the_program_and_writes_nothing() {
    program("\n>oeo").prints("1");
}

/// Writes `a` to `f` in cells 0 to 5, runs `edits` from the anchor, sums, and writes the cells
/// with a `0` for each ε.
#[track_caller]
fn sums_after(edits: &str, cells: &str) {
    let listing = "o@c>/<o/".repeat(cells.split(' ').count());
    let expected: String = cells.split(' ').map(|cell| cell.replace('ε', "0")).collect();
    let code = format!("i>i>i>i>i>i<<<<< {edits} + <<<<<<<< {listing}");
    blank(&code, &["a", "b", "c", "d", "e", "f"]).prints(expected);
}

#[test]
fn bends_add_up_modulo_four() {
    sums_after(">>LL", "ae bd c ε ε f");
    sums_after(">>RR", "ae bd c ε ε f");
    sums_after(">>LLLL", "a b c d e f");
    sums_after(">>LR", "a b c d e f");
    sums_after(">R>LLL>R", "ae b c d ε f");
    sums_after(">L>R>L", "a b c d e f");
}

#[test]
fn the_anchor_is_no_pivot() {
    sums_after("LL@", "a a b c d");
}

#[test]
fn clone_and_split_give_the_bend_to_the_outer_cell() {
    sums_after(">>LL@", "af be cd c ε ε ε");
    sums_after(">>LL$", "af be cd ε ε ε ε");
    sums_after(">>LL<@", "af be bd c ε ε ε");
}

#[test]
fn snip_adds_the_bend_to_the_cell_before() {
    sums_after(">>LL/", "ad b ε e f");
    sums_after(">>L>L/", "af be c ε ε");
    sums_after(">>>LL<</", "af ce d ε ε");
}

#[test]
fn a_bend_that_lands_on_the_anchor_is_dropped() {
    sums_after(">LL/@", "a c c d e");
    sums_after(">LL</@", "b b c d e");
}
