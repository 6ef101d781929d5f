//! The pane with the source, scrolled to the current instruction or to the cursor.

use std::ops::Range;
use std::rc::Rc;

use esorun_core::{Run, Status, escape};
use esorun_timeline::{Breakpoints, line_count};
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::text::{append, glyph, last_columns};
use super::{PaneContent, theme};
use crate::app::{App, Cursor, SourceAreas};

/// Far into a long line, whole blocks of this many bytes are skipped without being measured.
const BLOCK: usize = 4096;

pub(super) fn content(app: &mut App<'_>, area: Rect, title_columns: usize) -> PaneContent {
    let state = app.timeline.state();
    let mut content = PaneContent { title: "".into(), right_title: "".into(), rows: Vec::new() };
    let Some(focus) = app.focus() else { return content };
    content.title = title(app, &focus, title_columns);

    let has_failed = state.run().failure().is_some();
    let style = if has_failed { theme::ERROR } else { theme::CODE };
    let is_pointing = state.status() != Status::Ended || has_failed;
    if is_pointing && state.run().machine().position().is_none() && app.cursor.is_none() {
        content.rows.push(made_instruction(state.run(), style, area));
    }
    let height = usize::from(area.height).saturating_sub(content.rows.len());
    let lines = line_count(&focus.source).max(focus.line);
    let above = height.saturating_sub(1) / 2;
    let first = focus.line.saturating_sub(above).min((lines + 1).saturating_sub(height)).max(1);
    let digits = lines.to_string().len();
    let columns = usize::from(area.width).saturating_sub(digits + 3);
    let source_rows = SourceRows {
        breakpoints: app.timeline.breakpoints(),
        has_cursor: app.cursor.is_some(),
        instruction: instruction_in(&focus, state.run()).filter(|_| is_pointing),
        style,
        scroll: Scroll::to(&focus, columns),
        focus,
        digits,
        columns,
    };
    let file = Rc::clone(&source_rows.focus.source);
    let mut map = SourceAreas { file, middle_line: first + above, areas: Vec::new() };
    for (number, area) in (first..=lines).zip(area.rows().skip(content.rows.len())) {
        content.rows.push(source_rows.row(number, area, &mut map));
    }
    app.map.source = Some(map);
    content
}

/// The file and place, and the include that led there.
fn title(app: &App<'_>, focus: &Cursor, columns: usize) -> Line<'static> {
    let run = app.timeline.state().run();
    let position = run.machine().position();
    let name = match app.cursor.is_some() || position.is_some() {
        true => focus.breakpoint().to_string(),
        false => escape::text(&focus.source.path().to_string_lossy()).into_owned(),
    };
    let mut title = Line::from(Span::styled(last_columns(&name, columns), theme::STRONG));
    let include = position.and_then(|span| run.sources().include_chain(span.start).next());
    let remark = match include.and_then(|span| run.sources().locate(span)) {
        _ if app.cursor.is_some() => " · cursor".to_owned(),
        Some(location) => format!(" · included from {location}"),
        None => String::new(),
    };
    if title.width() + escape::width(&remark) <= columns {
        title.push_span(Span::styled(remark, theme::DIM));
    }
    title
}

fn made_instruction(run: &Run, style: Style, area: Rect) -> Line<'static> {
    let instruction = run.machine().instruction();
    let instruction = escape::preview(instruction.chars(), usize::from(area.width) / 3);
    Line::from(vec![
        Span::styled(" ► ", style),
        Span::styled(instruction, style.reversed()),
        Span::styled(" is not in the source: the program made it", theme::PLAIN.italic()),
    ])
}

/// The bytes of the current instruction, if that is in the file of `focus`.
fn instruction_in(focus: &Cursor, run: &Run) -> Option<Range<usize>> {
    let span = run.machine().position()?;
    let code = run.sources().code_at(span.start)?;
    Rc::ptr_eq(code.source(), &focus.source).then(|| code.range(span))
}

/// What is hidden to the left of every line: so many bytes, and then so many columns.
#[derive(Clone, Copy)]
struct Scroll {
    bytes: usize,
    columns: usize,
}

impl Scroll {
    /// Brings `focus` and a little that follows it into a width of `columns`, by half a width at a
    /// time.
    fn to(focus: &Cursor, columns: usize) -> Self {
        let (start, text) = focus.source.line(focus.line).unwrap_or_default();
        let offset = focus.offset() - start;
        let bytes = offset.saturating_sub(BLOCK) / BLOCK * BLOCK;
        let ahead = shown_chars(text, bytes).skip_while(|cell| cell.offset < offset);
        let ahead = ahead.take(1 + columns / 12);
        let needed = ahead.last().map_or(0, |cell| cell.columns.end + 1);
        let stride = (columns / 2).max(1);
        Self { bytes, columns: needed.saturating_sub(columns).next_multiple_of(stride) }
    }
}

/// One character of a line.
struct ShownChar {
    offset: usize,
    columns: Range<usize>,
    glyph: Span<'static>,
}

/// The characters of `text` from the byte `skipped` on.
fn shown_chars(text: &str, skipped: usize) -> impl Iterator<Item = ShownChar> {
    let start = text.ceil_char_boundary(skipped);
    text[start..].char_indices().scan(0, move |column, (offset, c)| {
        let mut glyph = glyph(c.into(), *column);
        if glyph.width() == 0 {
            // A combining mark can be an instruction of its own.
            glyph.content = format!("◌{c}").into();
        }
        let columns = *column..*column + glyph.width();
        *column = columns.end;
        Some(ShownChar { offset: start + offset, columns, glyph })
    })
}

/// All that the rows of one frame have in common.
struct SourceRows<'a> {
    breakpoints: &'a Breakpoints,
    /// Whether the focus is the user's cursor.
    has_cursor: bool,
    focus: Cursor,
    instruction: Option<Range<usize>>,
    /// That of the current instruction.
    style: Style,
    scroll: Scroll,
    digits: usize,
    columns: usize,
}

impl SourceRows<'_> {
    /// Draws the line `number`, and adds what it puts where in `area` to `map`.
    fn row(&self, number: usize, area: Rect, map: &mut SourceAreas) -> Line<'static> {
        let (start, text) = self.focus.source.line(number).unwrap_or_default();
        let breakpoints: Vec<_> = self.breakpoints.on_line(&self.focus.source, number).collect();
        let is_current = (self.instruction.as_ref())
            .is_some_and(|range| (start..=start + text.len()).contains(&range.start));
        let has_cursor = self.has_cursor && number == self.focus.line;
        let cursor = has_cursor.then(|| self.focus.offset());
        let is_cut = self.scroll.bytes + self.scroll.columns > 0 && !text.is_empty();

        let number_style = if breakpoints.contains(&None) {
            theme::BREAKPOINT
        } else if is_current {
            self.style
        } else {
            theme::DIM
        };
        let mut row = Line::from(vec![
            Span::styled(if breakpoints.is_empty() { " " } else { "●" }, theme::ERROR),
            Span::styled(if is_current { "►" } else { " " }, self.style),
            Span::styled(format!("{number:>0$}", self.digits), number_style),
            Span::styled(if is_cut { "…" } else { " " }, theme::DIM),
        ]);
        let margin = row.width();
        let (left, right) = (self.scroll.columns, self.scroll.columns + self.columns);
        let mut shown =
            shown_chars(text, self.scroll.bytes).filter(|c| c.columns.end > left).peekable();
        while let Some(ShownChar { offset, columns, mut glyph }) = shown.next() {
            if columns.end + usize::from(shown.peek().is_some()) > right {
                row.push_span(Span::styled("…", theme::DIM));
                break;
            }
            if columns.start < left {
                glyph.content = " ".repeat(columns.end - left).into();
            }
            if !glyph.content.trim().is_empty() {
                let x = area.x + (margin + columns.start - left) as u16;
                let cell = Rect { x, width: columns.len() as u16, ..area };
                map.areas.push((cell, number, Some(start + offset)));
            }
            let style = self.style_at(start + offset, cursor, &breakpoints);
            glyph.style = style.unwrap_or(glyph.style);
            append(&mut row, glyph);
        }
        if has_cursor && text.is_empty() {
            row.push_span(Span::styled(" ", theme::CURSOR));
        }
        map.areas.push((area, number, None));
        row
    }

    fn style_at(
        &self,
        offset: usize,
        cursor: Option<usize>,
        breakpoints: &[Option<usize>],
    ) -> Option<Style> {
        let is_current = self.instruction.as_ref().is_some_and(|range| range.contains(&offset));
        let is_breakpoint = breakpoints.contains(&Some(offset));
        let style = if cursor == Some(offset) {
            theme::CURSOR
        } else if is_current {
            self.style.reversed()
        } else {
            return is_breakpoint.then_some(theme::BREAKPOINT);
        };
        Some(if is_breakpoint { style.underlined() } else { style })
    }
}
