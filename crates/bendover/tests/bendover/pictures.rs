//! The picture, and `d`.

use esorun_core::view::Window;
use esorun_testkit::Case;
use insta::assert_snapshot;

use crate::{blank, program};

const END: u64 = u64::MAX;
const LOOP: &str = "BEND-over4\n>>$>$>$>$>$>$>$>$>$>c@>$<LL<<R<<R<<R<R>>>>";

fn pane(case: &Case, steps: u64, columns: usize, rows: usize) -> String {
    case.after(steps).machine().view(Window { columns, rows }).to_string()
}

fn dumps(case: &Case) -> Vec<String> {
    case.after(END).take_views().iter().map(ToString::to_string).collect()
}

#[test]
fn the_band_at_the_start() {
    assert_snapshot!(program("abc\n>").picture(0), @r#"
    band        ■«ε»────1────"abc\n"────→
    cells     «ε»  1  "abc\n"  ε  ε  ε
              0    1  2        3  4  5
    result    ε  in cell 0
              ■ anchor  « » pointer  [bottom|top] overlap  ═ doubled band  · ε
    "#);
}

#[test]
fn a_crossing_and_a_fold() {
    assert_snapshot!(program(LOOP).picture(END), @r#"
    band             ←─────["e"|1/4]═════["r"|-4]═════4
                               │
                ■────1────["B"|«"v"»]──────"E"───────"N"
                               │                      │
                              "o"──────────"-"───────"D"
    overlaps  8 on 2, 12 on 10, 13 on 9
    cells     ε  1  "B"  "E"  "N"  "D"  "-"  "o"  «"v"»  "e"  "r"  4     -4  1/4  ε
              0  1  2    3    4R   5R   6    7R   8      9R   10   11LL  12  13   14
              ε   ε
              15  16
    result    "v"  in cell 8
              ■ anchor  « » pointer  [bottom|top] overlap  ═ doubled band  · ε
    "#);
}

#[test]
fn a_low_pane_drops_the_legend_and_then_the_vertical_links() {
    assert_snapshot!(pane(&program(LOOP), END, 78, 8), @r#"
    band             ←─────["e"|1/4]═════["r"|-4]═════4
                               │
                ■────1────["B"|«"v"»]──────"E"───────"N"
                               │                      │
                              "o"──────────"-"───────"D"
    cells     …  "E"  "N"  "D"  "-"  "o"  «"v"»  "e"  "r"  4     -4  1/4  ε   …
                 3    4R   5R   6    7R   8      9R   10   11LL  12  13   14
    result    "v"  in cell 8
    "#);
    assert_snapshot!(pane(&program(LOOP), END, 78, 7), @r#"
    band             ←─────["e"|1/4]═════["r"|-4]═════4
                ■────1────["B"|«"v"»]──────"E"───────"N"─╮
                        ╰─────"o"──────────"-"───────"D"─╯
    overlaps  8 on 2, 12 on 10, 13 on 9
    cells     …  "E"  "N"  "D"  "-"  "o"  «"v"»  "e"  "r"  4     -4  1/4  ε   …
                 3    4R   5R   6    7R   8      9R   10   11LL  12  13   14
    result    "v"  in cell 8
    "#);
}

#[test]
fn empty_cells_are_drawn_as_the_band_itself() {
    assert_snapshot!(program("\n///>>>L>>L>>L>>>>L>>>>LL<").picture(END), @"
    band               ╭────────·────────╮
                       │                 │
                       ·                 ·
                       │                 │
                ■────[ε|ε]──────·────────╯
                       │
                       ·
                       │
                ←────[ε|ε]════[ε|ε]════[ε|ε]════[«ε»|ε]════╡
    overlaps  9 on 1, 16 on 14, 17 on 13, 18 on 12, 19 on 11
    cells     ε  ε  ε  ε   ε  ε   ε  ε   ε  ε  ε   ε    ε   ε   «ε»
              0  1  2  3L  4  5L  6  7L  8  9  10  11L  12  13  14
    result    ε  in cell 14
              ■ anchor  « » pointer  [bottom|top] overlap  ═ doubled band  · ε
    ");
}

#[test]
fn a_tall_stack_shows_its_ends_and_the_pointer() {
    let case = blank(&format!("{}<<<<<<", "icLL>".repeat(12)), &["1"; 12]);
    assert_snapshot!(case.picture(END), @"
    band        ←────■[1|…|«1»|…|ε]════[1|…|1]
    overlaps  2 on 0, 3 on 1, 4 on 0, 5 on 1, 6 on 0, 7 on 1, 8 on 0, 9 on 1, 10 on…
    cells     1  1    1    1    1    1    «1»  1    1    1    1     1     ε   ε   ε
              0  1LL  2LL  3LL  4LL  5LL  6LL  7LL  8LL  9LL  10LL  11LL  12  13  14
    result    1  in cell 6
              ■ anchor  « » pointer  [bottom|top] overlap  ═ doubled band  · ε
    ");
}

#[test]
fn wide_and_unprintable_characters_keep_the_links_in_line() {
    assert_snapshot!(blank("i>iR>iR>iR", &["語", "\u{1b}", "語語", "é"]).picture(END), @r#"
    band            ↑
                    │
                ■["語"|ε]────"\u{1b}"
                    │           │
                  «"é"»───────"語語"
    overlaps  4 on 0
    cells     "語"  "\u{1b}"  "語語"  «"é"»  ε  ε  ε
              0     1R        2R      3R     4  5  6
    result    "é"  in cell 3
              ■ anchor  « » pointer  [bottom|top] overlap  ═ doubled band  · ε
    "#);
}

#[test]
fn a_long_band_is_shown_around_the_pointer() {
    let case = program(&format!("\n>{}{}", "@".repeat(5_000), ">".repeat(2_500)));
    assert_snapshot!(case.picture(END), @"
    band      ┄1──1──1──1──1──1──1──1──1──1──1──«1»──1──1──1──1──1──1──1──1──1──1┄
    cells     …  1     1     1     1     1     «1»   1     1     1     1     1     …
                 2496  2497  2498  2499  2500  2501  2502  2503  2504  2505  2506
    result    1  in cell 2501
              ■ anchor  « » pointer  [bottom|top] overlap  ═ doubled band  · ε
    ");
}

#[test]
fn a_band_of_many_bends_keeps_its_heading_around_the_pointer() {
    let stairs = format!("\n>R{}{}", ">>L>R".repeat(1_500), "<".repeat(2_250));
    assert_snapshot!(pane(&program(&stairs), END, 78, 10), @"
    band                                  ·
                                          ╰──╮
                                             ·
                                             ╰──«ε»╮
                                                 ·
                                                 ╰───╮
                                                     ·
    cells     …  ε     ε      ε      ε     ε      ε      ε     ε      «ε»
                 2243  2244L  2245R  2246  2247L  2248R  2249  2250L  2251R
    result    ε  in cell 2251
    ");
}

#[test]
fn running_subroutines_are_listed_from_the_innermost() {
    let case = blank("i>R>R>R>icx", &["icx # and\ta remark", "3", "2", "1", "5"]);
    assert_snapshot!(case.picture(24), @r#"
    band                ↑
                        │
                ■["icx # a…"|«ε»]────╮
                        │            │
                        ╰────────────╯
    overlaps  4 on 0
    cells     "icx # and\ta remark"  ε   ε   ε   «ε»
              0                      1R  2R  3R  4
    running   4  "i«c»x # and\ta remark"  copy 1 of 5
              2  "ic«x» # and\ta remark"  copy 1 of 2
              1  "ic«x» # and\ta remark"  copy 1 of 3
              and 1 more, ended in a tail call
    result    ε  in cell 4
              ■ anchor  « » pointer  [bottom|top] overlap  ═ doubled band  · ε
    "#);
}

#[test]
fn a_long_subroutine_is_shown_around_its_next_instruction() {
    let case = blank("i>>ic<LLx", &[&"<>".repeat(100), &"9".repeat(30)]);
    assert_snapshot!(pane(&case, 112, 78, 8), @r#"
    band        ←────■["<><><><…"|ε]════«ε»
    overlaps  2 on 0
    cells     "<><><><><><><><><><><><…"  «ε»  ε  ε
              0                           1LL  2  3
    running   1  "…<><><><><><><><><>«<»><><><><><><><><><>…"  copy 1 of very many
    result    ε  in cell 1
              ■ anchor  « » pointer  [bottom|top] overlap  ═ doubled band  · ε
    "#);
}

#[test]
fn dump_needs_the_debug_flag() {
    assert!(dumps(&program("a\nd")).is_empty());
}

#[test]
fn dump_draws_the_same_picture() {
    let case = program(&format!("d{LOOP}d"));
    assert_eq!(dumps(&case), [case.picture(END)]);
}

#[test]
fn dump_lists_every_cell_to_three_past_the_last_that_is_not_empty() {
    let case = program(&format!("d\n>{}{}cc<<d", "@".repeat(40), ">".repeat(50)));
    assert_snapshot!(dumps(&case).concat(), @r#"
    band      ┄1──1──1──1──1──1──1──1──1──1──1──1──"\n"──·──·──·──·──·──·──«ε»──→
    cells     ε  1  1  1  1  1  1  1  1  1  1   1   1   1   1   1   1   1   1   1
              0  1  2  3  4  5  6  7  8  9  10  11  12  13  14  15  16  17  18  19
              1   1   1   1   1   1   1   1   1   1   1   1   1   1   1   1   1   1
              20  21  22  23  24  25  26  27  28  29  30  31  32  33  34  35  36  37
              1   1   1   1   "\n"  ε   ε   ε
              38  39  40  41  42    43  44  45
    result    ε  in cell 49
              ■ anchor  « » pointer  [bottom|top] overlap  ═ doubled band  · ε
    "#);
}

#[test]
fn a_paused_run_has_no_result_yet() {
    let run = program("abc\n>>").after(1);
    let paused = run.machine().paused_view(Window::default()).to_string();
    assert!(
        paused.contains("\npointer   1  in cell 1\n") && !paused.contains("result"),
        "{paused}"
    );
}
