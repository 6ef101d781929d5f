//! The picture: the running tape, the memory tape and those around them, as a tree.

pub(crate) mod notation;

use esorun_core::hint;
use esorun_core::view::{self, Strip, Tone, View, Window};

use crate::edition::Edition;
use crate::state::{State, TapeRef};

/// The columns that a tape may take as a cell of another.
const INNER_COLUMNS: usize = 16;
/// Deeper tapes are not indented further.
const MAX_INDENT: usize = 8;
/// The most tapes to draw, however tall the window is.
const MAX_TAPES: usize = 16;

const INSTRUCTION: &str = "▲";
const MEMORY: &str = "●";
const BOTH: &str = "◆";
const IDLE_INSTRUCTION: &str = "△";
const IDLE_MEMORY: &str = "○";
const IDLE_BOTH: &str = "◇";

/// A tape to draw.
#[derive(Clone, Copy)]
struct ShownTape {
    location: TapeRef,
    /// How many of the tapes around it are drawn.
    indent: usize,
}

pub(crate) fn draw(state: &State, window: Window) -> View {
    let mut view = View::new(window);
    // A tape takes two rows, and two more follow the last.
    let rows = choose_rows(state, (window.rows.saturating_sub(2) / 2).clamp(3, MAX_TAPES));
    for &row in &rows {
        draw_tape(&mut view, state, row, &rows);
    }
    view.fact("cell", describe_operand(state, view.columns()));
    let idle = match state.edition {
        Edition::Split => [IDLE_INSTRUCTION, IDLE_MEMORY, IDLE_BOTH].concat(),
        Edition::Shared => IDLE_BOTH.to_owned(),
    };
    view.legend(&[
        (INSTRUCTION, Tone::Code, "instruction pointer"),
        (MEMORY, Tone::Data, "memory pointer"),
        (BOTH, Tone::Accent, "both"),
        (&idle, Tone::Dim, "not in use"),
    ]);
    view
}

/// Up to `most` tapes, each after those around it: the main, running and memory tapes, and as
/// many of the nearest containers of the last two as fit.
fn choose_rows(state: &State, most: usize) -> Vec<ShownTape> {
    let paths: [Vec<TapeRef>; 2] =
        [state.running, state.memory].map(|start| state.tree.outwards(start).take(most).collect());
    let mut chosen = vec![TapeRef::MAIN];
    for &location in (0..most).flat_map(|up| paths.iter().filter_map(move |path| path.get(up))) {
        if chosen.len() < most && !chosen.contains(&location) {
            chosen.push(location);
        }
    }
    let mut rows = vec![ShownTape { location: TapeRef::MAIN, indent: 0 }];
    for path in paths {
        let mut indent = 0;
        for location in path.into_iter().rev().filter(|location| chosen.contains(location)) {
            if let Some(row) = rows.iter().find(|row| row.location == location) {
                indent = row.indent;
            } else {
                indent += 1;
                rows.push(ShownTape { location, indent });
            }
        }
    }
    rows
}

fn draw_tape(view: &mut View, state: &State, row: ShownTape, rows: &[ShownTape]) {
    let tape = &state.tree[row.location.tape];
    let is_drawn = |location| rows.iter().any(|row| row.location == location);
    let is_running = row.location == state.running && !state.is_over;
    let is_memory = row.location == state.memory;
    let label = match (is_running, is_memory) {
        _ if row.location == TapeRef::MAIN => "main",
        (true, true) => "both",
        (true, false) => "running",
        (false, true) => "memory",
        (false, false) => "",
    };
    let branch = match state.tree.outer(row.location) {
        None => "",
        Some(container) if is_drawn(container) => "└ ",
        Some(_) => "⋱ ",
    };
    // The main tape has no brackets in the source either.
    let [open, close] = match row.location {
        TapeRef::MAIN => Default::default(),
        _ => tape.kind.brackets().map(String::from),
    };
    let open = format!("{}{branch}{open}", "  ".repeat(row.indent.clamp(1, MAX_INDENT) - 1));
    let close = format!("{close}{}", if tape.is_finished.get() { " · finished" } else { "" });

    let (ip, mp) = (tape.instruction_pointer(), tape.memory_pointer(state.edition));
    let foci = if is_running { [ip, mp] } else { [mp, ip] };
    // An empty tape gets a blank cell, for its pointers to stand under.
    let strip = Strip::new(tape.len().max(1), &foci).between(&open, &close);
    view.strip(label, strip, |index| {
        let (symbol, tone) = match (index == ip, index == mp) {
            (true, true) if is_running && is_memory => (BOTH, Tone::Accent),
            (true, _) if is_running => (INSTRUCTION, Tone::Code),
            (_, true) if is_memory => (MEMORY, Tone::Data),
            (true, true) => (IDLE_BOTH, Tone::Dim),
            (true, false) => (IDLE_INSTRUCTION, Tone::Dim),
            (false, true) => (IDLE_MEMORY, Tone::Dim),
            (false, false) => ("", Tone::Dim),
        };
        let cell = tape.get(index);
        let text = cell.map(|cell| notation::cell(&state.tree, row.location, cell, INNER_COLUMNS));
        let text_tone = if tone == Tone::Dim { Tone::Plain } else { tone };
        view::Cell::new(text.unwrap_or_default(), text_tone).mark(symbol, tone)
    });
}

fn describe_operand(state: &State, columns: usize) -> String {
    let Some(cell) = state.operand() else {
        return "none: the memory tape is empty".to_owned();
    };
    let meaning = match state.tree.tape_in(cell) {
        Some(tape) => format!("a {} tape of {}", tape.kind.name(), hint::count(tape.len(), "cell")),
        None => state.value().ok().flatten().map(|value| value.preview()).unwrap_or_default(),
    };
    let text =
        notation::cell(&state.tree, state.memory, cell, columns.saturating_sub(meaning.len() + 3));
    format!("{text} = {meaning}")
}
