//! The picture, and what a trace and the debugger ask.

use esorun_core::machine::Field;
use esorun_core::view::Window;
use esorun_testkit::Case;
use insta::assert_snapshot;

use crate::{mirror, pointer};

#[test]
fn mirror_shows_the_operand_and_the_0_pointer() {
    assert_snapshot!(mirror("=[C@+:[a[bc]]:[][07]]").picture(3), @r"
    main      [=[a]]
     a        [C@+:[b]:[][d]]
                *^     '
      b       [a[c]]
       c      [bc]
      d       [07]
              ^ instruction at 3  * operand at 2  ' 0 pointer at 7
    buffer    [07]
    ");
}

#[test]
fn pointer_shows_each_loop_with_its_speed() {
    assert_snapshot!(pointer("=::[%_\\[語\\\n3]").picture(3), @r"
    main      [=::[a]]
              ^  '
     a        [%_\[語\n3]  speed 3
                '
              ^ instruction at 0, going right  ' data at 3, speed -1
    buffer    empty
    ");
}

#[test]
fn long_loops_are_shown_around_their_pointers() {
    let source = format!("{}[far]{}[near]", "ab".repeat(500), "cd".repeat(500));
    assert_snapshot!(pointer(&source).picture(1), @r"
    main      [abababababababababababababababab…cdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcd[a]]
                ^                                                              '
     a        [near]
              ^ instruction at 2, going right  ' data at 2001, speed -1
    buffer    empty
    ");
}

#[test]
fn a_small_pane_keeps_the_current_loop_and_its_operand() {
    let source = format!("{}[a][b][c]:[operand]{}", "=[".repeat(30), "]".repeat(30));
    let view = pointer(&source).after(30).machine().view(Window { columns: 78, rows: 8 });
    assert_snapshot!(view, @r"
    main      … 29 loops further out
     a        [=[b]]
                '
      b       [[…][…][…]:[c]]
               ^         '
       c      [operand]
              ^ instruction at 1, going right  ' data at 5, speed -1
    buffer    empty
    ");
}

#[test]
fn the_position_follows_cells_that_move() {
    // The copy of `_` is pasted in cell 5, and unstapling moves it.
    let case = pointer("CV{\n[k]:_");
    let seen = (0..7).map(|steps| {
        let run = case.after(steps);
        let place = run.machine().position().and_then(|span| run.sources().locate(span));
        let place = place.map_or("-".to_owned(), |at| format!("{}:{}", at.line, at.column));
        format!("{} {place}", run.machine().instruction())
    });
    let seen: Vec<String> = seen.collect();
    assert_eq!(seen, ["C 1:1", "V 1:2", "{ 1:3", ": -", "k 2:2", ": -", "_ 2:5"]);
}

#[test]
fn a_staple_is_at_its_closing_bracket() {
    let run = pointer("=[ab]").after(3);
    let place = run.machine().position().and_then(|span| run.sources().locate(span));
    assert_eq!((run.machine().instruction(), place.map(|at| at.column)), ("][".into(), Some(5)));
}

#[test]
fn each_edition_has_its_fields() {
    let names = |case: Case| -> Vec<&str> {
        case.after(0).machine().state().iter().map(|field| field.name).collect()
    };
    assert_eq!(names(mirror("")), ["depth", "ip", "zero", "operand", "buffer"]);
    assert_eq!(
        names(pointer("")),
        ["depth", "ip", "direction", "dp", "speed", "operand", "buffer"]
    );
}

#[test]
fn the_last_step_names_the_operand_that_it_used() {
    let mut run = pointer("2 1HI*O_").input("21").after(5);
    assert_eq!(run.machine().instruction(), "*");
    run.advance(1);
    assert_eq!(run.machine().last_step(), [Field::text("used", " ")]);
    assert!(run.machine().state().contains(&Field::text("operand", "2")));
}

#[test]
fn each_entered_loop_is_a_frame_with_the_instruction_that_entered_it() {
    let run = pointer("=[:>abc:d]").after(3);
    let frames = |most| -> Vec<(String, Option<usize>)> {
        let column = |site| run.sources().locate(site).map(|at| at.column);
        let frames = run.machine().frames(most).into_iter();
        frames.map(|frame| (frame.name, frame.site.and_then(column))).collect()
    };
    assert_eq!(run.machine().depth(), 2);
    assert_eq!(frames(9), [("[abc]".to_owned(), Some(4)), ("[:[]d]".to_owned(), Some(1))]);
    assert_eq!(frames(1).len(), 1);
}
