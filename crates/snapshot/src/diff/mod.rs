//! Unified diffs of bytes, at a bounded cost and size, in which every change can be seen.

mod line;

use std::iter;

use esorun_core::escape;
use similar::{Algorithm, DiffOp, DiffTag};

/// The unchanged lines that are shown around a change.
const CONTEXT: usize = 3;
/// The lines that are compared from the first change on. Comparing is quadratic.
const COMPARED: usize = 2_000;
/// The lines that are shown of one removal or one addition.
const SHOWN_TOGETHER: usize = 40;
/// The lines after which no further change is shown.
const SHOWN: usize = 120;

pub(crate) fn is_only_in_line_ends(a: &[u8], b: &[u8]) -> bool {
    fn without_returns(bytes: &[u8]) -> impl Iterator<Item = (&[u8], bool)> {
        lines(bytes).map(|line| match line.strip_suffix(b"\r\n").or(line.strip_suffix(b"\n")) {
            Some(text) => (text, true),
            None => (line, false),
        })
    }
    without_returns(a).eq(without_returns(b))
}

/// The lines of a diff from `old`, which is called `name`, to `new`.
pub(crate) fn unified(name: &str, old: &[u8], new: &[u8]) -> Vec<String> {
    if old == new {
        return Vec::new();
    }
    let (skipped, old, new) = trim(old, new);
    let [old, new] = [old, new].map(|bytes| lines(bytes).take(COMPARED).collect::<Vec<_>>());
    let ops = similar::capture_diff_slices(Algorithm::Myers, &old, &new);
    let mut hunks = similar::group_diff_ops(ops, CONTEXT);
    let mut is_cut = old.len().max(new.len()) == COMPARED;
    if is_cut && hunks.len() > 1 {
        // It may only be the work of the cut.
        hunks.pop();
    }
    let mut diff = vec![format!("--- {name}"), "+++ actual".to_owned()];
    for hunk in &hunks {
        for (index, op) in hunk.iter().enumerate() {
            if diff.len() > SHOWN {
                is_cut = true;
                break;
            }
            diff.extend((index == 0).then(|| header(hunk, skipped)));
            let (removed, added) = (&old[op.old_range()], &new[op.new_range()]);
            if op.tag() == DiffTag::Equal {
                show(&mut diff, ' ', removed, &[]);
            } else {
                show(&mut diff, '-', removed, added);
                show(&mut diff, '+', added, removed);
            }
        }
    }
    diff.extend(is_cut.then(|| "\\ Further lines are not shown".to_owned()));
    diff.iter().map(|line| escape::ci_commands(line).into_owned()).collect()
}

fn lines(bytes: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> {
    bytes.split_inclusive(|&byte| byte == b'\n')
}

/// Leaves out the lines that both begin and end with, but for some context. It also gives the
/// number that it left out at the start.
fn trim<'a>(old: &'a [u8], new: &'a [u8]) -> (usize, &'a [u8], &'a [u8]) {
    let same_before = iter::zip(lines(old), lines(new)).take_while(|(a, b)| a == b).count();
    let skipped = same_before.saturating_sub(CONTEXT);
    let size = |count: usize| lines(old).take(count).map(<[u8]>::len).sum::<usize>();
    let (start, changed) = (size(skipped), size(same_before));
    let backwards = |bytes: &'a [u8]| lines(&bytes[changed..]).rev();
    let same_after = iter::zip(backwards(old), backwards(new)).take_while(|(a, b)| a == b).count();
    let tail: usize =
        backwards(old).take(same_after.saturating_sub(CONTEXT)).map(<[u8]>::len).sum();
    (skipped, &old[start..old.len() - tail], &new[start..new.len() - tail])
}

fn header(hunk: &[DiffOp], skipped: usize) -> String {
    let side = |range: fn(&DiffOp) -> std::ops::Range<usize>| {
        let start = hunk.first().map_or(0, |op| range(op).start);
        let count: usize = hunk.iter().map(|op| range(op).len()).sum();
        format!("{},{count}", skipped + start + usize::from(count > 0))
    };
    format!("@@ -{} +{} @@", side(DiffOp::old_range), side(DiffOp::new_range))
}

/// Adds `lines`, each shown so that its difference from the one of `others` can be seen.
fn show(diff: &mut Vec<String>, sign: char, lines: &[&[u8]], others: &[&[u8]]) {
    for (index, text) in lines.iter().enumerate().take(SHOWN_TOGETHER) {
        let other = others.get(index).copied().unwrap_or_default();
        diff.push(format!("{sign}{}", line::visible(text, other)));
        if !text.ends_with(b"\n") {
            diff.push("\\ No newline at end of file".to_owned());
        }
    }
    if lines.len() > SHOWN_TOGETHER {
        diff.push("\\ More such lines are not shown".to_owned());
    }
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use super::{is_only_in_line_ends, unified};

    fn diff(old: impl AsRef<[u8]>, new: impl AsRef<[u8]>) -> String {
        unified("x.out", old.as_ref(), new.as_ref())[2..].join("\n")
    }

    fn numbers(count: usize) -> String {
        (1..=count).map(|n| format!("{n}\n")).collect()
    }

    #[test]
    fn shows_spaces_line_ends_and_bytes() {
        assert_snapshot!(diff("a b\nc\nd\n\\t·\ne\n", b"a  b \nc\r\nd\n\t\xC2\xA0\xFF\x1B\ne"), @r"
        @@ -1,5 +1,5 @@
        -a b
        -c
        +a··b·
        +c\r
         d
        -\\t\u{b7}
        -e
        +\t\u{a0}\xff\u{1b}
        +e
        \ No newline at end of file
        ");
    }

    #[test]
    fn finds_one_change_among_many_lines() {
        let old = numbers(100_000);
        assert_snapshot!(diff(&old, old.replace("\n70000\n", "\n")), @r"
        @@ -69997,7 +69997,6 @@
         69997
         69998
         69999
        -70000
         70001
         70002
         70003
        ");
    }

    #[test]
    fn invents_no_change_where_it_stops_comparing() {
        let old = numbers(10_000);
        assert_snapshot!(diff(&old, format!("0\n{old}end\n")), @r"
        @@ -1,3 +1,4 @@
        +0
         1
         2
         3
        \ Further lines are not shown
        ");
    }

    #[test]
    fn is_short_and_shows_both_sides_when_everything_differs() {
        let shown = diff(numbers(50_000), "y\n".repeat(50_000));
        assert!(shown.lines().count() < 100);
        assert!(shown.contains("\n-1\n") && shown.contains("\n+y\n"));
    }

    #[test]
    fn shows_a_long_line_where_it_differs() {
        let [old, new] = ["old", "new"].map(|word| format!("{0}{word}{0}\n", "é".repeat(9_000)));
        let shown = diff(old, new);
        assert!(shown.len() < 1_000 && shown.contains("éoldé") && shown.contains("énewé"));
        assert!(!shown.contains("\\x"), "no character is cut in two: {shown}");
    }

    #[test]
    fn a_missing_last_newline_is_more_than_a_line_end() {
        assert!(is_only_in_line_ends(b"a\r\nb\r\n", b"a\nb\n"));
        assert!(!is_only_in_line_ends(b"a\nb", b"a\nb\n"));
        assert!(!is_only_in_line_ends(b"a\rb\n", b"ab\n"));
    }
}
