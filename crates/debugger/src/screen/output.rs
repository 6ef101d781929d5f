//! The pane with the output so far.

use std::mem;

use esorun_core::escape;
use esorun_core::text::Char;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::text::{append, glyph, glyph_width, grouped, last_columns};
use super::{PaneContent, theme};
use crate::app::App;

/// The most columns that the heading gives to the input read, and to that unread.
const INPUT_COLUMNS: usize = 24;
const NOT_KEPT: &str = "… earlier output is not kept; go back to see it";

pub(super) fn content(app: &mut App<'_>, area: Rect) -> PaneContent {
    let output = app.timeline.state().output();
    let height = usize::from(area.height).max(1);
    let wanted = height + app.output_scroll;
    let last: Vec<_> = rows_from_the_end(output.tail(), area.width.into()).take(wanted).collect();
    let is_cut = last.len() < wanted && !output.is_whole();
    app.output_scroll = (last.len() + usize::from(is_cut)).saturating_sub(height);
    let cut = is_cut.then(|| Line::styled(NOT_KEPT, theme::DIM));
    let rows = cut.into_iter().chain(last.iter().rev().map(|row| draw(row))).take(height).collect();

    let mut title = Line::from(Span::styled("Output", theme::STRONG));
    let remark = match output.total() {
        _ if app.output_scroll > 0 => " · scrolled up".to_owned(),
        0 => String::new(),
        1 => " · 1 byte".to_owned(),
        total => format!(" · {} bytes", grouped(total)),
    };
    title.push_span(Span::styled(remark, theme::DIM));
    let right_title = input(app, usize::from(area.width).saturating_sub(title.width() + 6));
    PaneContent { title, right_title, rows }
}

/// The end of what the program has read and the start of what it has not, in `columns` columns.
fn input(app: &App<'_>, columns: usize) -> Line<'static> {
    let (all, unread) = (app.timeline.input().bytes(), app.timeline.unread_input());
    let read = &all[..all.len() - unread.len()];
    let columns = INPUT_COLUMNS.min(columns.saturating_sub("read  · unread ".len()) / 2).max(2);
    let mut line = Line::default();
    if !read.is_empty() {
        let last = escape::bytes(&read[read.len().saturating_sub(8 * columns)..]);
        line.extend([Span::styled("read ", theme::DIM), last_columns(&last, columns).into()]);
    }
    if !unread.is_empty() {
        let label = if read.is_empty() { "unread " } else { " · unread " };
        let first =
            escape::preview(escape::decode(&unread[..unread.len().min(8 * columns)]), columns);
        line.extend([Span::styled(label, theme::DIM), first.into()]);
    }
    line
}

/// Each row as its characters, so that only those in sight need to be drawn.
fn rows_from_the_end(text: &[u8], columns: usize) -> impl Iterator<Item = Vec<Char>> {
    let lines = text.strip_suffix(b"\n").unwrap_or(text).rsplit(|&byte| byte == b'\n');
    lines.flat_map(move |line| wrap(line, columns).into_iter().rev())
}

/// Breaks a line where a terminal would.
fn wrap(line: &[u8], columns: usize) -> Vec<Vec<Char>> {
    let (mut rows, mut row, mut used) = (Vec::new(), Vec::new(), 0);
    for c in escape::decode(line) {
        if used + glyph_width(c, used) > columns {
            rows.push(mem::take(&mut row));
            used = 0;
        }
        used += glyph_width(c, used);
        row.push(c);
    }
    rows.push(row);
    rows
}

fn draw(row: &[Char]) -> Line<'static> {
    let (mut line, mut used) = (Line::default(), 0);
    for &c in row {
        append(&mut line, glyph(c, used));
        used += glyph_width(c, used);
    }
    line
}
