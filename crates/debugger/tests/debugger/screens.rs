use insta::assert_snapshot;
use ratatui::style::Color;

use crate::user::{User, toy};

const PROGRAM: &str = "count to two\n  + +\nand say so\n  \"count: \" .\n";

#[test]
fn the_panes_at_the_usual_size() {
    assert_snapshot!(toy(PROGRAM).open().resize(80, 24).press("→→→").screen());
}

#[test]
fn a_wide_window_has_the_source_at_the_side() {
    assert_snapshot!(toy(PROGRAM).open().resize(136, 10).press("c").screen());
}

#[test]
fn a_fault_stops_on_its_instruction_and_can_be_left() {
    let mut user = toy("+ . ! +").open();
    assert_snapshot!(user.resize(50, 15).press("c→").screen());
    assert_eq!(user.press("←").buffer(), toy("+ . ! +").open().resize(50, 15).press("→→").buffer());
}

#[test]
fn the_source_follows_includes() {
    let mut user = toy("+\n%lib\n.\n").file("lib", "a library\n\t+ +\n").open();
    assert_snapshot!(user.press("→→").screen());
    user.press("→").sees("─ main:3:1 ─").sees("►3 «.»");
}

#[test]
fn an_instruction_that_the_program_made_is_named_as_such() {
    assert_snapshot!(toy("* .").open().resize(60, 14).press("→").screen());
}

#[test]
fn tabs_and_wide_and_control_characters_keep_their_places() {
    let mut user = toy("語\te\u{301}\u{1b}[2J \"a\t語\u{7}\" +").open();
    user.sees("►1 語  e◌\u{301}\\u{1b}[2J «\"a  語\\u{7}\"» +");
    user.press("→").sees("\n a   語\\u{7}\n");
}

#[test]
fn a_long_line_scrolls_to_the_instruction() {
    for length in [30, 3_000, 300_000] {
        let filler = "語".repeat(length);
        let mut user = toy(&format!("+{filler}.{filler}")).open();
        user.sees("►1 «+»語語").sees("語…\n");
        user.press("→").sees("►1…").sees("語«.»語").sees(&format!("main:1:{}", length + 2));
    }
}

#[test]
fn a_long_file_scrolls_to_the_instruction() {
    let mut user = toy(&"+\n".repeat(200)).open();
    assert_snapshot!(user.resize(40, 20).press("g99\n").screen());
}

#[test]
fn output_wraps_and_scrolls() {
    let mut user = toy(&format!("\"{}\n\" +. +. +. +. +. +.", "ab".repeat(20))).open();
    user.resize(36, 8).press("c\t\t\t");
    assert_snapshot!(user.screen());
    assert_snapshot!(user.press("⇞").screen());
    let top = user.buffer();
    assert_eq!(user.press("⇞⇞").buffer(), top);
    user.press("⇟").sees("\n 6\n");
}

#[test]
fn warnings_show_at_the_start() {
    let mut user = toy("^ + +").open();
    user.sees("warning: main:1:1: `^` is idle");
    assert!(!user.press("→").screen().contains("warning"));
}

#[test]
fn help_fits_the_usual_size_and_closes() {
    let mut user = toy(PROGRAM).open();
    let before = user.resize(80, 24).buffer();
    assert_snapshot!(user.press("?").screen());
    assert_eq!(user.press("⎋").buffer(), before);
    assert_eq!(user.press("??").buffer(), before);
    user.press("i").sees("Toy\n  +  count\n");
}

#[test]
fn without_colour_the_screen_says_the_same() {
    let mut plain = toy(PROGRAM).breaking_at("4").with(|setup| setup.color = false).open();
    assert!(plain.buffer().content.iter().all(|c| (c.fg, c.bg) == (Color::Reset, Color::Reset)));
    assert_eq!(plain.screen(), toy(PROGRAM).breaking_at("4").open().screen());
}

#[test]
fn every_size_can_be_drawn() {
    for keys in [
        "",
        "→",
        "c",
        "cé語é語é語é語é語é語é語",
        "c\n",
        "g1",
        "?",
        "↓l",
        "\t",
        "\t\t\t⇞",
        "→s⇟",
        ":",
        "w",
    ] {
        let mut user = toy("( * 語 \"語\t語\" ,\n!").open();
        user.press(keys);
        for columns in [0, 1, 23, 24, 25, 37, 135, 136] {
            for rows in [0, 1, 7, 8, 9, 13] {
                assert_eq!(user.resize(columns, rows).buffer().area.height, rows);
            }
        }
    }
    toy("+").open().resize(20, 3).sees("The window is too\nsmall. q quits.");
}

#[test]
fn the_warning_about_a_step_shows_however_that_step_is_reached() {
    let mut user = toy("- + - @").open();
    let has_warning = |user: &mut User, keys| user.press(keys).screen().contains("did nothing");
    user.press("→").sees("warning: main:1:1: `-` did nothing");
    for (keys, expected) in [("→", false), ("←", true), ("g401\n", true), ("g403\n", false)] {
        assert_eq!(has_warning(&mut user, keys), expected, "{keys}");
    }
    assert!(has_warning(user.checkpoint(), "←←"));
    assert!(has_warning(&mut toy("+ - -").open(), "c"));
    assert!(has_warning(&mut toy("- ,").open(), "c"));
}

#[test]
fn the_source_stays_at_the_call_of_code_that_the_program_made() {
    let mut user = toy(&format!("{}( * )", "\n".repeat(50))).open();
    user.press("→→").sees("the program made it").sees("51 ( * )");
}

#[test]
fn the_stack_is_summarised_and_has_a_pane() {
    let mut user = toy("(\n%lib\n").file("lib", "( + @").open();
    user.resize(80, 10).press("→→").sees("Toy · in call from 1:1 ‹ call from main:1:1 ─");
    user.press("g398\n").sees(" ‹ 198 more ─");
    assert_snapshot!(user.press("s⇟").screen());
    user.press("s").sees("─ Toy");
}

#[test]
fn the_input_is_shown_on_either_side_of_where_it_is_read() {
    let mut user = toy(", ,").input(format!("one\ntwo\n{}", "x".repeat(99))).open();
    user.resize(80, 24)
        .sees("─ unread one\\ntwo\\nxxx")
        .press("→")
        .sees("read one\\n · unread two");
}

#[test]
fn a_change_on_disk_is_shown_until_it_is_loaded_or_undone() {
    let mut user = toy("+").open();
    let says_so =
        |user: &mut User| user.screen().contains("main has changed on disk: R reloads it");
    assert!(says_so(user.edit("+ +").press("→")));
    assert!(!says_so(user.edit("+")));
    assert!(!says_so(user.edit("+ + +").press("R")));
}
