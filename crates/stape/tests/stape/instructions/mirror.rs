//! Each instruction of `mirror`.

use stape::{Eof, Limit};

use crate::{assert_main, field, mirror};

#[test]
fn the_operand_is_the_mirror_cell() {
    mirror("CO}[Paper jam!]").prints("Paper jam!");
    mirror("COCO}b:a").prints("ab");
}

#[test]
fn a_step_is_one_move_over_any_cell() {
    mirror("x[]:}").takes_steps(4);
    mirror("CO:1").max_steps(12).reaches(Limit::Steps, "111");
    mirror("").max_steps(100).reaches(Limit::Steps, "");
}

#[test]
fn the_later_instructions_are_nops() {
    mirror("C%&~LHFJQM*O}1111111111x").input("in").prints("x");
}

#[test]
fn leaving_or_unstapling_the_main_loop_ends_the_program() {
    mirror("_CO:").takes_steps(1);
    mirror("}CO:").takes_steps(1);
}

#[test]
fn the_at_sign_moves_the_0_pointer() {
    mirror("@CO}ab").prints("O");
    assert_main(&mirror("@:::::"), 1, ["[@:::::]", "  ^*  '"]);
}

#[test]
fn the_at_sign_may_go_on_the_staple() {
    let case = mirror(":@@:::");
    assert_eq!([2, 3].map(|steps| field(&case, steps, "zero")), ["5", "0"]);
}

#[test]
fn nothing_runs_on_the_0_pointer() {
    mirror("::@C:}O}").prints("}");
}

#[test]
fn an_instruction_for_any_cell_fails_on_the_staple() {
    // After `@`, the image of cell 5 is the staple.
    for instruction in "CXVIO<>#+={".chars() {
        let case = mirror(&format!("C@::{instruction}::x")).input("in");
        assert_eq!(field(&case, 4, "operand"), "][");
        assert_main(&case, 5, [&format!("[C@::{instruction}::x]"), "      ^'*"]);
        assert_eq!(field(&case, 5, "buffer"), "x", "{instruction}");
    }
}

#[test]
fn cut_leaves_holes() {
    assert_main(&mirror("X:ab"), 1, ["[X:a:]", "' ^*"]);
    mirror("XO}[ab]").prints("ab");
}

#[test]
fn paste_writes_a_cell_that_then_runs() {
    mirror(":XVCkxO}").prints("k");
}

#[test]
fn paste_clears_the_buffer_and_may_overwrite_a_loop() {
    assert_main(&mirror("CVV:ab[cd]x"), 3, ["[CVV:abxx]", "'   ^*"]);
}

#[test]
fn write_clears_the_buffer_and_shows_a_sub_loop_as_staples() {
    mirror("COO}:a").prints("a");
    mirror("CO}[a[xy]bc]").prints("a[]bc");
}

#[test]
fn the_number_sign_gives_an_even_count_of_at_least_four_digits() {
    for (c, code) in [('A', "0065"), ('7', "0055"), ('語', "035486"), ('📎', "128206")] {
        mirror(&format!("#O}}{c}")).prints(code);
    }
    mirror("#O}[ab]").prints("");
}

#[test]
fn a_sum_has_the_shortest_even_count_of_cells() {
    for (operands, sum) in [
        ("34", "07"),
        ("00", "00"),
        ("1[99]", "0100"),
        ("[-9]4", "-5"),
        ("[-9][-3]", "-012"),
        ("[0012][]", "12"),
    ] {
        mirror(&format!("C+O}}{operands}")).prints(sum);
    }
}

#[test]
fn sums_have_no_bound() {
    mirror("C+O}1[09223372036854775807]").prints("09223372036854775808");
    mirror("C+O}[-1][-9223372036854775807]").prints("-9223372036854775808");
    mirror("C+O}[-1][-9223372036854775808]").prints("-9223372036854775809");
    mirror("C+O}[-1][-99999999999999999999x]").prints("-100000000000000000000");
    mirror("C+O}[-1][-100000000000000000000]").prints("-100000000000000000001");
    mirror("C+O}1[-100000000000000000000]").prints("-099999999999999999999");
}

#[test]
fn a_loop_is_its_own_digits_and_minus_signs() {
    mirror("+O}[-4-2]").prints("42");
    mirror("+O}[4[-9]x2-:]").prints("-042");
}

#[test]
fn adding_needs_an_integer_operand_and_takes_any_other_buffer_as_zero() {
    mirror("C+O}x5").prints("5");
    mirror("C+O}-5").prints("5");
    mirror("C+O}5x").prints("05");
    mirror("C+O}5-").prints("05");
}

#[test]
fn read_takes_one_character_on_a_non_integer() {
    mirror("IO}x").input("éa").prints("é");
    mirror("IO}-").input("abc").prints("a");
}

#[test]
fn read_takes_twice_the_operand_and_pads() {
    mirror("IO}2").input("abcdefg").prints("abcd");
    mirror("IO}9").input("a[c").prints("a[c:");
    mirror("IO}[99999999999999999999]").input("ab\u{4}\n").prints("ab\u{4}\n");
}

#[test]
fn a_negative_read_stops_at_eot_or_the_end() {
    mirror("IO}[-1]").input("abc").prints("abc:");
    mirror("IOIO}[-1]:[-2]").input("a\u{4}bc").prints("a:bc");
    mirror("IO}[-1]").input(b"\xff\xfe").prints(b"\xff\xfe");
}

#[test]
fn a_read_at_the_end_follows_eof() {
    for (operand, empty) in [("x", ""), ("1", "[]"), ("[-1]", "[]")] {
        let case = || mirror(&format!("CIO}}{operand}k"));
        assert_eq!(field(&case(), 2, "buffer"), empty);
        case().eof(Eof::Keep).prints("k");
        case().eof(Eof::Stop).takes_steps(2);
    }
}

#[test]
fn a_read_of_nothing_ignores_eof() {
    for &eof in Eof::ALL {
        let case = mirror("CIO}0k").eof(eof);
        assert_eq!(field(&case, 2, "buffer"), "[]");
        case.takes_steps(4);
    }
}

#[test]
fn leaving_comes_back_on_the_loop() {
    mirror(":=[CO_z]}").prints("z");
    assert_main(&mirror("::=[_:]bc"), 4, ["[::=[a]bc]", "' *    ^"]);
}

#[test]
fn entering_keeps_the_0_pointer() {
    let case = mirror("=[@_::]");
    assert_eq!([1, 5].map(|steps| field(&case, steps, "zero")), ["0", "4"]);
}

#[test]
fn stapling_keeps_the_instruction_and_copies_the_operand() {
    mirror("::<CO_zkO}").prints("k");
    assert_main(&mirror(":<abcd"), 2, ["[:<[a]d]", "' *^"]);
    assert_main(&mirror("abcd<:"), 5, ["[a[a]<:]", "'*    ^"]);
    assert_main(&mirror("<x"), 1, ["[<[]]", "'*^"]);
}

#[test]
fn stapling_can_enter() {
    mirror("::>CO_zkO}").prints("z");
}

#[test]
fn stapling_fails_around_the_0_pointer() {
    let case = mirror("::::@<::::::");
    assert_main(&case, 6, ["[::::@<::::::]", "       ^'*"]);
    assert_eq!(field(&case, 6, "buffer"), "");
}

#[test]
fn unstapling_adds_holes_at_the_end() {
    mirror(":{[COab]}").prints("b");
    assert_main(&mirror("{[ab]"), 1, ["[{ab:]", "' ^*"]);
    assert_main(&mirror("[ab]{"), 2, ["[ab:{]", "\""]);
    assert_main(&mirror("{::x"), 1, ["[{::x]", "' ^*"]);
}

#[test]
fn unstapling_the_current_loop_goes_on_from_the_same_cell() {
    mirror(":=[:}CO]}").prints("}");
    assert_main(&mirror("=[a}bc]"), 3, ["[=a}bc:]", "'  *^"]);
}
