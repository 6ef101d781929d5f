//! The text of one cell.

use esorun_core::view::{Line, Tone};

use crate::state::band::Band;

pub(super) const ANCHOR: &str = "■";
/// What surrounds the cell under the pointer, and a subroutine's next instruction.
pub(super) const MARKS: [&str; 2] = ["«", "»"];

/// A cell's value, marked if the pointer is on it. A string takes up to `columns` columns.
pub(super) fn cell(band: &Band, index: usize, columns: usize) -> Line {
    let value = band.cells().get(index);
    let (text, [open, close]) = (value.preview(columns), MARKS);
    if index == band.pointer() {
        Line::new().with(format!("{open}{text}{close}"), Tone::Data)
    } else {
        Line::new().with(text, if value.is_empty() { Tone::Dim } else { Tone::Plain })
    }
}
