use esorun_core::machine::Field;
use esorun_core::view::Window;
use insta::assert_snapshot;

use crate::{shared, split};

const PANE: Window = Window { columns: 78, rows: 8 };

#[test]
fn the_start() {
    assert_snapshot!(split("[Hi there]!").picture(0), @r"
    main      [Hi there]!
              ◆
    cell      [Hi there] = a normal tape of 8 cells
              ▲ instruction pointer  ● memory pointer  ◆ both  △○◇ not in use
    ");
}

#[test]
fn the_running_tape_and_the_memory_tape_in_two_branches() {
    assert_snapshot!(split("[(>v>v+)[a[語b]]]v:").picture(8), @r"
    main      [(>v>v+)[a[誟b…]v: · finished
              ◇
              └ [(>v>v+)[a[誟b]]]
                 △      ○
    running     └ (>v>v+)
                   ▲
                └ [a[誟b]]
                   △○
    memory        └ [誟b]
                     ●
    cell      誟 = 35487
              ▲ instruction pointer  ● memory pointer  ◆ both  △○◇ not in use
    ");
}

#[test]
fn shared_pointers() {
    assert_snapshot!(shared("[(v>!)]:").picture(3), @r"
    main      [(v>!)]: · finished
              ◇
              └ [(v>!)]
                 ◇
    both        └ (v>!)
                    ◆
    cell      > = 62
              ▲ instruction pointer  ● memory pointer  ◆ both  ◇ not in use
    ");
}

#[test]
fn finished_and_empty_tapes() {
    assert_snapshot!(split("[()v:]:").picture(10), @r"
    main      [()v:]: · finished
              ◇
    memory    └ [()v:] · finished
                 ●
    running     └ ( )
                   ▲
    cell      () = a cyclic tape of 0 cells
              ▲ instruction pointer  ● memory pointer  ◆ both  △○◇ not in use
    ");
}

#[test]
fn values_are_shown_as_they_could_be_written() {
    let source = r"(\s\n\[\{-3}\{27}\{769}é[a b]\{1000000000000000000000000000000000000000000})v<";
    assert_snapshot!(split(source).picture(3), @r"
    main      ( \n\[\{-3}…)v<
              ◇
    memory    └ (\s\n\[\{-3}\{27}\{769}é[a b]\{≈1.0000e42})
                 △                           ●
    cell      \{≈1.0000e42} = ≈1.0000e42
              ▲ instruction pointer  ● memory pointer  ◆ both  △○◇ not in use
    ");
}

#[test]
fn a_long_tape_is_shown_around_both_pointers() {
    let source = format!("[{}]{}", "abc".repeat(1000), ".".repeat(5000));
    assert_snapshot!(split(&source).picture(2500), @r"
    main      [abcabcabcabca…].................…...................................…
              ●                                                  ▲
    cell      [abcabcabcabcabcabcabcabcabcabcabcabca…] = a normal tape of 3000 cells
              ▲ instruction pointer  ● memory pointer  ◆ both  △○◇ not in use
    ");
}

#[test]
fn a_small_pane_leaves_out_the_tapes_between() {
    let run = split("[[[(>vvv.)[[[x]]]]]]vvv:").after(9);
    assert_snapshot!(run.machine().view(PANE), @r"
    main      [[[(>vvv.)[[[x…]vvv: · finished
              ◇
    running   ⋱ (>vvv.)
                 ○   ▲
    memory    ⋱ [x]
                 ●
    cell      x = 120
              ▲ instruction pointer  ● memory pointer  ◆ both  △○◇ not in use
    ");
    assert_snapshot!(run.machine().view(Window::default()), @r"
    main      [[[(>vvv.)[[[x…]vvv: · finished
              ◇
              └ [[[(>vvv.)[[[x]…]]
                 ◇
                └ [[(>vvv.)[[[x]]]]]
                   ◇
                  └ [(>vvv.)[[[x]]]]
                     △      ○
    running         └ (>vvv.)
                       ○   ▲
                    └ [[[x]]]
                       ◇
                      └ [[x]]
                         ◇
    memory              └ [x]
                           ●
    cell      x = 120
              ▲ instruction pointer  ● memory pointer  ◆ both  △○◇ not in use
    ");
}

#[test]
fn the_fields_of_a_trace() {
    let run = split("[a[bc]]v>-[!]").after(4);
    let cell = Field::text("cell", r"[\{-98}\{-99}]");
    let numbers = [("ip", 4), ("depth", 1), ("mp", 1)].map(|(name, n)| Field::number(name, n));
    assert_eq!(run.machine().state(), [&numbers[..], &[cell]].concat());
    assert_eq!(run.machine().instruction(), "[!]");
}

#[test]
fn the_position_follows_a_cell_that_has_moved() {
    let position = |source, steps| {
        let run = split(source).input("!").after(steps);
        let location = run.sources().locate(run.machine().position()?)?;
        Some((location.line, location.column))
    };
    assert_eq!(position("[\n  [!]]@>%:", 5), Some((2, 4)));
    assert_eq!(position("a>():", 4), None);
    assert_eq!(position("a()>:", 4), Some((1, 2)));
    assert_eq!(position("?:", 2), None);
}

#[test]
fn a_tape_inside_a_negated_one_is_shown_negated() {
    assert_snapshot!(split("[[a]]vv^^-vv").picture(8), @r"
    main      [[\{-97}]]vv^^-vv
              ◇
              └ [[\{-97}]]
                 ◇
    memory      └ [\{-97}]
                   ●
    cell      \{-97} = -97
              ▲ instruction pointer  ● memory pointer  ◆ both  △○◇ not in use
    ");
}

#[test]
fn the_frames_are_the_tapes_around_the_next_instruction() {
    let run = split("[\n(ab)]v:").after(3);
    let frames = run.machine().frames(9).into_iter().map(|frame| {
        let line = frame.site.and_then(|site| run.sources().locate(site)).map(|at| at.line);
        (frame.name, line)
    });
    assert_eq!(Vec::from_iter(frames), [("(ab)".into(), Some(2)), ("[(ab)]".into(), Some(1))]);
    assert_eq!((run.machine().depth(), run.machine().frames(1).len()), (2, 1));
}

#[test]
fn the_frames_are_the_running_tape_and_those_around_it() {
    let names = |steps| {
        let frames = split("([>!<]av:^;):").after(steps).machine().frames(usize::MAX);
        Vec::from_iter(frames.into_iter().map(|frame| frame.name))
    };
    assert_eq!(names(1), [""; 0]);
    assert_eq!(names(6), ["[>!<]", "([>!<]av:^;)"]);
    assert_eq!(names(9), ["([>!<]av:^;)"]);
}
