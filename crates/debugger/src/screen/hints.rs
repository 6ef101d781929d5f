//! The last row: the keys that matter now.

use esorun_core::{Status, escape};
use ratatui::text::{Line, Span};

use super::theme;
use crate::app::{App, Pane, PlaybackMode, Question};

type KeyHint = (&'static str, &'static str);

const HELP: KeyHint = ("?", "help");
const SET_OR_CLEAR: KeyHint = ("enter", "set or clear");
const QUIT: KeyHint = ("q", "quit");

/// The hints that fit in `columns`. The last two are the last to go.
pub(super) fn line(app: &App<'_>, columns: usize) -> Line<'static> {
    let mut hints = choose(app).to_vec();
    let width = |(key, meaning): &KeyHint| escape::width(key) + escape::width(meaning) + 3;
    while hints.len() > 1 && hints.iter().map(width).sum::<usize>() > columns + 1 {
        hints.remove(hints.len().saturating_sub(3));
    }
    let spans = |(key, meaning): KeyHint| {
        [Span::styled(format!(" {key}"), theme::KEY), Span::raw(format!(" {meaning} "))]
    };
    hints.into_iter().flat_map(spans).collect()
}

fn choose(app: &App<'_>) -> &'static [KeyHint] {
    if let Some(prompt) = &app.prompt {
        return match prompt.question {
            Question::Step => &[("+N -N", "count from here"), ("enter", "go"), ("esc", "cancel")],
            Question::Breakpoint => {
                &[("12:5, NAME, 12 if cell == 3", ""), SET_OR_CLEAR, ("esc", "cancel")]
            }
            Question::Watch => &[SET_OR_CLEAR, ("esc", "cancel")],
            Question::Input(_) => {
                &[("enter", "send the line"), ("ctrl-d", "end the input"), ("esc", "cancel")]
            }
        };
    }
    // A single step is over too soon for other hints to be more than a flicker.
    match app
        .playback
        .as_ref()
        .filter(|playback| !playback.is_single_step())
        .map(|playback| playback.mode)
    {
        _ if app.page.is_some() => &[("esc", "close"), QUIT],
        Some(PlaybackMode::Play) => {
            &[("space", "pause"), ("+", "faster"), ("-", "slower"), HELP, QUIT]
        }
        Some(_) => &[("space", "pause"), HELP, QUIT],
        None if app.cursor.is_some() => &[
            ("↑↓hl", "move"),
            ("b", "break here"),
            ("B", "on line"),
            ("c", "continue"),
            ("esc", "leave"),
            HELP,
            QUIT,
        ],
        None if app.zoom == Some(Pane::Output) => {
            &[("←→", "step"), ("pgup pgdn", "scroll"), ("tab", "all panes"), HELP, QUIT]
        }
        None if app.zoom == Some(Pane::Stack) => &[
            ("←→", "step"),
            ("n", "over"),
            ("u", "out"),
            ("pgup pgdn", "scroll"),
            ("s", "all panes"),
            HELP,
            QUIT,
        ],
        None if app.zoom.is_some() => &[
            ("←→", "step"),
            ("space", "play"),
            ("tab", "next pane"),
            ("esc", "all panes"),
            HELP,
            QUIT,
        ],
        None if app.timeline.state().status() == Status::Ended => &[
            ("←", "step back"),
            ("C", "continue back"),
            ("r", "restart"),
            ("R", "reload"),
            ("g", "go to"),
            HELP,
            QUIT,
        ],
        None => &[
            ("←→", "step"),
            ("n", "over"),
            ("u", "out"),
            ("c", "continue"),
            ("b", "break"),
            ("space", "play"),
            ("g", "go to"),
            ("↑↓", "cursor"),
            ("s", "stack"),
            HELP,
            QUIT,
        ],
    }
}
