//! The pane with the output so far.

use std::mem;

use esorun_core::escape;
use esorun_core::text::Char;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::text::{append, ending, glyph, glyph_width, grouped};
use super::{Content, theme};
use crate::app::App;

/// The most columns of the input that the heading shows.
const READ_COLUMNS: usize = 24;
const NOT_KEPT: &str = "… earlier output is not kept; go back to see it";

pub(super) fn content(app: &mut App<'_>, area: Rect) -> Content {
    let output = app.timeline.state().output();
    let height = usize::from(area.height).max(1);
    let wanted = height * (app.pages_up + 1);
    let last: Vec<_> = rows_from_the_end(output.tail(), area.width.into()).take(wanted).collect();
    let is_cut = last.len() < wanted && !output.is_whole();
    app.pages_up = (last.len() + usize::from(is_cut)).saturating_sub(1) / height;
    let cut = is_cut.then(|| Line::styled(NOT_KEPT, theme::DIM));
    let rows = cut.into_iter().chain(last.iter().rev().map(|row| draw(row))).take(height).collect();

    let mut title = Line::from(Span::styled("Output", theme::STRONG));
    let remark = match output.total() {
        _ if app.pages_up > 0 => " · scrolled up".to_owned(),
        0 => String::new(),
        1 => " · 1 byte".to_owned(),
        total => format!(" · {} bytes", grouped(total)),
    };
    title.push_span(Span::styled(remark, theme::DIM));
    Content { title, right_title: input_read(app, area), rows }
}

/// The end of what the program has read so far.
fn input_read(app: &App<'_>, area: Rect) -> Line<'static> {
    let read = &app.timeline.input().bytes()[..app.timeline.state().bytes_read()];
    if read.is_empty() {
        return Line::default();
    }
    let last = escape::bytes(&read[read.len().saturating_sub(8 * READ_COLUMNS)..]);
    let columns = READ_COLUMNS.min(usize::from(area.width) / 3);
    Line::from(vec![Span::styled("read ", theme::DIM), ending(&last, columns).into()])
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
