//! Finds a breakpoint's code again after its file has been edited.

use std::ops::Range;
use std::rc::Rc;

use esorun_core::Source;
use similar::{Algorithm, DiffOp, DiffTag, capture_diff_slices};

use super::anchor::Anchor;

/// Where the code of `anchor` is in `new`, unless it has been deleted.
pub(super) fn follow(anchor: &Anchor, new: &Rc<Source>) -> Option<Anchor> {
    let old = &anchor.source;
    // Indentation does not make a line another.
    let [old_lines, new_lines] =
        [old, new].map(|source| source.text().split('\n').map(str::trim).collect::<Vec<_>>());
    let index = anchor.line - 1;
    let (tag, before, after) = change_at(index, &old_lines, &new_lines)?;
    let only_copy = |lines: &[&str]| {
        let mut copies = (0..lines.len()).filter(|&other| lines[other] == old_lines[index]);
        copies.next().filter(|_| copies.next().is_none())
    };
    // A line that is unique in both texts is found even if it has changed places with others.
    let (before, after) = match only_copy(&old_lines).and(only_copy(&new_lines)) {
        Some(moved) => (index..index + 1, moved..moved + 1),
        None if before.len() == after.len() => {
            let same = after.start + index - before.start;
            (index..index + 1, same..same + 1)
        }
        None if tag == DiffTag::Delete => return None,
        None => (before, after),
    };
    let is_one_line = before.len() == 1 && after.len() == 1;
    let (before, after) = (bytes_of(old, before)?, bytes_of(new, after)?);
    let line = anchor.line_bytes();
    let marked = match anchor.offset {
        Some(offset) => offset..offset + 1,
        None if is_one_line => return Some(anchor.moved_to(new, after.start)),
        None => line,
    };
    let marked = marked.start - before.start..marked.end - before.start;
    let offset = follow_bytes(marked, &old.text()[before], &new.text()[after.clone()])?;
    Some(anchor.moved_to(new, new.text().floor_char_boundary(after.start + offset)))
}

/// The offset in `new` of the first of the bytes `marked` of `old` that is kept and is no space,
/// or else of what replaces them.
fn follow_bytes(marked: Range<usize>, old: &str, new: &str) -> Option<usize> {
    let (old, new) = (old.as_bytes(), new.as_bytes());
    // The algorithm settles for a longer script where the shortest would be slow to find.
    let changes = capture_diff_slices(Algorithm::Myers, old, new);
    let with_tag = |wanted| {
        let changes = changes.iter().map(DiffOp::as_tag_tuple);
        changes.filter(move |(tag, ..)| *tag == wanted).map(|(_, before, after)| (before, after))
    };
    let kept = with_tag(DiffTag::Equal).find_map(|(before, after)| {
        let mut shared = before.start.max(marked.start)..before.end.min(marked.end);
        let at = shared.find(|&at| marked.len() == 1 || !old[at].is_ascii_whitespace())?;
        Some(after.start + at - before.start)
    });
    let replaced = with_tag(DiffTag::Replace).find(|(before, _)| before.contains(&marked.start));
    kept.or(replaced.map(|(_, after)| after.start))
}

/// The change that affects the line `index` of `old`, with its lines in `old` and in `new`.
fn change_at(
    index: usize,
    old: &[&str],
    new: &[&str],
) -> Option<(DiffTag, Range<usize>, Range<usize>)> {
    let changes = capture_diff_slices(Algorithm::Patience, old, new);
    changes.iter().map(DiffOp::as_tag_tuple).find(|(_, before, _)| before.contains(&index))
}

/// The bytes of `lines`, which count from 0.
fn bytes_of(source: &Source, lines: Range<usize>) -> Option<Range<usize>> {
    let ((start, _), (last, text)) = (source.line(lines.start + 1)?, source.line(lines.end)?);
    Some(start..last + text.len())
}
