//! A value in a few columns, for pictures, traces and messages.

use esorun_core::{escape, int};

use super::{Stack, Value};

/// The columns of a value in a trace or a message.
const BRIEF_COLUMNS: usize = 24;

impl Value {
    /// The value as a trace or a message shows it.
    pub(crate) fn brief(&self) -> String {
        self.preview(BRIEF_COLUMNS)
    }

    /// The value in about `columns` columns: a string in quotes, and anything else as source.
    pub(crate) fn preview(&self, columns: usize) -> String {
        let quote = if matches!(self.literal(), Self::String(_)) { "\"" } else { "" };
        self.source(columns.saturating_sub(quote.len())) + quote
    }

    /// Its type, as a message names it.
    pub(crate) fn type_name(&self) -> &'static str {
        match self {
            Self::Small(_) | Self::Big(_) => "an integer",
            Self::Boolean(_) => "a boolean",
            Self::String(_) => "a string",
            Self::Stack(_) => "a stack",
            Self::Command(_) | Self::Tagged(_) | Self::Load(_) => "a command",
        }
    }

    fn source(&self, columns: usize) -> String {
        let inner = columns.saturating_sub(1);
        match self {
            Self::Small(small) => small.to_string(),
            Self::Big(big) => int::preview(big.value()),
            Self::Boolean(boolean) => boolean.name().to_owned(),
            Self::Command(command) => command.name().to_owned(),
            Self::Tagged(command) => format!("R{}", command.name()),
            Self::String(string) => format!("\"{}", string.read(|text| text.preview(inner))),
            Self::Stack(stack) => top_of(stack, columns),
            Self::Load(literal) => format!("R{}", literal.value.source(inner)),
        }
    }
}

/// As much of the top of `stack` as fits. Each level of nesting takes columns, which bounds the
/// recursion.
fn top_of(stack: &Stack, columns: usize) -> String {
    let mut room = columns.saturating_sub("[]".len());
    let mut shown = String::new();
    for (token, below) in stack.top_down().zip((0..stack.len()).rev()) {
        // The `;`, and the `…` that may have to stand for the items below.
        let punctuation = 1 + usize::from(below > 0);
        let item = room.checked_sub(punctuation).map(|columns| token.value.source(columns));
        match item {
            Some(item) if escape::width(&item) + punctuation <= room => {
                room -= escape::width(&item) + 1;
                shown = format!("{item};{shown}");
            }
            _ => return format!("[…{shown}]"),
        }
    }
    format!("[{shown}]")
}
