//! Cells as they could be written in a program.

use std::iter;

use esorun_core::escape;
use esorun_core::int::Int;

use crate::parse::ESCAPES;
use crate::state::{Cell, TapeRef, Tree, Visit, Walk};

/// `cell`, of the tape at `location`, in about `columns` columns at most if it is a tape.
pub(crate) fn cell(tree: &Tree, location: TapeRef, cell: &Cell, columns: usize) -> String {
    let mut walk = Walk::new(tree, cell, location.is_negated);
    let mut visits = iter::from_fn(|| walk.next().ok()?);
    let [open, close] = match visits.next() {
        Some(Visit::Enter(kind)) => kind.brackets(),
        Some(Visit::Value(number, _)) => return value(&number),
        _ => return String::new(),
    };
    let rest = visits.map(|visit| match visit {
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
