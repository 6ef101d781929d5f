//! Makes a program's text safe to show: nothing in it can move the cursor, hide or reorder.

use std::borrow::Cow;
use std::fmt::Write;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::character::Char;

/// Whether `c` controls the terminal, or is invisible, or is no character at all.
pub fn is_unprintable(c: char) -> bool {
    c.is_control()
        || matches!(c,
            '\u{AD}' | '\u{61C}' | '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}'
            | '\u{2060}'..='\u{206F}' | '\u{FEFF}' | '\u{FFF9}'..='\u{FFFB}' | '\u{FFFE}' | '\u{FFFF}')
}

/// Whether `code` is a control character with no use in text, unlike a bell, a tab or an escape.
pub fn is_unused_control(code: i64) -> bool {
    matches!(code, 0..=6 | 14..=26 | 28..=31)
}

/// Appends `c` to `out`, as an escape such as `\n`, `\u{1b}` or `\xff` if it is unprintable.
pub fn push(out: &mut String, c: Char) {
    match c.scalar() {
        Some('\n') => out.push_str("\\n"),
        Some('\r') => out.push_str("\\r"),
        Some('\t') => out.push_str("\\t"),
        Some('\0') => out.push_str("\\0"),
        Some(c) if is_unprintable(c) => out.extend(c.escape_unicode()),
        Some(c) => out.push(c),
        None => _ = write!(out, "\\x{:02x}", c.code() & 0xFF),
    }
}

/// One character, escaped if it is unprintable.
pub fn char(c: impl Into<Char>) -> String {
    let mut out = String::new();
    push(&mut out, c.into());
    out
}

/// `text` with its unprintable characters escaped, line breaks included.
pub fn text(text: &str) -> Cow<'_, str> {
    if text.chars().any(is_unprintable) {
        Cow::Owned(bytes(text.as_bytes()))
    } else {
        Cow::Borrowed(text)
    }
}

/// As [`text`], for bytes that may not be UTF-8.
pub fn bytes(bytes: &[u8]) -> String {
    let mut out = String::with_capacity(bytes.len());
    decode(bytes).for_each(|c| push(&mut out, c));
    out
}

/// The characters of `bytes`: UTF-8 where it is valid, and raw bytes elsewhere.
pub fn decode(bytes: &[u8]) -> impl Iterator<Item = Char> {
    bytes.utf8_chunks().flat_map(|chunk| {
        let raw = chunk.invalid().iter().copied().map(Char::from_raw_byte);
        chunk.valid().chars().map(Char::new).chain(raw)
    })
}

/// The beginning of `chars`, escaped, in at most `columns` columns. It ends in `…` if it was cut.
pub fn preview(chars: impl IntoIterator<Item = impl Into<Char>>, columns: usize) -> String {
    let mut out = String::new();
    let (mut used, mut cut) = (0, 0);
    for (count, c) in chars.into_iter().enumerate() {
        if used < columns {
            cut = out.len();
        }
        let start = out.len();
        push(&mut out, c.into());
        used += out[start..].chars().map(char_width).sum::<usize>();
        // Combining marks take no columns, so their number needs a bound of its own.
        if used > columns || count > columns.saturating_mul(4) {
            out.truncate(cut);
            out.push('…');
            break;
        }
    }
    out
}

/// The columns that escaped `text` takes on a terminal.
pub fn width(text: &str) -> usize {
    text.width()
}

fn char_width(c: char) -> usize {
    c.width().unwrap_or(0)
}

/// One escaped line, such that no CI runner takes it for a command. GitHub's reads a command in a
/// line that begins with `::`, and in `##[` anywhere; others in `##vso[` and `##teamcity[`.
pub fn ci_commands(line: &str) -> Cow<'_, str> {
    let mut line = Cow::Borrowed(line);
    if line.trim_start().starts_with("::") {
        line = line.replacen(':', "\\u{3a}", 1).into();
    }
    for prefix in ["##[", "##vso[", "##teamcity["] {
        if line.contains(prefix) {
            line = line.replace(prefix, &prefix.replace('[', "\\u{5b}")).into();
        }
    }
    line
}
