//! The pane with the machine's picture of itself.

use esorun_core::view::{self, View};
use esorun_core::{Status, escape};
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{PaneContent, stack, theme};
use crate::app::App;

/// The heading can summarise the stack, in the room that it has beside any `status`.
pub(super) fn content(
    app: &App<'_>,
    picture: &View,
    area: Rect,
    shows_stack: bool,
    status: Option<&Line<'_>>,
) -> PaneContent {
    let state = app.timeline.state();
    let mut title = Line::from(Span::styled(app.language.title(), theme::STRONG));
    if let Some(edition) = state.run().edition() {
        title.push_span(Span::styled(format!(" · {edition}"), theme::DIM));
    }
    let instruction = escape::preview(state.run().machine().instruction().chars(), 30);
    let mut right_title = Line::default();
    if picture.lines().len() > area.height.into() && app.zoom.is_none() {
        right_title.push_span(Span::styled("tab shows all of it", theme::DIM));
    } else if state.status() != Status::Ended && !instruction.trim().is_empty() {
        right_title
            .extend([Span::styled("next ", theme::DIM), Span::styled(instruction, theme::CODE)]);
    }
    if shows_stack {
        let taken = title.width() + status.unwrap_or(&right_title).width() + 6;
        title.push_span(stack::summary(state.run(), usize::from(area.width).saturating_sub(taken)));
    }
    PaneContent { title, right_title, rows: picture.lines().iter().map(row).collect() }
}

fn row(line: &view::Line) -> Line<'static> {
    let segments = line.segments().iter();
    segments
        .map(|segment| Span::styled(segment.text.clone(), theme::of_tone(segment.tone)))
        .collect()
}
