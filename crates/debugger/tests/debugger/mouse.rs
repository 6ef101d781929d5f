use ratatui::crossterm::event::MouseButton::Left;
use ratatui::crossterm::event::MouseEventKind::{Down, ScrollDown, ScrollUp};

use crate::user::toy;

#[test]
fn a_click_sets_one_on_an_instruction_or_a_line_and_clears_it() {
    let mut user = toy("+\n語\t+ + +\n+ +\n").open();
    user.resize(80, 24).mouse(Down(Left), 11, 2).mouse(Down(Left), 1, 3);
    assert_eq!(user.press("c").sees("main:2:5").press("c").sees("main:3:1").step(), 4);
    user.mouse(Down(Left), 11, 2).mouse(Down(Left), 40, 3);
    assert!(user.app.timeline.breakpoints().is_empty());
}

#[test]
fn a_click_finds_its_column_in_a_line_that_is_scrolled() {
    let mut user = toy(&"+".repeat(10_000)).open();
    let screen = user.press("g9000\n").screen();
    let current = screen.lines().nth(1).unwrap().chars().position(|c| c == '«').unwrap();
    assert_eq!(user.mouse(Down(Left), current as u16 - 2, 1).press("C").step(), 8998);
}

#[test]
fn the_wheel_scrolls_the_pane_under_it() {
    let mut user = toy(&"+ .\n".repeat(50)).open();
    user.resize(80, 24).mouse(ScrollDown, 9, 2).sees("step 0 ─\n    4 + .");
    user.mouse(ScrollUp, 9, 2).mouse(ScrollUp, 9, 2).sees("step 0 ─\n  ► 1 «+» .");
    user.press("c").sees("\n 50\n").mouse(ScrollUp, 9, 22).sees("scrolled up").sees("\n 47\n ←");
    user.mouse(ScrollDown, 9, 22).sees("\n 50\n ←");
}
