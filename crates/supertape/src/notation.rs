//! How values and tapes are written, both in programs and in pictures.

use std::iter;

use esorun_core::escape;
use esorun_core::int::Int;

use crate::cell::Cell;
use crate::tree::Tree;
use crate::walk::{Visit, Walk};

/// The character after a backslash, and the one that the two stand for.
pub(crate) const ESCAPES: [(char, char); 9] = [
    ('n', '\n'),
    ('t', '\t'),
    ('s', ' '),
    ('\\', '\\'),
    ('[', '['),
    (']', ']'),
    ('(', '('),
    (')', ')'),
    ('#', '#'),
];

/// `cell` as it could be written, in about `columns` columns at most if it is a tape.
pub(crate) fn cell(tree: &Tree, cell: &Cell, columns: usize) -> String {
    let Some(tape) = tree.tape_in(cell) else {
        return cell.as_value().map(|(number, _)| value(&number)).unwrap_or_default();
    };
    let [open, close] = tape.kind.brackets();
    let mut walk = Walk::new(tree, tape);
    let rest = iter::from_fn(|| walk.next().ok()?).map(|visit| match visit {
        Visit::Enter(kind) => kind.brackets()[0].into(),
        Visit::Value(Int::Small(32), _) => " ".into(),
        Visit::Value(number, _) => value(&number),
        Visit::Leave(kind) => kind.brackets()[1].into(),
    });
    let mut text = String::from(open);
    let mut cut = text.len();
    for piece in rest {
        text.push_str(&piece);
        match escape::width(&text) {
            width if width + 2 <= columns => cut = text.len(),
            width if width <= columns => {}
            _ => return format!("{}…{close}", &text[..cut]),
        }
    }
    text
}

/// `number` as it could be written: as itself if it is a character that can be seen alone.
fn value(number: &Int) -> String {
    let c = number.to_i64().and_then(|code| char::from_u32(code.try_into().ok()?));
    if let Some((letter, _)) = ESCAPES.iter().find(|(_, meant)| Some(*meant) == c) {
        return format!("\\{letter}");
    }
    (c.filter(|&c| !escape::is_unprintable(c) && !c.is_whitespace()).map(String::from))
        .filter(|text| escape::width(text) > 0)
        .unwrap_or_else(|| format!("\\{{{}}}", number.preview()))
}
