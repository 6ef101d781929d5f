//! Each instruction of `pointer`.

use stape::Eof;

use crate::{assert_main, field, pointer};

#[test]
fn the_data_pointer_starts_backwards_from_the_staple() {
    pointer("COCO_b:a").prints("ab");
    assert_main(&pointer("abc"), 1, ["[abc]", "  \""]);
}

#[test]
fn leaving_or_unstapling_the_main_loop_ends_the_program() {
    pointer("_").takes_steps(1);
    pointer(":}").takes_steps(2);
}

#[test]
fn the_percent_sign_sets_the_speed() {
    pointer("%COCO_[Fold.]").prints("Fold.Fold.");
    assert_main(&pointer("%:::::3"), 1, ["[%:::::3]", "  \""]);
    assert_eq!(field(&pointer("%:x"), 1, "speed"), "-1");
    assert_eq!(field(&pointer("%:[-1x2]"), 1, "speed"), "-12");
}

#[test]
fn a_speed_has_no_bound_and_follows_the_length() {
    // 10^30 is 1 modulo 9, and 10 modulo 15.
    let case = pointer(&format!("::%{{:[1{}][abcde]:", "0".repeat(30)));
    assert_eq!([3, 4].map(|steps| field(&case, steps, "dp")), ["7", "2"]);
}

#[test]
fn each_loop_remembers_its_data_pointer_and_speed() {
    let case = pointer("[%_:2]H=");
    assert_eq!(["dp", "speed"].map(|name| field(&case, 7, name)), ["3", "2"]);
    assert_eq!(field(&case, 5, "speed"), "-1");
}

#[test]
fn a_copy_is_freshly_stapled_but_its_sub_loops_are_not() {
    // At speed 0, the sixth cell is entered, and then copied and pasted over itself.
    let case = pointer(":::%=[=_:[%_:3]]CV_");
    let pointers = |steps| {
        let picture = case.picture(steps);
        (picture.matches("]  speed 3").count(), picture.matches('\'').count())
    };
    assert_eq!([11, 13].map(pointers), [(1, 4), (1, 3)]);
}

#[test]
fn the_ampersand_reverses_both_pointers() {
    assert_main(&pointer("::&:::::"), 3, ["[::&:::::]", "  ^    '"]);
    assert_eq!(field(&pointer("::&:"), 3, "direction"), "-1");
}

#[test]
fn a_flip_outlasts_the_loop() {
    assert_main(&pointer("::=a[&_]bc"), 6, ["[::=a[a]bc]", "    ^   '"]);
}

#[test]
fn transposing_swaps_the_pointers() {
    assert_main(&pointer("::~:::::"), 3, ["[::~:::::]", "  '    ^"]);
}

#[test]
fn h_and_f_bring_the_pointers_together() {
    assert_main(&pointer("::H:::::"), 3, ["[::H:::::]", "  ' ^"]);
    assert_main(&pointer("::F:::::"), 3, ["[::F:::::]", "     ' ^"]);
}

#[test]
fn rolling_adds_to_both_indices() {
    assert_main(&pointer("@::::::2"), 1, ["[@::::::2]", "'   ^"]);
    assert_main(&pointer("@::::::-"), 1, ["[@::::::-]", " ^    '"]);
    assert_main(&pointer("@::::::x"), 1, ["[@::::::x]", "  ^    '"]);
    assert_main(&pointer("@::::::[100000000000000000001]"), 1, ["[@::::::[a]]", "'   ^"]);
}

#[test]
fn rolling_ignores_the_direction() {
    assert_main(&pointer("&2:::::@:"), 4, ["[&2:::::@:]", "     '   ^"]);
}

#[test]
fn l_waits_for_a_match_and_clears_the_buffer() {
    pointer("CLCO_akbcdk").prints("a");
    pointer("CLO_akbcdk").prints("");
}

#[test]
fn l_matches_loops_cell_by_cell() {
    pointer("CLCO_y[a[1]]n[a1]n[a[]b]n[a[2]]").prints("y");
    pointer("+LCO_y[7]n[07]n7:7").prints("y");
    pointer("#LCO_y[065]n[65]A").prints("y");
}

#[test]
fn l_waits_past_the_staple_until_the_pointers_meet() {
    let case = pointer("::HL_");
    assert_eq!(field(&case, 5, "operand"), "][");
    case.takes_steps(9);
    pointer("CLO_::k").prints("");
}

#[test]
fn l_waits_in_either_direction() {
    pointer("&_L:").takes_steps(6);
}

#[test]
fn read_takes_twice_the_operand_without_padding() {
    pointer("IO_1").input("abc").prints("ab");
    pointer("IO_9").input("abc").prints("abc");
    pointer("CIO_xk").input("abc").prints("k");
}

#[test]
fn a_read_of_nothing_ignores_eof() {
    for operand in ["0", "-", "[-5]"] {
        let case = pointer(&format!("CI_{operand}k")).eof(Eof::Stop);
        assert_eq!(field(&case, 2, "buffer"), "[]");
        case.takes_steps(3);
    }
}

#[test]
fn read_through_includes_its_last_character() {
    pointer("JO_,").input("a,b").prints("a,");
    pointer("JO_,").input("ab").prints("ab");
}

#[test]
fn read_through_a_loop_or_the_staple_takes_everything() {
    pointer("JO_[]").input(b"a\n\x04\xff").prints(b"a\n\x04\xff");
    pointer("HJO_").input("a:]").prints("a:]");
}

#[test]
fn a_read_at_the_end_follows_eof() {
    for instruction in ['I', 'J'] {
        let case = || pointer(&format!("C{instruction}O_1k"));
        assert_eq!(field(&case(), 2, "buffer"), "[]");
        case().eof(Eof::Keep).prints("k");
        case().eof(Eof::Stop).takes_steps(2);
    }
}

#[test]
fn write_leaves_sub_loops_out_and_needs_no_operand() {
    pointer("CO_[a[xy]b]").prints("ab");
    pointer("HCO_").prints("");
    pointer("kHCO_").prints("k");
}

#[test]
fn write_flat_expands_sub_loops() {
    pointer("CQQ_[a[x[y]][]b]").prints("axyb");
    pointer("CQ_k").prints("k");
}

#[test]
fn the_staple_cannot_be_copied_cut_or_overwritten() {
    for instruction in "CXV<>#M+*%@={".chars() {
        let case = pointer(&format!("C%{instruction}:2k"));
        assert_eq!(field(&case, 2, "operand"), "][");
        assert_main(&case, 3, [&format!("[C%{instruction}:2k]"), "  ' ^"]);
        assert_eq!(field(&case, 3, "buffer"), "k", "{instruction}");
    }
}

#[test]
fn cut_and_paste_may_hit_their_own_cell() {
    assert_main(&pointer("aXb"), 2, ["[a:b]", " ' ^"]);
    assert_main(&pointer("CVb"), 2, ["[Cbb]", " ' ^"]);
}

#[test]
fn the_number_sign_gives_a_code_or_tidies_a_loop() {
    for (operand, digits) in
        [("A", "065"), ("7", "055"), ("語", "35486"), ("[a0-0b7]", "-7"), ("[-]", "0")]
    {
        pointer(&format!("#O_{operand}")).prints(digits);
    }
    pointer("#O_[00123456789012345678901-]").prints("-123456789012345678901");
}

#[test]
fn m_takes_any_unicode_scalar_value() {
    pointer("MO_[233]").prints("é");
    pointer("MO_[1114111]").prints("\u{10FFFF}");
    for code in ["-", "[55296]", "[56575]", "[1114112]", "[4294967361]", "[99999999999999999999]"] {
        pointer(&format!("CMO_{code}k")).prints("k");
    }
}

#[test]
fn a_character_from_m_can_be_run() {
    pointer("MV::[95]").takes_steps(4);
}

#[test]
fn sums_and_products_are_not_padded() {
    pointer("C+O_34").prints("7");
    pointer("C+O_--").prints("-2");
    pointer("C*O_[12]-").prints("-12");
    pointer("C*O_[4294967296][4294967296]").prints("18446744073709551616");
}

#[test]
fn a_buffer_that_is_no_integer_counts_as_zero() {
    pointer("C+O_5x").prints("5");
    pointer("C*O_5x").prints("0");
    pointer("*O_5").prints("0");
}

#[test]
fn a_number_follows_changes_to_its_loop() {
    // A speed of 10 is none in a loop of ten cells. Entering the number cuts its last digit.
    pointer(":::%=[X_10]+O_").prints("1");
}

#[test]
fn stapling_swallows_instruction_and_operand() {
    assert_main(&pointer("a<bcde"), 2, ["[a[a]e]", " '^"]);
    assert_main(&pointer("abcd<e"), 5, ["[a[a]e]", " '^"]);
    assert_eq!(field(&pointer("a<bcde"), 2, "buffer"), "d");
}

#[test]
fn stapling_its_own_cell_makes_an_empty_loop() {
    assert_main(&pointer("a<b"), 2, ["[a[]b]", " '^"]);
    assert_eq!(field(&pointer("a<b"), 2, "buffer"), "<");
}

#[test]
fn stapling_can_enter() {
    pointer(":>OCO_zk_").prints("k_");
}

#[test]
fn unstapling_adds_holes_at_each_end() {
    assert_main(&pointer("{:[ab]"), 1, ["[{::ab:]", "  \""]);
    assert_main(&pointer("[ab]:{"), 3, ["[:ab::{]", "\""]);
    assert_main(&pointer("=::[a}b]"), 3, ["[=:::a}b:]", "   '   ^"]);
}

#[test]
fn a_sum_can_be_entered_and_unstapled() {
    let source = |instruction| format!("+%V{instruction}:0[12]");
    assert_main(&pointer(&source('{')), 4, ["[+%V{::12:[a]]", "     ^'"]);
    assert_eq!(field(&pointer(&source('=')), 4, "operand"), "2");
}
