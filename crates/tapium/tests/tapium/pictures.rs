use esorun_core::Status;
use esorun_core::machine::Field;
use insta::assert_snapshot;

use crate::{program, stack};

#[test]
fn cells_are_numbers_characters_and_strings() {
    assert_snapshot!(program("+72 > \"語\u{1b}\" > -3 > +10").picture(9), @r#"
    tape       72   "語\u{1b}"   -3  [10]  0   0   0   0   0   0   0   0   0   0  …
              'H'                     \n
               0    1            2   ^3    4   5   6   7   8   9   10  11  12  13
    "#);
}

#[test]
fn the_stack_calls_tuples_and_regions() {
    let case = stack("@inner ( + push )3 ; @outer > +5 {1 inner } ; +9 outer");
    assert_snapshot!(case.picture(14), @"
    tape      [7]  0   0   0   0   0   0   0   0   0   0   0   0   0   0   0   0  …
              ^0   1   2   3   4   5   6   7   8   9   10  11  12  13  14  15  16
    stack      6 7  (2 deep)
    calls      outer inner  (2 deep)
    tuples     ×2  (1 deep)
    regions   1 below this one, the father first
               9  [5]  0   0   0   0   0   0   0   0   0   0   0   0   0   0   0  …
    ");
}

#[test]
fn a_long_tape_is_shown_around_the_pointer() {
    assert_snapshot!(program("( + > )5000 <2500").picture(u64::MAX), @"
    tape      …  1     1     1     1     1    [1]    1     1     1     1     1    …
                 2495  2496  2497  2498  2499 ^2500  2501  2502  2503  2504  2505
    ");
}

#[test]
fn the_trace_has_five_fields() {
    let expected = [
        Field::number("pointer", 1),
        Field::number("cell", 2),
        Field::text("stack", "[2]"),
        Field::number("regions", 1),
        Field::number("calls", 0),
    ];
    assert_eq!(stack("{ > +2 push").after(4).machine().state(), expected);
}

#[test]
fn frames_are_the_calls_loops_and_tuples_around_the_next_instruction() {
    let run = program("@a ( + )2 ;\n+ { a ; }").after(5);
    let frames = run.machine().frames(9).into_iter().map(|frame| {
        let site = run.sources().locate(frame.site.unwrap()).unwrap();
        format!("{} {}:{}", frame.name, site.line, site.column)
    });
    assert_eq!(frames.collect::<Vec<_>>(), ["(tuple) 1:4", "a 2:5", "(loop) 2:3"]);
    assert_eq!(run.machine().frames(1).len(), 1);
}

#[test]
fn the_depth_is_the_number_of_frames_after_any_steps() {
    let case = program("@down { - ( down )2 } ; @flat + ; ( +4 down flat - )9");
    for stride in [1, 2, 7] {
        let mut run = case.after(0);
        let mut deepest = 0;
        while run.advance(stride) != Status::Ended {
            assert_eq!(run.machine().depth(), run.machine().frames(usize::MAX).len());
            deepest = deepest.max(run.machine().depth());
        }
        assert_eq!(deepest, 14);
    }
}
