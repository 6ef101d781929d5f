//! The machine's state, for people.

mod frames;

use esorun_core::escape;
use esorun_core::machine::Field;
use esorun_core::view::{Cell, Line, Strip, Tone, View, Window};
pub(crate) use frames::Frames;

use crate::parse::Program;
use crate::state::{State, Tape};

/// The columns to which an instruction is cut.
const INSTRUCTION_COLUMNS: usize = 24;
/// The columns to which a string or a macro's name is cut.
const TEXT_COLUMNS: usize = 16;
/// The stack items that a line of a trace shows.
const TRACED_ITEMS: usize = 3;
/// The most regions below the current one that a picture shows.
const FATHERS_SHOWN: usize = 4;

/// The instruction `index` as it is written, cut to fit.
pub(crate) fn instruction(program: &Program, index: usize) -> String {
    escape::preview(program.text(index).chars(), INSTRUCTION_COLUMNS)
}

/// The state as a line of a trace shows it.
pub(crate) fn fields(state: &State) -> Vec<Field> {
    let stack = state.regions.stack();
    let hidden = stack.len().saturating_sub(TRACED_ITEMS);
    let cut = (hidden > 0).then(|| "…".to_owned());
    let items: Vec<_> = cut.into_iter().chain(stack[hidden..].iter().map(i64::to_string)).collect();
    vec![
        Field::number("pointer", state.regions.tape().pointer),
        Field::number("cell", state.regions.tape().get()),
        Field::text("stack", format!("[{}]", items.join(" "))),
        Field::number("regions", state.regions.depth()),
        Field::number("calls", state.calls.len()),
    ]
}

pub(crate) fn view(program: &Program, state: &State, window: Window) -> View {
    Picture { program, state }.draw(window)
}

struct Picture<'a> {
    program: &'a Program,
    state: &'a State,
}

impl Picture<'_> {
    fn draw(&self, window: Window) -> View {
        let mut view = View::new(window);
        self.draw_tape(&mut view);
        if self.program.edition.has_stack() {
            let stack = self.state.regions.stack();
            draw_stack(&mut view, "stack", stack.len(), |index| self.value(stack[index]));
        }
        if !self.state.calls.is_empty() {
            draw_stack(&mut view, "calls", self.state.calls.len(), |index| {
                let name = self.program.text(self.state.calls[index] as usize);
                escape::preview(name.chars(), TEXT_COLUMNS)
            });
        }
        if !self.state.tuples.is_empty() {
            let passes = |index: usize| format!("×{}", self.state.tuples[index]);
            draw_stack(&mut view, "tuples", self.state.tuples.len(), passes);
        }
        self.draw_fathers(&mut view);
        view
    }

    /// The cells around the pointer, with their characters and their indices below.
    fn draw_tape(&self, view: &mut View) {
        let tape = self.state.regions.tape();
        let (first, focus) = strip_of(tape);
        view.strip("tape", Strip::new(usize::MAX, &[focus]).spaced(), |nth| {
            let index = first + nth as u64;
            let cell = self.cell(tape, index).caption(character(tape.cell(index)));
            if index == tape.pointer {
                cell.mark(&format!("^{index}"), Tone::Data)
            } else {
                cell.mark(&format!(" {index}"), Tone::Dim)
            }
        });
    }

    /// A row for each of the nearest regions below the current one. The outermost is region 0.
    fn draw_fathers(&self, view: &mut View) {
        let depth = self.state.regions.depth();
        if depth == 0 {
            return;
        }
        let remark = Line::new().with(depth.to_string(), Tone::Plain);
        view.row("regions", remark.with(" below this one, the father first", Tone::Dim));
        for father in self.state.regions.tapes_below().take(view.rows_left().min(FATHERS_SHOWN)) {
            let (first, focus) = strip_of(father);
            let foci = [focus];
            let strip = Strip::new(usize::MAX, &foci).spaced();
            view.strip("", strip, |nth| self.cell(father, first + nth as u64));
        }
    }

    fn cell(&self, tape: Tape<'_>, index: u64) -> Cell {
        let text = self.value(tape.cell(index));
        match tape.cell(index) {
            _ if index == tape.pointer => Cell::new(format!("[{text}]"), Tone::Data),
            0 => Cell::new(format!(" {text} "), Tone::Dim),
            _ => Cell::new(format!(" {text} "), Tone::Plain),
        }
    }

    /// The string that `value` is an address within, or else the number.
    fn value(&self, value: i64) -> String {
        let Some(string) = self.state.string_at(&self.program.literals, value) else {
            return value.to_string();
        };
        // Decoding looks through all that it is given.
        let beginning = &string[..string.len().min(TEXT_COLUMNS * 16)];
        format!("\"{}\"", escape::preview(escape::decode(beginning), TEXT_COLUMNS))
    }
}

/// The first cell of the strip that shows `tape`, and the pointer's place in that. The first is
/// cell 0, unless the pointer is beyond what an address can count.
fn strip_of(tape: Tape<'_>) -> (u64, usize) {
    let focus = isize::try_from(tape.pointer).unwrap_or(isize::MAX).cast_unsigned();
    (tape.pointer - focus as u64, focus)
}

/// The character literal for `value`, if it is one that people would recognise.
fn character(value: i64) -> String {
    match u8::try_from(value) {
        Ok(byte @ b' '..=b'~') => format!("'{}'", char::from(byte)),
        Ok(b'\n') => " \\n".to_owned(),
        _ => String::new(),
    }
}

/// A row for something that grows at its end, which is the part that is shown.
fn draw_stack(view: &mut View, label: &str, len: usize, item: impl Fn(usize) -> String) {
    let Some(top) = len.checked_sub(1) else {
        return view.row(label, Line::new().with(" empty", Tone::Dim));
    };
    let depth = format!("  ({len} deep)");
    view.strip(label, Strip::new(len, &[top]).spaced().between(" ", &depth), |index| {
        Cell::new(item(index), if index == top { Tone::Accent } else { Tone::Plain })
    });
}
