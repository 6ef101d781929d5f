//! The calls and loops that the next instruction is inside, the innermost first.

use esorun_core::machine::Frame;
use esorun_core::source::Sources;
use esorun_core::{Run, escape};
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::text::grouped;
use super::{PaneContent, theme};
use crate::app::App;

/// The most frames that a heading names.
const SUMMARISED: usize = 8;

pub(super) fn content(app: &mut App<'_>, area: Rect) -> PaneContent {
    let run = app.timeline.state().run();
    let (depth, height) = (run.machine().depth(), usize::from(area.height));
    app.stack_scroll = app.stack_scroll.min(depth.saturating_sub(height));
    let frames = run.machine().frames(app.stack_scroll + height);
    let frames = frames.get(app.stack_scroll..).unwrap_or_default();
    let digits = depth.to_string().len();
    let name_columns = frames.iter().map(|frame| escape::width(&frame.name)).max().unwrap_or(0);
    let row = |(frame, level): (&Frame, usize)| {
        let padding = " ".repeat(name_columns - escape::width(&frame.name));
        let site = frame.site.and_then(|site| run.sources().locate(site));
        let site = site.map_or("code that the program made".to_owned(), |site| site.to_string());
        Line::from(vec![
            Span::styled(format!("{level:>digits$} "), theme::DIM),
            Span::styled(frame.name.clone(), theme::CODE),
            Span::styled(format!("{padding}  from "), theme::DIM),
            site.into(),
        ])
    };
    let mut rows: Vec<_> =
        frames.iter().zip((1..=depth - app.stack_scroll).rev()).map(row).collect();
    if depth == 0 {
        rows.push(Line::styled("not inside a call or a loop", theme::DIM));
    }
    let depth = Span::styled(format!(" · depth {}", grouped(depth as u64)), theme::DIM);
    let title = Line::from(vec![Span::styled("Stack", theme::STRONG), depth]);
    PaneContent { title, right_title: Line::default(), rows }
}

/// As many frames as fit in `columns`, such as ` · in add from 9:1 ‹ loop from 7:3 ‹ 2 more`.
pub(super) fn summary(run: &Run, columns: usize) -> String {
    let current = run.machine().position().and_then(|span| run.sources().locate(span));
    let describe =
        |frame: &Frame| describe(frame, run.sources(), current.as_ref().map(|at| &*at.file));
    let frames: Vec<_> = run.machine().frames(SUMMARISED).iter().map(describe).collect();
    let first = |shown: usize| match run.machine().depth().saturating_sub(shown) {
        0 => format!(" · in {}", frames[..shown].join(" ‹ ")),
        more => format!(" · in {} ‹ {} more", frames[..shown].join(" ‹ "), grouped(more as u64)),
    };
    let depth = (!frames.is_empty()).then(|| format!(" · depth {}", run.machine().depth()));
    let mut choices = (1..=frames.len()).rev().map(first).chain(depth);
    choices.find(|text| escape::width(text) <= columns).unwrap_or_default()
}

/// The site's file is left out if it is `current_file`.
fn describe(
    Frame { name, site, .. }: &Frame,
    sources: &Sources,
    current_file: Option<&str>,
) -> String {
    match site.and_then(|site| sources.locate(site)) {
        Some(at) if Some(&*at.file) == current_file => {
            format!("{name} from {}:{}", at.line, at.column)
        }
        Some(at) => format!("{name} from {at}"),
        None => name.clone(),
    }
}
