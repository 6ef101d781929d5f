//! The subroutines that are running.

use esorun_core::escape;
use esorun_core::text::TextRef;
use esorun_core::view::{Line, Tone};

use super::label::MARKS;
use crate::state::calls::{CallStack, Routine};

/// Where a count saturates.
const MANY: u64 = i64::MAX as u64;

/// Up to `most` rows, one for each subroutine from the innermost, each led by its depth.
pub(super) fn rows(calls: &CallStack, columns: usize, most: usize) -> Vec<Line> {
    let digits = calls.depth().to_string().len();
    let mut rows = Vec::new();
    let mut hidden = calls.depth();
    for (depth, routine) in calls.subroutines().take(most.saturating_sub(1).max(1)) {
        let progress = match (routine.copy(), routine.copies) {
            (_, 1) => String::new(),
            (copy, MANY..) => format!("  copy {copy} of very many"),
            (copy, copies) => format!("  copy {copy} of {copies}"),
        };
        let mut row = Line::new().with(format!("{depth:>digits$}  "), Tone::Dim);
        row.append(excerpt(routine, columns.saturating_sub(row.width() + progress.len() + 4)));
        rows.push(row.with(progress, Tone::Dim));
        hidden -= 1;
    }
    if hidden > 0 && rows.len() < most {
        let are_all_shown = calls.subroutines().nth(rows.len()).is_none();
        let state = if are_all_shown { ", ended in a tail call" } else { "" };
        rows.push(Line::new().with(format!("and {hidden} more{state}"), Tone::Dim));
    }
    rows
}

/// About `columns` columns of a routine's text, in quotes, with its next instruction marked.
pub(crate) fn excerpt(routine: &Routine, columns: usize) -> Line {
    routine.text.with_text(|text| marked(text, routine.cursor.at, columns))
}

fn marked(text: TextRef<'_>, at: usize, columns: usize) -> Line {
    let (before, rest) = text.split_at(at);
    let (next, after) = rest.split_at(1);
    let after_width = escape::width(&after.preview(columns / 2));
    let before = last_columns(before, columns.saturating_sub(after_width + 1));
    let after = after.preview(columns.saturating_sub(escape::width(&before) + 1));
    Line::new()
        .with(format!("\"{before}"), Tone::Plain)
        .with(format!("{}{}{}", MARKS[0], next.preview(1), MARKS[1]), Tone::Code)
        .with(format!("{after}\""), Tone::Plain)
}

/// The end of `text`, escaped, in about `columns` columns. It begins with `…` if it was cut.
fn last_columns(text: TextRef<'_>, columns: usize) -> String {
    let is_within_character = |at: &usize| text.as_bytes()[*at] & 0xC0 == 0x80;
    let starts = (0..text.size()).rev().filter(|at| !is_within_character(at));
    let (mut shown, mut start) = (String::new(), text.size());
    for at in starts.take(columns) {
        let longer = text.split_at(at).1.chars().take(1).map(escape::char).collect::<String>();
        if escape::width(&longer) + escape::width(&shown) + usize::from(at > 0) > columns {
            break;
        }
        (shown, start) = (longer + &shown, at);
    }
    if start > 0 { format!("…{shown}") } else { shown }
}
