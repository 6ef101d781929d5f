//! Makes text fit the cells of a terminal.

use std::iter;

use esorun_core::escape;
use esorun_core::text::Char;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthChar;

use super::theme;

const TAB_STOP: usize = 4;

/// How one character of a program's text or output looks when it begins at `column`.
pub(super) fn glyph(c: Char, column: usize) -> Span<'static> {
    match c.scalar() {
        Some('\t') => Span::raw(" ".repeat(TAB_STOP - column % TAB_STOP)),
        Some(c) if !escape::is_unprintable(c) => Span::raw(c.to_string()),
        _ => Span::styled(escape::char(c), theme::DIM),
    }
}

/// The columns that [`glyph`] takes.
pub(super) fn glyph_width(c: Char, column: usize) -> usize {
    let usual = c.scalar().filter(|&c| !escape::is_unprintable(c)).and_then(char::width);
    usual.unwrap_or_else(|| glyph(c, column).width())
}

/// Appends `span`, as part of the last if their styles agree, so that marks join their letters.
pub(super) fn append(line: &mut Line<'static>, span: Span<'static>) {
    match line.spans.last_mut() {
        Some(last) if last.style == span.style => last.content.to_mut().push_str(&span.content),
        _ => line.push_span(span),
    }
}

/// The end of escaped `text`, in at most `columns` columns. It begins with `…` if it was cut.
pub(super) fn last_columns(text: &str, columns: usize) -> String {
    if escape::width(text) <= columns {
        return text.to_owned();
    }
    let starts = text.char_indices().rev().map(|(start, _)| start).take(columns * 4);
    let start = starts.take_while(|&start| escape::width(&text[start..]) < columns).last();
    format!("…{}", &text[start.unwrap_or(text.len())..])
}

/// Breaks escaped `text` between words into rows of `columns` columns.
pub(super) fn wrap(text: &str, columns: usize) -> Vec<String> {
    let mut rows: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match rows.last_mut() {
            Some(row) if escape::width(row) + 1 + escape::width(word) <= columns => {
                row.extend(iter::once(' ').chain(word.chars()));
            }
            _ => rows.push(escape::preview(word.chars(), columns)),
        }
    }
    rows
}

/// `number` with its digits in threes.
pub(super) fn grouped(number: u64) -> String {
    match (number / 1000, number % 1000) {
        (0, rest) => rest.to_string(),
        (thousands, rest) => format!("{},{rest:03}", grouped(thousands)),
    }
}
