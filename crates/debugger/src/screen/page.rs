//! The pages that cover the panes.

use esorun_core::Language;
use ratatui::text::{Line, Span, Text};

use super::theme;
use crate::app::Page;

const KEY_COLUMNS: usize = 15;

const HELP: [(&str, &[(&str, &str)]); 3] = [
    (
        "Run",
        &[
            ("→  ←", "one step forwards, or back"),
            ("c  C", "continue to the next breakpoint, or back to the last"),
            ("o  O", "continue to the next output, or back to the last"),
            ("space  +  -", "play or pause; faster; slower"),
            ("g  home  end", "go to a step by number; to the start; to the end"),
            ("r", "restart, and forget the input that you typed"),
            ("R", "reload the file"),
        ],
    ),
    (
        "Breakpoints",
        &[
            ("↑  ↓  h  l", "move the cursor in the source (K J H L: by twenty)"),
            ("f", "move it to the next included file"),
            ("b  B", "set or clear one on this instruction, or on this line"),
            ("x", "clear them all"),
        ],
    ),
    (
        "Look",
        &[
            ("tab", "give the whole screen to one pane after another"),
            ("pgup  pgdn", "scroll the output"),
            ("esc", "pause, or go back to the current instruction and all panes"),
            ("i", "show the language's instructions"),
            ("?  q", "show these keys; quit"),
        ],
    ),
];

pub(super) fn text(page: Page, language: &dyn Language) -> Text<'static> {
    match page {
        Page::Help => help(),
        Page::Card => language.card().into(),
    }
}

fn help() -> Text<'static> {
    let mut text = Text::default();
    for (heading, keys) in HELP {
        text.push_line(Line::styled(format!(" {heading}"), theme::STRONG));
        for &(keys, meaning) in keys {
            let keys = Span::styled(format!("   {keys:KEY_COLUMNS$}"), theme::KEY);
            text.push_line(vec![keys, meaning.into()]);
        }
        text.push_line("");
    }
    text
}
