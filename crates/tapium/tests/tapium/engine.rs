//! Programs that end only because they are optimised, and faults in optimised code.

use std::time::Duration;

use esorun_core::machine::Field;
use esorun_core::{Eof, Jit, Limit, Options, Run, Source, Status, Stepping};
use esorun_testkit::Case;
use esorun_testkit::properties::{Trial, check_optimised_warnings};
use tapium::Tapium;

use crate::stack;

const LEFT: &str = "the pointer moved left of cell 0";

/// With and without counting steps, in each engine that this build has.
fn each_way(source: &str) -> Vec<Case> {
    let engines: &[_] = if cfg!(all(feature = "jit", target_arch = "x86_64")) {
        &[Jit::Never, Jit::Always]
    } else {
        &[Jit::Never]
    };
    let ways = engines.iter().flat_map(|&jit| [(jit, Stepping::Counted), (jit, Stepping::Free)]);
    ways.map(|way| stack(source).with(|it| (it.jit, it.stepping) = way)).collect()
}

#[track_caller]
fn prints(source: &str, output: &str) {
    each_way(source).into_iter().for_each(|case| case.prints(output));
}

#[track_caller]
fn leaves_the_tape(source: &str, output: &str, column: usize) {
    for case in each_way(source) {
        case.faults(output, &format!("1:{column}: {LEFT}"));
    }
}

#[test]
fn clear_copy_and_multiply_loops_are_solved() {
    prints("+1000000000000 [-] .#", "0");
    prints("+1000000000000 [->+>+3<2] > .# > .#", "10000000000003000000000000");
}

#[test]
fn a_solved_loop_wraps_as_its_passes_would() {
    prints("- [->+<] > .#", "-1");
    prints("+ [-3>+<] > .#", "-6148914691236517205");
}

#[test]
fn counted_tuples_are_multiplied_out() {
    prints("( + > +2 < )1000000000000 .# > .#", "10000000000002000000000000");
}

#[test]
fn small_macros_are_inlined() {
    prints("@up > +2 < ; @twice up up ; +1000000000000 [ twice - ] > .#", "4000000000000");
}

#[test]
fn the_steps_of_solved_code_are_counted() {
    let steps = stack("@a + ; +1000000000000 [->a<] (+)1000000000000").outcome().steps;
    assert_eq!(steps, 3 + 7 * 1_000_000_000_000 + 1 + 2 * 1_000_000_000_000);
}

#[test]
fn steps_are_exact_to_64_bits_and_then_saturate() {
    let steps = |source| stack(source).outcome().steps;
    assert_eq!(steps("+4000000000000000000[-]"), 8_000_000_000_000_000_002);
    assert_eq!(steps("+9000000000000000000[-]"), 18_000_000_000_000_000_002);
    assert_eq!(steps("(+)9000000000000000000"), 18_000_000_000_000_000_001);
    assert_eq!(steps("-[-]"), u64::MAX);
    assert_eq!(steps("(-[-] +)1000"), u64::MAX);
}

#[test]
fn a_run_with_more_steps_than_can_be_counted_meets_the_time_limit() {
    let source = "(+>)70 <70 [(+)100000000000000000 -100000000000000000 >] +[]";
    let timeout = Some(Duration::from_millis(200));
    stack(source).with(|options| options.timeout = timeout).reaches(Limit::Time, "");
}

#[test]
fn a_step_limit_stops_solved_code_at_the_exact_step() {
    // Two steps lead into the loop, and each pass takes five.
    for (max_steps, counter) in
        [(10_000_000_002, 998_000_000_000_i64), (10_000_000_003, 997_999_999_999)]
    {
        let mut options = Options::default();
        options.max_steps = Some(max_steps);
        let source = Source::new("program", "+1000000000000 [->+<]");
        let mut run = Run::load(&Tapium, source, &options).unwrap();
        while run.advance(1 << 20) == Status::Running {}
        assert_eq!(run.steps(), max_steps);
        assert_eq!(run.machine().state()[1], Field::number("cell", counter));
    }
}

#[test]
fn a_loop_that_counts_two_cells_down_skips_its_passes() {
    // Division: the quotient is in cell 3, and the remainder in cell 2.
    let divide = "[->-[>+>2]>[+[-<+>]>+>2]<5]";
    prints(&format!("+7000000000005 > +1000000000000 < {divide} >3 .# < .#"), "75");
}

#[test]
fn a_division_takes_a_few_passes_however_great_its_quotient() {
    let divide = "[->-[>+>2]>[+[-<+>]>+>2]<5]";
    let source = format!("+7000000000000005 > +7 < {divide} >3 .# < .#");
    let uncounted =
        each_way(&source).into_iter().map(|it| it.with(|it| it.stepping = Stepping::Free));
    uncounted.for_each(|case| case.prints("10000000000000005"));
}

#[test]
fn nested_tests_of_one_cell_stop_at_the_right_level() {
    let least = "[->+<[->+<[->+<[->+<[[-]>2+<2]]]]]";
    // For -1 to 7: the levels that were entered, and whether the innermost was.
    let line = "41 00 10 20 30 40 41 41 41".replace(' ', "");
    let source = format!("( [-] - ( push > pop {least} > .# [-] > .# [-] <3 + )9 )40");
    prints(&source, &line.repeat(40));
}

#[test]
fn embedded_functions_and_the_stack_are_solved_too() {
    prints("+3 push -3 +1000000000000 [ > add < - ] > .#", "3000000000000");
    prints("+1000000000000 push > (+2)$ .#", "2000000000000");
}

#[test]
fn a_fault_in_an_inlined_macro_names_its_calls() {
    let source = "@inner > peek div < ; @outer push inner pop ; +99 ( outer - )200";
    let failure = |way| stack(source).with(|it| it.stepping = way).outcome().result.unwrap_err();
    assert_eq!(failure(Stepping::Free), failure(Stepping::Single));
}

#[test]
fn a_macro_can_be_redefined_again_and_again() {
    prints("@a + ; ( (a)40 @a +2 ; (a)40 @a + ; )50 .#", "6000");
}

#[test]
fn a_fault_keeps_its_place_in_every_form() {
    leaves_the_tape("+ > + > + <3 >3 +", "", 11);
    leaves_the_tape("+5 .# [- <+> ]", "5", 10);
    leaves_the_tape("(+>)99 < [ < ]", "", 12);
    leaves_the_tape(">5 ( + < )9", "", 8);
    leaves_the_tape("@a + <2 >2 ; > + + a", "", 6);
}

#[test]
fn a_skipped_loop_cannot_fault() {
    prints("[- <+> ] + .#", "1");
    prints("( < )0 + .#", "1");
}

#[test]
fn a_loop_that_would_leave_the_tape_can_be_skipped_again_and_again() {
    prints("> +50000 [ >2 [-<9+>9] + < + > - <2 - ] > .#", "50000");
}

#[test]
fn a_region_is_copied_out_wherever_its_father_stands() {
    let copy = "{0 + > [>] +2 > +3 <2 }3 .# > .# > .# > .#";
    prints(&format!("( {copy} >11 )40"), &"1230".repeat(40));
    prints("(+>)9 <9 ( {2 > [>] }3 .# > .# > .# > .# <3 + > + > + <2 )40", &"0001".repeat(40));
}

#[test]
fn a_region_has_neither_its_fathers_items_nor_an_earlier_regions_cells() {
    prints("( {0 >7 .# [>] +5 }0 )40", &"0".repeat(40));
    for case in each_way("( + push {1 -40 [ push > ] pop }0 )40") {
        assert!(case.outcome().result.unwrap_err().to_string().contains("empty"));
    }
}

#[test]
fn integers_and_strings_are_read_and_written_in_every_form() {
    let input = "7 -12\n+3 007 9223372036854775807 -9223372036854775808 ".repeat(10);
    let long = "x".repeat(5000);
    let line = |number| format!("{number}, {long}");
    let numbers = [7, -12, 3, 7, i64::MAX, i64::MIN];
    for case in each_way(&format!("( ,# .% \", \" .% \"{long}\" .% )60")) {
        case.input(&input).prints(numbers.map(line).concat().repeat(10));
    }
}

#[test]
fn integers_of_every_length_are_read_and_written() {
    let near_powers = (0..19).flat_map(|power| [-1, 0, 1].map(|by| 10_i64.pow(power) + by));
    let numbers: Vec<_> = near_powers.chain([43_210, 7_654_321, 87_654_321, -5]).collect();
    for separator in [" ", "\n", "\t", " \r\n"] {
        let input: String = numbers.iter().map(|number| format!("{number}{separator}")).collect();
        let output: String = numbers.iter().map(|number| format!("{number},")).collect();
        for case in each_way(&format!("( ,# .# \",\" .% ){}", numbers.len() * 3)) {
            case.input(input.repeat(3)).prints(output.repeat(3));
        }
    }
}

#[test]
fn a_number_ends_at_any_byte_that_is_not_a_digit() {
    let ends = (0..=u8::MAX).filter(|byte| !byte.is_ascii_digit());
    let input: Vec<_> = ends.clone().flat_map(|byte| [b'4', b'2', byte]).collect();
    let output: String = ends.clone().map(|byte| format!("42{byte}")).collect();
    for case in each_way(&format!("( ,# .# , .# ){}", ends.count())) {
        case.input(&input).prints(&output);
    }
}

#[test]
fn literals_of_every_length_are_written_in_order() {
    for literal in (0..12).map(|len| "語".to_owned() + &"abcdefghijk"[..len]) {
        let expected: String =
            (b'A'..=b'Z').map(|byte| format!("{literal}{}{literal}", byte as char)).collect();
        prints(&format!("+65 ( > \"{literal}\" .% < . > .% < + )26"), &expected);
    }
}

#[test]
fn every_form_gives_the_same_warnings() {
    let trial = Trial { input: Vec::new(), eof: Eof::Empty, cuts: Vec::new() };
    for (source, lint) in [
        ("+50 [ push > pop -5 [->+<] < - ]", "missed-zero"),
        ("\"a\" -99 ( + push > \"b\" eq pop < )99", "address-as-number"),
        ("@a . ;", "nothing-called"),
    ] {
        let warnings = check_optimised_warnings(&Tapium, Some("stack"), source, &trial);
        assert_eq!(Vec::from_iter(warnings.iter().map(|it| it.code)), [Some(lint)], "{source}");
    }
}
