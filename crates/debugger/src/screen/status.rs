//! The top right corner: what the run is doing, and at which step.

use esorun_core::{FailureKind, Status};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::text::grouped;
use super::theme;
use crate::app::{App, Pace, Prompt, Question};

pub(super) fn line(app: &App<'_>) -> Line<'static> {
    let (activity, style) = activity(app);
    Line::from(vec![
        Span::styled(activity, style),
        Span::styled(" · ", theme::DIM),
        Span::styled(format!("step {}", grouped(app.timeline.steps())), theme::STRONG),
    ])
}

fn activity(app: &App<'_>) -> (String, Style) {
    let now = app.timeline.now();
    if let Some(travel) = &app.travel {
        let activity = match travel.pace {
            Pace::Play => format!("playing {}/s", grouped(app.speed.steps_a_second().into())),
            _ if travel.is_backwards() => "going back".to_owned(),
            _ => "running".to_owned(),
        };
        return (activity, theme::PLAIN);
    }
    let (activity, style) = match now.run.failure().map(|failure| failure.kind) {
        Some(FailureKind::Limit(_)) => ("limit reached", theme::ERROR),
        Some(_) => ("fault", theme::ERROR),
        None if now.status == Status::Ended => ("ended", theme::GOOD),
        None if matches!(app.prompt, Some(Prompt { question: Question::Input(_), .. })) => {
            ("waiting for input", theme::KEY)
        }
        None if app.breakpoints.cover(now.run.machine().position(), now.run.sources()) => {
            ("breakpoint", theme::ERROR)
        }
        None => ("paused", theme::PLAIN),
    };
    (activity.to_owned(), style)
}
