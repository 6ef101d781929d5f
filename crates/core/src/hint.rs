//! Helpers for writing messages: lists, counts, and guesses at what was meant.

use std::fmt::Display;
use std::io;

pub use crate::guess::{from_full_width, lookalike, nearest};

/// Quotes and joins `items`, as in "`a`, `b` or `c`" for the conjunction "or".
pub fn list(items: &[impl Display], conjunction: &str) -> String {
    let quoted: Vec<String> = items.iter().map(|item| format!("`{item}`")).collect();
    match quoted.split_last() {
        Some((last, rest @ [_, ..])) => format!("{} {conjunction} {last}", rest.join(", ")),
        _ => quoted.concat(),
    }
}

/// A count with its noun, as in "1 cell" and "2 cells".
pub fn count(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// What the system said, in lower case and without its error number.
pub fn io_error(error: &io::Error) -> String {
    let text = error.to_string();
    let mut chars = text.split(" (os error").next().unwrap_or_default().chars();
    let first = chars.next().map(|c| c.to_ascii_lowercase());
    first.into_iter().chain(chars).collect()
}
