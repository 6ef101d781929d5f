//! The top right corner: what the run is doing, and at which step.

use esorun_core::{FailureKind, Status};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::text::grouped;
use super::theme;
use crate::app::{App, PlaybackMode, Prompt, Question};

pub(super) fn line(app: &App<'_>) -> Line<'static> {
    let (activity, style) = activity(app);
    Line::from(vec![
        Span::styled(activity, style),
        Span::styled(" · ", theme::DIM),
        Span::styled(format!("step {}", grouped(app.timeline.steps())), theme::STRONG),
    ])
}

fn activity(app: &App<'_>) -> (String, Style) {
    let state = app.timeline.state();
    if let Some(playback) = &app.playback {
        let activity = match playback.mode {
            PlaybackMode::Play => {
                format!("playing {}/s", grouped(app.speed.steps_a_second().into()))
            }
            _ if playback.is_backwards() => "going back".to_owned(),
            _ => "running".to_owned(),
        };
        return (activity, theme::PLAIN);
    }
    let (activity, style) = match state.run().failure().map(|failure| failure.kind) {
        Some(FailureKind::Limit(_)) => ("limit reached", theme::ERROR),
        Some(_) => ("fault", theme::ERROR),
        None if state.status() == Status::Ended => ("ended", theme::GOOD),
        None if matches!(app.prompt, Some(Prompt { question: Question::Input(_), .. })) => {
            ("waiting for input", theme::KEY)
        }
        None if app.timeline.breakpoints().cover(state.run()) => ("breakpoint", theme::ERROR),
        None => ("paused", theme::PLAIN),
    };
    (activity.to_owned(), style)
}
