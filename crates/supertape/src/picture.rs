//! The picture: the running tape, the memory tape and those around them, as a tree.

use std::iter;

use esorun_core::hint;
use esorun_core::machine::Machine;
use esorun_core::view::{self, Strip, Tone, View, Window};

use crate::cell::Cell;
use crate::edition::Edition;
use crate::machine::Interpreter;
use crate::notation;
use crate::tree::TapeId;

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
struct Row {
    id: TapeId,
    /// How many of the tapes around it are drawn.
    indent: usize,
}

pub(crate) fn draw(machine: &Interpreter, window: Window) -> View {
    let mut view = View::new(window);
    // A tape takes two rows, and two more follow the last.
    let rows = choose_rows(machine, (window.rows.saturating_sub(2) / 2).clamp(3, MAX_TAPES));
    for &row in &rows {
        draw_tape(&mut view, machine, row, &rows);
    }
    view.fact("cell", describe_operand(machine, view.columns()));
    let idle = match machine.edition {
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
fn choose_rows(machine: &Interpreter, most: usize) -> Vec<Row> {
    let outwards = |id| iter::successors(Some(id), |&id| machine.tree.container(id)).take(most);
    let paths: [Vec<TapeId>; 2] =
        [machine.roles.running, machine.roles.memory].map(|id| outwards(id).collect());
    let mut chosen = vec![TapeId::MAIN];
    for &id in (0..most).flat_map(|up| paths.iter().filter_map(move |path| path.get(up))) {
        if chosen.len() < most && !chosen.contains(&id) {
            chosen.push(id);
        }
    }
    let mut rows = vec![Row { id: TapeId::MAIN, indent: 0 }];
    for path in paths {
        let mut indent = 0;
        for id in path.into_iter().rev().filter(|id| chosen.contains(id)) {
            if let Some(row) = rows.iter().find(|row| row.id == id) {
                indent = row.indent;
            } else {
                indent += 1;
                rows.push(Row { id, indent });
            }
        }
    }
    rows
}

fn draw_tape(view: &mut View, machine: &Interpreter, row: Row, rows: &[Row]) {
    let tape = &machine.tree[row.id];
    let is_drawn = |id| rows.iter().any(|row| row.id == id);
    let is_running = row.id == machine.roles.running && !machine.is_over();
    let is_memory = row.id == machine.roles.memory;
    let label = match (is_running, is_memory) {
        _ if row.id == TapeId::MAIN => "main",
        (true, true) => "both",
        (true, false) => "running",
        (false, true) => "memory",
        (false, false) => "",
    };
    let branch = match machine.tree.container(row.id) {
        None => "",
        Some(container) if is_drawn(container) => "└ ",
        Some(_) => "⋱ ",
    };
    // The main tape has no brackets in the source either.
    let [open, close] = match row.id {
        TapeId::MAIN => Default::default(),
        _ => tape.kind.brackets().map(String::from),
    };
    let open = format!("{}{branch}{open}", "  ".repeat(row.indent.clamp(1, MAX_INDENT) - 1));
    let close = format!("{close}{}", if tape.is_finished.get() { " · finished" } else { "" });

    let (ip, mp) = (tape.instruction_pointer(), tape.memory_pointer(machine.edition));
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
        let text = cell.map(|cell| notation::cell(&machine.tree, cell, INNER_COLUMNS));
        let text_tone = if tone == Tone::Dim { Tone::Plain } else { tone };
        view::Cell::new(text.unwrap_or_default(), text_tone).mark(symbol, tone)
    });
}

fn describe_operand(machine: &Interpreter, columns: usize) -> String {
    let Some(cell) = machine.operand() else {
        return "none: the memory tape is empty".to_owned();
    };
    let meaning = match machine.tree.tape_in(cell) {
        Some(tape) => format!("a {} tape of {}", tape.kind.name(), hint::count(tape.len(), "cell")),
        None => Cell::as_value(cell).map(|(value, _)| value.preview()).unwrap_or_default(),
    };
    let text = notation::cell(&machine.tree, cell, columns.saturating_sub(meaning.len() + 3));
    format!("{text} = {meaning}")
}
