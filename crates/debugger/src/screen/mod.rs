//! Draws the debugger.
//!
//! No pane remembers how it was scrolled or how large it was. So a step looks the same however it
//! was reached.

mod hints;
mod layout;
mod messages;
mod output;
mod page;
mod picture;
mod source;
mod stack;
mod status;
mod text;
mod theme;

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::style::Color;
use ratatui::text::{Line, Span, Text};

use crate::app::{App, Pane, ScreenAreas};
use layout::{Layout, body, split};

const MIN_COLUMNS: u16 = 24;
const MIN_ROWS: u16 = 8;

/// What a pane shows.
struct PaneContent {
    title: Line<'static>,
    /// At the right of the heading. The first pane shows the status there instead.
    right_title: Line<'static>,
    rows: Vec<Line<'static>>,
}

/// Draws `app`, and keeps its panes from being scrolled too far.
pub fn draw(frame: &mut Frame<'_>, app: &mut App<'_>) {
    app.map = ScreenAreas::default();
    let area = frame.area();
    let (main, last_row) = split(area, area.height.saturating_sub(1));
    if area.width < MIN_COLUMNS || area.height < MIN_ROWS {
        let rows = text::wrap("The window is too small. q quits.", area.width.into());
        return frame.render_widget(Text::from_iter(rows), area);
    }
    match app.page {
        Some(page) => frame.render_widget(page::text(page, app.language), main),
        None => draw_panes(frame, app, main),
    }
    frame.render_widget(hints::line(app, area.width.into()), last_row);
    if !app.setup.color {
        for cell in &mut frame.buffer_mut().content {
            cell.set_fg(Color::Reset);
        }
    }
}

fn draw_panes(frame: &mut Frame<'_>, app: &mut App<'_>, area: Rect) {
    let messages = messages::rows(app, body(area).width.into(), (area.height / 3).into());
    let footer_rows = if messages.is_empty() { 0 } else { 1 + messages.len() as u16 };
    let (area, footer) = split(area, area.height.saturating_sub(footer_rows));
    if let (Some(_), Some(last)) = (&app.prompt, messages.last()) {
        frame.set_cursor_position((body(footer).x + last.width() as u16, footer.bottom() - 1));
    }
    draw_pane(
        frame,
        footer,
        PaneContent { title: "".into(), right_title: "".into(), rows: messages },
    );

    let Layout { panes, picture } = Layout::new(area, app.timeline.state(), app.zoom);
    let has_stack = panes.iter().any(|&(pane, _)| pane == Pane::Stack);
    for (index, &(pane, area)) in panes.iter().enumerate() {
        let status = (index == 0).then(|| status::line(app));
        let title_columns =
            usize::from(area.width).saturating_sub(status.as_ref().map_or(0, Line::width) + 8);
        let mut content = match pane {
            Pane::Source => source::content(app, body(area), title_columns),
            Pane::Picture => {
                picture::content(app, &picture, body(area), !has_stack, status.as_ref())
            }
            Pane::Stack => stack::content(app, body(area)),
            Pane::Output => output::content(app, body(area)),
        };
        if let Some(status) = status {
            content.right_title = status;
        }
        draw_pane(frame, area, content);
    }
    app.map.panes = panes;
}

fn draw_pane(
    frame: &mut Frame<'_>,
    area: Rect,
    PaneContent { title, right_title, rows }: PaneContent,
) {
    let rule = |columns: usize| Span::styled("─".repeat(columns), theme::DIM);
    let padded = |label: Line<'static>| match label.width() {
        0 => label,
        _ => Line::from_iter([" ".into()].into_iter().chain(label.spans).chain([" ".into()])),
    };
    let (mut title, right_title) = (padded(title), padded(right_title));
    let room = usize::from(area.width).saturating_sub(2 + right_title.width());
    if title.width() > room {
        title = Line::default();
    }
    let between = rule(room - title.width());
    let heading =
        [vec![rule(1)], title.spans, vec![between], right_title.spans, vec![rule(1)]].concat();
    frame.render_widget(Line::from(heading), split(area, 1).0);
    frame.render_widget(Text::from(rows), body(area));
}
