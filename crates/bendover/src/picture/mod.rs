//! The picture of the machine, for the debugger, `--dump-state` and `d`.

mod label;
mod listing;
mod map;
mod pile;
mod running;
mod shape;

use esorun_core::Limit;
use esorun_core::meter::{memory, work};
use esorun_core::view::{Line, Tone, View, Window};

use label::ANCHOR;
use listing::Listing;
use map::Map;
pub(crate) use running::excerpt;
use shape::Shape;

use crate::state::band::Band;
use crate::state::calls::CallStack;

/// The label of the current cell, which is the result once the run has ended.
pub(crate) const RESULT: &str = "result";

/// The ε cells that are listed after the last that is not ε.
const TRAILING_CELLS: usize = 3;
/// How many stored cells a view searches for the last that is not ε.
const SEARCHED_CELLS: usize = 1024;
/// The fewest rows that show a square.
const LEAST_MAP_ROWS: usize = 3;
/// The rows for the map of a dump.
const DUMP_MAP_ROWS: usize = 41;
/// The most that a dump takes for each cell, in bytes.
const DUMP_CELL_BYTES: usize = 256;

/// A picture that fits `window`, made in a time that does not depend on the state.
/// The current cell gets `label`.
pub(crate) fn view(band: &Band, calls: &CallStack, window: Window, label: &str) -> View {
    let view = View::new(window);
    let last = last_filled(band, SEARCHED_CELLS);
    let running = running::rows(calls, view.columns(), (window.rows / 6).max(1));
    let room = window.rows.saturating_sub(Listing::LEAST_ROWS + running.len() + 1);
    let map = Map::new(band, &Shape::new(band, last), view.columns(), room.max(LEAST_MAP_ROWS));
    let room = room.saturating_sub(map.rows.len());
    let overlaps = map.overlaps.clone().filter(|_| room >= 1);
    let room = room - usize::from(overlaps.is_some());
    let count = (last + TRAILING_CELLS).max(band.pointer()) + 1;
    let rows = Listing::LEAST_ROWS + room.saturating_sub(1);
    let listing = Listing::within(band, count, view.columns(), rows);
    Picture { band, map: map.rows, listing, overlaps, running }.draw(view, label)
}

/// `d`: the same picture, with every cell to three past the last that is not ε.
pub(crate) fn dump(band: &Band, calls: &CallStack) -> Result<View, Limit> {
    let view = View::new(Window { rows: usize::MAX, ..Window::default() });
    work::check(band.cells().stored())?;
    let last = last_filled(band, usize::MAX);
    let count = last + TRAILING_CELLS + 1;
    memory::approve(count.saturating_mul(DUMP_CELL_BYTES))?;
    let map = Map::new(band, &Shape::new(band, last), view.columns(), DUMP_MAP_ROWS);
    let listing = Listing::whole(band, count, view.columns())?;
    let running = running::rows(calls, view.columns(), Window::default().rows);
    Ok(Picture { band, map: map.rows, listing, overlaps: map.overlaps, running }.draw(view, RESULT))
}

/// The last cell that is not ε, or the one at which a search of `limit` cells gave up.
fn last_filled(band: &Band, limit: usize) -> usize {
    let cells = band.cells();
    let searched = cells.stored().saturating_sub(limit)..cells.stored();
    searched.clone().rfind(|&index| !cells.get(index).is_empty()).unwrap_or(searched.start)
}

struct Picture<'a> {
    band: &'a Band,
    map: Vec<Line>,
    listing: Listing,
    overlaps: Option<Line>,
    running: Vec<Line>,
}

impl Picture<'_> {
    fn draw(self, mut view: View, label: &str) -> View {
        section(&mut view, "band", self.map);
        section(&mut view, "overlaps", self.overlaps);
        section(&mut view, "cells", self.listing.rows);
        section(&mut view, "running", self.running);
        let position = format!("  in cell {}", self.band.pointer());
        let value = self.band.current().preview(view.columns().saturating_sub(position.len() + 2));
        view.row(label, Line::new().with(value, Tone::Data).with(position, Tone::Dim));
        if view.rows_left() > 0 {
            view.legend(&[
                (ANCHOR, Tone::Label, "anchor"),
                ("« »", Tone::Data, "pointer"),
                ("[bottom|top]", Tone::Accent, "overlap"),
                ("═", Tone::Accent, "doubled band"),
                ("·", Tone::Dim, "ε"),
            ]);
        }
        view
    }
}

fn section(view: &mut View, label: &str, rows: impl IntoIterator<Item = Line>) {
    for (index, row) in rows.into_iter().enumerate() {
        view.row(if index == 0 { label } else { "" }, row);
    }
}
