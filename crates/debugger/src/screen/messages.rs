//! The rows below the panes, which appear for a fault, a warning, a notice or a prompt.

use std::path::Path;

use esorun_core::diagnostic::Level;
use esorun_core::escape;
use esorun_core::machine::{Field, FieldValue};
use esorun_core::report::Report;
use esorun_timeline::fields;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::text::{last_columns, wrap};
use super::theme;
use crate::app::{App, Notice, Playback, Prompt, Question};

/// More than this would not fit on any screen.
const MAX_LINTS: usize = 50;

/// At most `most` rows of `columns` columns.
pub(super) fn rows(app: &App<'_>, columns: usize, most: usize) -> Vec<Line<'static>> {
    let mut messages = Messages { rows: Vec::new(), columns };
    match &app.notice {
        Some(Notice::Message(text)) => messages.say("", theme::PLAIN, text),
        Some(Notice::NotReloaded(report)) => {
            messages.say("not reloaded: ", theme::ERROR, &report.to_string());
            messages.details(report);
        }
        None => {}
    }
    match app.prompt.as_ref().map(|prompt| &prompt.question) {
        Some(Question::Breakpoint | Question::Watch) => messages.breakpoints(app),
        _ => messages.state(app),
    }
    // This row is never cut.
    let last = match (&app.prompt, app.files.changed()) {
        (Some(prompt), _) => Some(messages.prompt(prompt)),
        (None, changed) => changed.map(|path| file_changed(path, columns)),
    };
    let (mut rows, most) = (messages.rows, most.saturating_sub(last.iter().len()));
    if rows.len() > most {
        rows.truncate(most);
        if let Some(last) = rows.last_mut() {
            last.push_span(Span::styled(" …", theme::DIM));
        }
    }
    rows.extend(last);
    rows
}

fn file_changed(path: &Path, columns: usize) -> Line<'static> {
    let rest = " has changed on disk: R reloads it";
    let name =
        last_columns(&escape::text(&path.to_string_lossy()), columns.saturating_sub(rest.len()));
    Line::styled(name + rest, theme::WARNING)
}

fn show_field(field: &Field) -> String {
    match &field.value {
        FieldValue::Number(number) => format!("{}={number}", field.name),
        FieldValue::Text(text) => format!("{}={}", field.name, escape::preview(text.chars(), 20)),
    }
}

struct Messages {
    rows: Vec<Line<'static>>,
    columns: usize,
}

impl Messages {
    fn prompt(&self, prompt: &Prompt) -> Line<'static> {
        let label = match prompt.question {
            Question::Step => "go to step: ",
            Question::Breakpoint => "break at: ",
            Question::Watch => "watch field: ",
            Question::Input(_) => "input: ",
        };
        let text =
            last_columns(&escape::text(&prompt.text), self.columns.saturating_sub(label.len()));
        Line::from(vec![Span::styled(label, theme::KEY), text.into()])
    }

    /// The failure, warnings and lints of this step.
    fn state(&mut self, app: &App<'_>) {
        let state = app.timeline.state();
        if let Some(failure) = state.run().failure() {
            self.report(&failure.report);
        }
        if !app.playback.as_ref().is_some_and(Playback::is_fast) {
            state.warnings().iter().for_each(|warning| self.report(warning));
        }
        if state.steps() == 0 {
            app.timeline.lints().iter().take(MAX_LINTS).for_each(|lint| self.report(lint));
        }
    }

    /// The fields that a breakpoint can test, and the breakpoints that are set.
    fn breakpoints(&mut self, app: &App<'_>) {
        let fields: Vec<_> = fields(app.timeline.state().run()).iter().map(show_field).collect();
        self.say("fields: ", theme::STRONG, &fields.join(" "));
        let set: Vec<_> =
            app.timeline.breakpoints().list().iter().map(|b| format!("`{b}`")).collect();
        if !set.is_empty() {
            self.say("   set: ", theme::STRONG, &set.join(" "));
        }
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
