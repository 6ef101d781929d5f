//! Diagnostics, traces, pictures and figures as people read them. None ends in a line break.

use annotate_snippets::{AnnotationKind, Group, Origin, Padding, Renderer, Snippet};
use anstream::adapter::strip_str;
use anstyle::{AnsiColor, Style};
use esorun_core::diagnostic::Level;
use esorun_core::machine::FieldValue;
use esorun_core::report::{Excerpt, Report};
use esorun_core::size::Size;
use esorun_core::source::Location;
use esorun_core::view::{Line, Tone, View};
use esorun_core::{Step, escape};

use super::colors::Colors;
use super::stats::Stats;

/// Wide enough that the renderer never cuts an excerpt, which the core has already cut.
const UNLIMITED_WIDTH: usize = 10_000;

pub(crate) fn report(report: &Report, colors: Colors) -> String {
    let level = match report.level {
        Level::Error => annotate_snippets::Level::ERROR,
        Level::Warning => annotate_snippets::Level::WARNING,
        _ => return one_line(report, colors),
    };
    let mut title = level.primary_title(&report.message);
    if let Some(code) = report.code {
        title = title.id(code);
    }
    let mut group = Group::with_title(title);
    let mut file = None;
    for excerpt in &report.excerpts {
        if file != Some(&excerpt.location.file) {
            // The renderer would count the column within the excerpt, which may be a window.
            let at =
                report.location.as_ref().filter(|_| file.is_none()).unwrap_or(&excerpt.location);
            let origin = Origin::path(escape::text(&at.file)).line(at.line).char_column(at.column);
            group = group.elements(file.map(|_| Padding)).element(origin);
            file = Some(&excerpt.location.file);
        }
        group = group.element(snippet(excerpt));
    }
    let notes = report.notes.iter().map(|note| annotate_snippets::Level::NOTE.message(note));
    let helps = report.helps.iter().map(|help| annotate_snippets::Level::HELP.message(help));
    let renderer = if colors == Colors::On { Renderer::styled() } else { Renderer::plain() };
    let text = renderer.term_width(UNLIMITED_WIDTH).render(&[group.elements(notes.chain(helps))]);
    join_excerpts(&text, &report.excerpts)
}

/// The renderer heads each excerpt with `|` and `:::`, as if it began another file. This joins
/// the excerpts of one file as rustc does.
fn join_excerpts(text: &str, excerpts: &[Excerpt]) -> String {
    let mut lines: Vec<&str> = Vec::new();
    let mut locations = excerpts.iter().map(|excerpt| &excerpt.location);
    let mut above: Option<&Location> = None;
    for line in text.lines() {
        if strip_str(line).to_string().trim() != ":::" {
            lines.push(line);
            continue;
        }
        let below = locations.next();
        if let Some((above, below)) = above.zip(below).filter(|(a, b)| a.file == b.file) {
            lines.pop();
            lines.extend((below.line > above.line + 1).then_some("..."));
        }
        above = below;
    }
    lines.join("\n")
}

fn snippet(excerpt: &Excerpt) -> Snippet<'_, annotate_snippets::Annotation<'_>> {
    let annotations = excerpt.markers.iter().map(|marker| {
        let kind =
            if marker.is_primary { AnnotationKind::Primary } else { AnnotationKind::Context };
        kind.span(marker.range.clone()).label(Some(&marker.label).filter(|label| !label.is_empty()))
    });
    Snippet::source(&excerpt.text).line_start(excerpt.location.line).annotations(annotations)
}

fn one_line(report: &Report, colors: Colors) -> String {
    let level = colors.paint(AnsiColor::BrightGreen.on_default().bold(), report.level.name());
    let further = report.notes.iter().chain(&report.helps);
    further.fold(format!("{level}: {report}"), |line, text| format!("{line}; {text}"))
}

pub(crate) fn step(step: &Step, colors: Colors) -> String {
    let pad = |text: &str, columns: usize| {
        format!("{text}{}", " ".repeat(columns.saturating_sub(escape::width(text))))
    };
    let location = step.location.as_ref().map_or("-".to_owned(), ToString::to_string);
    // Leaves room for the line and column to grow, so that the columns stay in line.
    let file = step.location.as_ref().map_or(0, |at| escape::width(&escape::text(&at.file)));
    let mut line = format!(
        "{:>6}  {}  {}",
        step.number,
        colors.paint(style(Tone::Dim), pad(&location, file + 7)),
        colors.paint(style(Tone::Code), pad(&escape::text(&step.instruction), 8)),
    );
    for field in step.state.iter().chain(&step.taken) {
        line += &colors.paint(style(Tone::Dim), format!(" {}=", field.name));
        match &field.value {
            FieldValue::Number(number) => line += &number.to_string(),
            FieldValue::Text(text) => line += &escape::text(text),
        }
    }
    line
}

/// One line, indented as far as the location on the step's own.
pub(crate) fn step_warning(warning: &Report, colors: Colors) -> String {
    let code = warning.code.map_or(String::new(), |code| format!("[{code}]"));
    let level = colors.paint(AnsiColor::Yellow.on_default().bold(), format!("warning{code}"));
    format!("{:8}{level}: {}", "", warning.message)
}

pub(crate) fn view(view: &View, colors: Colors) -> String {
    let paint = |line: &Line| -> String {
        line.segments()
            .iter()
            .map(|segment| colors.paint(style(segment.tone), &segment.text))
            .collect()
    };
    view.lines().iter().map(paint).collect::<Vec<_>>().join("\n")
}

pub(crate) fn stats(stats: &Stats, colors: Colors) -> String {
    let row = |label: &str, value: String| {
        format!("{} {value}", colors.paint(style(Tone::Label), format!("{label:9}")))
    };
    // The count stops at the largest number that it can hold.
    let bound = if stats.steps == u64::MAX { "at least " } else { "" };
    let mut rows = vec![row("steps", format!("{bound}{}", stats.steps))];
    if let Some((time, bytes)) = stats.cost {
        rows.push(row("time", format!("{time:.2?}")));
        rows.push(row("memory", format!("{} at its peak", Size(bytes))));
    }
    rows.join("\n")
}

fn style(tone: Tone) -> Style {
    match tone {
        Tone::Label => Style::new().bold(),
        Tone::Dim => Style::new().dimmed(),
        Tone::Code => AnsiColor::Yellow.on_default().bold(),
        Tone::Data => AnsiColor::Cyan.on_default().bold(),
        Tone::Accent => AnsiColor::Magenta.on_default().bold(),
        _ => Style::new(),
    }
}
