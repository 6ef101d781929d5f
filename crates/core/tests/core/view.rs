use esorun_core::escape;
use esorun_core::view::{Cell, Strip, Tone, View, Window};

fn view(columns: usize) -> View {
    View::new(Window { columns, rows: 24 })
}

#[test]
fn marks_stand_under_wide_and_escaped_cells() {
    let mut view = view(80);
    view.strip("tape", Strip::new(4, &[3]).spaced().between("[", "]"), |index| {
        Cell::new(["語", "\n", "\u{301}", "x"][index], Tone::Plain).mark("^", Tone::Data)
    });
    assert_eq!(view.to_string(), "tape      [語 \\n ◌\u{301} x]\n           ^  ^  ^ ^\n");
}

#[test]
fn a_huge_strip_is_asked_only_for_cells_near_its_foci() {
    let (mut view, mut asked) = (view(30), 0);
    view.strip("tape", Strip::new(usize::MAX, &[0, 1_000_005]), |index| {
        asked += 1;
        Cell::new((index % 10).to_string(), Tone::Plain)
    });
    assert_eq!(view.to_string(), "tape      0123456…01234567890…\n");
    assert!(asked < 30);
}

#[test]
fn a_row_is_clipped_between_characters() {
    let mut view = view(20);
    view.fact("text", "a語語語語語語");
    assert_eq!(view.to_string(), "text      a語語語語…\n");
}

#[test]
fn a_preview_is_bounded_even_if_it_takes_no_columns() {
    assert_eq!(escape::preview("abcde".chars(), 5), "abcde");
    assert_eq!(escape::preview("abcdef".chars(), 5), "abcd…");
    assert!(escape::preview(std::iter::repeat('\u{301}'), 5).len() < 100);
}
