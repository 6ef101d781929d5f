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
    assert_snapshot!(program("abc\n>").picture(0), @"");
}

#[test]
fn a_crossing_and_a_fold() {
    assert_snapshot!(program(LOOP).picture(END), @"");
}

#[test]
fn a_low_pane_drops_the_legend_and_then_the_vertical_links() {
    assert_snapshot!(pane(&program(LOOP), END, 78, 8), @"");
    assert_snapshot!(pane(&program(LOOP), END, 78, 7), @"");
}

#[test]
fn empty_cells_are_drawn_as_the_band_itself() {
    assert_snapshot!(program("\n///>>>L>>L>>L>>>>L>>>>LL<").picture(END), @"");
}

#[test]
fn a_tall_stack_shows_its_ends_and_the_pointer() {
    let case = blank(&format!("{}<<<<<<", "icLL>".repeat(12)), &["1"; 12]);
    assert_snapshot!(case.picture(END), @"");
}

#[test]
fn wide_and_unprintable_characters_keep_the_links_in_line() {
    assert_snapshot!(blank("i>iR>iR>iR", &["語", "\u{1b}", "語語", "é"]).picture(END), @"");
}

#[test]
fn a_long_band_is_shown_around_the_pointer() {
    let case = program(&format!("\n>{}{}", "@".repeat(5_000), ">".repeat(2_500)));
    assert_snapshot!(case.picture(END), @"");
}

#[test]
fn a_band_of_many_bends_keeps_its_heading_around_the_pointer() {
    let stairs = format!("\n>R{}{}", ">>L>R".repeat(1_500), "<".repeat(2_250));
    assert_snapshot!(pane(&program(&stairs), END, 78, 10), @"");
}

#[test]
fn running_subroutines_are_listed_from_the_innermost() {
    let case = blank("i>R>R>R>icx", &["icx # and\ta remark", "3", "2", "1", "5"]);
    assert_snapshot!(case.picture(24), @"");
}

#[test]
fn a_long_subroutine_is_shown_around_its_next_instruction() {
    let case = blank("i>>ic<LLx", &[&"<>".repeat(100), &"9".repeat(30)]);
    assert_snapshot!(pane(&case, 112, 78, 8), @"");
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
    assert_snapshot!(dumps(&case).concat(), @"");
}
