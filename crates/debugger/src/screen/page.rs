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
            ("n  N", "step over a call or a loop, forwards or back"),
            ("u  U", "step out of a call or a loop, forwards or back"),
            ("c  C", "continue to the next breakpoint, or back to the last"),
            ("o  O", "continue to the next output, or back to the last"),
            ("space  +  -", "play or pause; faster; slower"),
            ("g  home  end", "go to a step by number; to the start; to the end"),
            ("r  R", "restart and forget the input that you typed; reload the file"),
        ],
    ),
    (
        "Breakpoints",
        &[
            ("↑  ↓  h  l", "move the cursor in the source (K J H L: by twenty)"),
            ("f", "move it to the next included file"),
            ("b  B", "set or clear one on this instruction or line; so does a click"),
            (":", "set or clear one such as `12 if cell == 3`, or a macro's name"),
            ("w", "watch a field: stop whenever it changes"),
            ("x", "clear them all"),
        ],
    ),
    (
        "Look",
        &[
            ("tab", "give the whole screen to one pane after another"),
            ("s  i", "show the stack of calls and loops; the language's instructions"),
            ("pgup  pgdn", "scroll the output or the stack; the wheel also the source"),
            ("esc", "pause, or go back to the current instruction and all panes"),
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
    }
    text
}
