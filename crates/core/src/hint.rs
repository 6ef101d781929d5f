//! Wording that the messages of all languages share.

use std::fmt::Display;
use std::io;

pub use crate::lookalike::lookalike;

/// The candidate that `name` is most likely a slip for, if any is close.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let length = name.chars().count();
    // Measuring is quadratic, and nobody types a longer name.
    if length > 64 {
        return None;
    }
    let (name, most) = (name.to_lowercase(), (length / 3).max(1));
    let measured = (candidates.into_iter())
        .filter(|candidate| candidate.chars().count().abs_diff(length) <= most)
        .map(|candidate| (strsim::osa_distance(&name, &candidate.to_lowercase()), candidate));
    let (distance, candidate) = measured.min()?;
    (distance <= most && distance < length).then_some(candidate)
}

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
