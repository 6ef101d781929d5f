//! Diagnostics that are ready to show: located, cut to size and escaped.

use std::fmt;
use std::ops::Range;

use crate::diagnostic::{Diagnostic, Fix, Label, Level};
use crate::escape;
use crate::source::{Location, Sources, Span};

/// A line of more characters than this is shown only around its markers.
const LONG_LINE: usize = 100;
/// The characters that such a window shows on either side of a marker's start.
const CONTEXT: usize = 40;
/// The includes that are listed at either end of a longer chain.
const CHAIN_ENDS: usize = 4;

/// A diagnostic with the source lines that it points at. Every text in it is safe to print.
/// It displays as `file:line:column: message`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// How serious it is.
    pub level: Level,
    /// The cause.
    pub message: String,
    /// Where the cause lies, if that is in the source.
    pub location: Option<Location>,
    /// The lines that it points at: those of the cause's file first, in order.
    pub excerpts: Vec<Excerpt>,
    /// Further facts, such as the chain of includes.
    pub notes: Vec<String>,
    /// Things to try.
    pub helps: Vec<String>,
    /// The name of its lint, if it has one.
    pub code: Option<&'static str>,
    /// The place just after the cause.
    pub end: Option<Location>,
    /// The cause, for a tool that has the [`Sources`].
    pub span: Option<Span>,
    /// Further places that explain the cause, likewise.
    pub related: Vec<Label>,
    /// An edit that fixes it. Its replacement is source text, and is not escaped.
    pub fix: Option<Fix>,
}

/// A source line, or a window of a long one, with markers.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Excerpt {
    /// The place of its first marker.
    pub location: Location,
    /// The text, with `…` where it was cut.
    pub text: String,
    /// What to point at.
    pub markers: Vec<Marker>,
}

/// A labelled part of an [`Excerpt`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Marker {
    /// The bytes of [`Excerpt::text`] that it covers.
    pub range: Range<usize>,
    /// What to say about them, which may be nothing.
    pub label: String,
    /// Whether it marks the cause rather than something related.
    pub is_primary: bool,
}

/// A label with the line that it is on.
struct LineMarker<'a> {
    location: Location,
    line: &'a str,
    marker: Marker,
}

impl Report {
    pub(crate) fn new(diagnostic: Diagnostic, sources: &Sources) -> Self {
        let cause = diagnostic.primary.as_ref().map(|label| label.span);
        let location = cause.and_then(|span| sources.locate(span));
        let primary = diagnostic.primary.iter().map(|label| (label, true));
        let mut marked: Vec<LineMarker<'_>> = primary
            .chain(diagnostic.related.iter().map(|label| (label, false)))
            .filter_map(|(label, is_primary)| mark(label, is_primary, sources))
            .collect();
        marked.sort_by_key(|LineMarker { location: at, .. }| {
            let is_elsewhere = location.as_ref().is_some_and(|cause| cause.file != at.file);
            (is_elsewhere, at.file.clone(), at.line, at.column)
        });
        let mut notes = cause.map_or(Vec::new(), |span| {
            let chain: Vec<_> = sources.include_chain(span.start).collect();
            let hidden = CHAIN_ENDS..chain.len().saturating_sub(CHAIN_ENDS);
            let note = |(index, span)| match hidden.len() > 1 && hidden.contains(&index) {
                false => Some(format!("included from {}", sources.locate(span)?)),
                true => (index == hidden.start)
                    .then(|| format!("… through {} more includes", hidden.len())),
            };
            chain.into_iter().enumerate().filter_map(note).collect()
        });
        notes.extend(diagnostic.notes.iter().map(|note| safe(note)));
        Self {
            level: diagnostic.level,
            message: safe(&diagnostic.message),
            location,
            excerpts: marked.chunk_by(share_window).map(excerpt).collect(),
            notes,
            helps: diagnostic.helps.iter().map(|help| safe(help)).collect(),
            code: diagnostic.code,
            end: cause.and_then(|span| sources.locate_end(span)),
            span: cause,
            related: (diagnostic.related.iter())
                .map(|label| Label { span: label.span, text: safe(&label.text) })
                .collect(),
            fix: diagnostic.fix.map(|fix| Fix { title: safe(&fix.title), ..fix }),
        }
    }
}

/// For a diagnostic that points at no source.
impl From<Diagnostic> for Report {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::new(diagnostic, &Sources::default())
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.location {
            Some(location) => write!(f, "{location}: {}", self.message),
            None => f.write_str(&self.message),
        }
    }
}

/// Escapes a message, and bounds it in case it quotes a huge part of the program.
fn safe(text: &str) -> String {
    escape::preview(text.chars(), 1000)
}

fn mark<'a>(label: &Label, is_primary: bool, sources: &'a Sources) -> Option<LineMarker<'a>> {
    let location = sources.locate(label.span)?;
    let code = sources.code_at(label.span.start)?;
    let (start, line) = code.source().line(location.line)?;
    let range = code.range(label.span);
    let marker = Marker {
        range: range.start - start..(range.end - start).min(line.len()),
        label: safe(&label.text),
        is_primary,
    };
    Some(LineMarker { location, line, marker })
}

fn is_long(line: &str) -> bool {
    line.chars().nth(LONG_LINE).is_some()
}

fn share_window(a: &LineMarker<'_>, b: &LineMarker<'_>) -> bool {
    (&a.location.file, a.location.line) == (&b.location.file, b.location.line)
        && a.line.as_ptr() == b.line.as_ptr()
        && (!is_long(a.line) || b.location.column - a.location.column <= CONTEXT)
}

/// Shows the labels of one window, of which there is at least one.
fn excerpt(marked: &[LineMarker<'_>]) -> Excerpt {
    let line = marked[0].line;
    let (first, last) = (marked[0].marker.range.start, marked[marked.len() - 1].marker.range.start);
    let mut window = 0..line.len();
    if is_long(line) {
        window.start = line[..first].char_indices().nth_back(CONTEXT - 1).map_or(0, |(at, _)| at);
        window.end =
            line[last..].char_indices().nth(CONTEXT).map_or(line.len(), |(at, _)| last + at);
    }
    let shown_up_to = |end: usize| {
        let cut = if window.start > 0 { "…" } else { "" };
        let text = line[window.start..end.min(window.end)].replace('\t', "    ");
        format!("{cut}{}", escape::text(&text))
    };
    let markers = marked.iter().map(|LineMarker { marker, .. }| Marker {
        range: shown_up_to(marker.range.start).len()..shown_up_to(marker.range.end).len(),
        ..marker.clone()
    });
    Excerpt {
        location: marked[0].location.clone(),
        markers: markers.collect(),
        text: shown_up_to(window.end) + if window.end < line.len() { "…" } else { "" },
    }
}
