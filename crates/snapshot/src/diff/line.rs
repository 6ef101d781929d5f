//! One line of a diff.

use std::iter;

use esorun_core::escape;
use esorun_core::text::Char;

/// The characters that are shown of a line.
const WIDTH: usize = 160;
/// How many of them come before the first difference in a longer line.
const LEAD: usize = 40;
const SPACE: Char = Char::new(' ');
const SPACE_MARK: char = '·';

/// `line` without its line break, such that no other line looks the same. If it is long, only
/// the part around its first difference from `other` is shown.
pub(super) fn visible(line: &[u8], other: &[u8]) -> String {
    let line = line.strip_suffix(b"\n").unwrap_or(line);
    let same = iter::zip(escape::decode(line), escape::decode(other)).take_while(|(a, b)| a == b);
    let skipped = Some(same.count()).filter(|&same| same > WIDTH - LEAD).map_or(0, |n| n - LEAD);
    let chars: Vec<Char> = escape::decode(line).skip(skipped).take(WIDTH + 1).collect();
    let mut shown = String::from(if skipped > 0 { "…" } else { "" });
    for (index, &c) in chars.iter().enumerate().take(WIDTH) {
        let mut neighbours = [index.wrapping_sub(1), index + 1].map(|at| chars.get(at)).into_iter();
        // A single space between words is easy to see, and so is any with nothing to compare.
        let is_elusive = chars[index..].iter().all(|&c| c == SPACE)
            || !other.is_empty() && neighbours.any(|c| c.is_none_or(|&c| c == SPACE));
        match c.scalar() {
            Some(' ') if is_elusive => shown.push(SPACE_MARK),
            Some('\\') => shown.push_str("\\\\"),
            Some(c) if c == SPACE_MARK || c.is_whitespace() && !c.is_ascii() => {
                shown.extend(c.escape_unicode());
            }
            _ => escape::push(&mut shown, c),
        }
    }
    shown + if chars.len() > WIDTH { "…" } else { "" }
}
