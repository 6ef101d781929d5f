//! Keeps a CI runner from taking a line of a message for one of its commands.

use esorun_core::escape;

pub(crate) fn escape_text(text: String) -> String {
    if !text.contains("##") && !text.contains("::") {
        return text;
    }
    text.split('\n').map(escape_line).collect::<Vec<_>>().join("\n")
}

fn escape_line(line: &str) -> String {
    // A diagnostic names a further file after `::: `, which begins no command.
    let kept = if line.trim_start().starts_with("::: ") { line.find(": ") } else { None };
    let (kept, rest) = line.split_at(kept.unwrap_or(0));
    format!("{kept}{}", escape::ci_commands(rest))
}

/// Keeps the value of the line, since `#` can only be inside a string.
pub(crate) fn escape_json(line: String) -> String {
    if line.contains("##") { line.replace('#', "\\u0023") } else { line }
}
