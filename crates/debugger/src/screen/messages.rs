//! The rows below the panes, which appear for a fault, a warning, a notice or a prompt.

use esorun_core::diagnostic::Level;
use esorun_core::escape;
use esorun_core::report::Report;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::text::{ending, wrap};
use super::theme;
use crate::app::{App, Notice, Prompt, Question};

/// At most `most` rows of `columns` columns.
pub(super) fn rows(app: &App<'_>, columns: usize, most: usize) -> Vec<Line<'static>> {
    let run = app.timeline.state().run();
    let mut messages = Messages { rows: Vec::new(), columns };
    match (&app.prompt, &app.notice) {
        (Some(prompt), _) => messages.prompt(prompt),
        (_, Some(Notice::Message(text))) => messages.say("", theme::PLAIN, text),
        (_, Some(Notice::NotReloaded(report))) => {
            messages.say("not reloaded: ", theme::ERROR, &report.to_string());
            messages.details(report);
        }
        _ => match run.failure() {
            Some(failure) => messages.report(&failure.report),
            None if run.steps() == 0 => run.warnings().iter().for_each(|w| messages.report(w)),
            None => {}
        },
    }
    let mut rows = messages.rows;
    if rows.len() > most {
        rows.truncate(most);
        if let Some(last) = rows.last_mut() {
            last.push_span(Span::styled(" …", theme::DIM));
        }
    }
    rows
}

struct Messages {
    rows: Vec<Line<'static>>,
    columns: usize,
}

impl Messages {
    fn prompt(&mut self, prompt: &Prompt) {
        let label = match prompt.question {
            Question::Step => "go to step: ",
            Question::Input(_) => "input: ",
        };
        let text = ending(&escape::text(&prompt.text), self.columns.saturating_sub(label.len()));
        self.rows.push(Line::from(vec![Span::styled(label, theme::KEY), text.into()]));
    }

    fn report(&mut self, report: &Report) {
        match report.level {
            // The source pane shows the place.
            Level::Error => self.say("error: ", theme::ERROR, &report.message),
            Level::Warning => self.say("warning: ", theme::WARNING, &report.to_string()),
            _ => self.say("note: ", theme::GOOD, &report.to_string()),
        }
        self.details(report);
    }

    fn details(&mut self, report: &Report) {
        for excerpt in &report.excerpts {
            for marker in excerpt.markers.iter().filter(|marker| !marker.label.is_empty()) {
                let marked = escape::preview(excerpt.text[marker.range.clone()].chars(), 20);
                let mut text = format!("`{marked}`");
                if !marker.is_primary {
                    text += &format!(" on line {}", excerpt.location.line);
                }
                self.say("   at: ", theme::STRONG, &format!("{text}: {}", marker.label));
            }
        }
        report.helps.iter().for_each(|help| self.say(" help: ", theme::STRONG, help));
        report.notes.iter().for_each(|note| self.say(" note: ", theme::STRONG, note));
    }

    /// Adds escaped `text`, wrapped beside `label`.
    fn say(&mut self, label: &'static str, style: Style, text: &str) {
        let mut margin = Span::styled(label, style);
        for row in wrap(text, self.columns.saturating_sub(label.len())) {
            self.rows.push(Line::from(vec![margin, row.into()]));
            margin = " ".repeat(label.len()).into();
        }
    }
}
