//! The state as a picture: one loop a line, with a letter in its parent's line to stand for it.

use std::collections::VecDeque;

use esorun_core::text::Char;
use esorun_core::view::{self, Line, Strip, Tone, View, Window};
use esorun_core::{escape, hint};

use crate::edition::Edition;
use crate::state::{Cell, Digits, Direction, Loop, Speed, State, Tape};

/// The rows below the loops: the legend and the buffer.
const FOOTER_ROWS: usize = 2;
const LETTERS: &[u8] = b"abcdefghijklmnopqrstuvwxyz";
/// The deepest that a label is indented.
const MOST_INDENT: usize = 8;

pub(crate) fn draw(state: &State, window: Window) -> View {
    let mut view = View::new(window);
    let mut tree = LoopTree::around_current(state, window);
    tree.add_sub_loops(window);
    tree.draw(&mut view);
    legend(state, &mut view);
    let buffer = match state.buffer.cell() {
        Some(cell) if cell.char() == Some(' '.into()) => Line::new().with("a space", Tone::Dim),
        Some(cell) => Line::new().with(cell.preview(view.columns()), Tone::Plain),
        None => Line::new().with("empty", Tone::Dim),
    };
    view.row("buffer", buffer);
    view
}

fn legend(state: &State, view: &mut View) {
    let (ip, pointer) = (state.current.ip(), state.current.pointer());
    match state.edition {
        Edition::Mirror => {
            let operand = state.current.operand(Edition::Mirror);
            view.legend(&[
                ("^", Tone::Code, &format!("instruction at {ip}")),
                ("*", Tone::Data, &format!("operand at {operand}")),
                ("'", Tone::Accent, &format!("0 pointer at {pointer}")),
            ]);
        }
        Edition::Pointer => {
            let way = if state.direction == Direction::Right { "right" } else { "left" };
            let speed = state.current.speed.value.preview();
            view.legend(&[
                ("^", Tone::Code, &format!("instruction at {ip}, going {way}")),
                ("'", Tone::Data, &format!("data at {pointer}, speed {speed}")),
            ]);
        }
    }
}

/// The loops that get a line.
struct LoopTree<'a> {
    state: &'a State,
    /// First the way from the outermost loop shown to the current one, then the others.
    entries: Vec<TreeEntry<'a>>,
    /// The loops around the first entry that have no line.
    hidden: usize,
    rows_left: usize,
}

struct TreeEntry<'a> {
    subject: ShownLoop<'a>,
    /// The entry that it lies in, and its index there.
    parent_cell: Option<(usize, usize)>,
}

enum ShownLoop<'a> {
    Current(&'a Loop),
    /// A loop that the instruction pointer is somewhere inside.
    Parent(&'a Loop),
    Visited(&'a Loop),
    Stapled(&'a Tape),
    Numeral(Digits),
}

impl<'a> LoopTree<'a> {
    /// The current loop, and as many of its parents as fit in half of the rows.
    fn around_current(state: &'a State, window: Window) -> Self {
        let rows = window.rows.saturating_sub(FOOTER_ROWS + 2);
        let shown = (rows / 4).clamp(1, MOST_INDENT).min(state.parents.len());
        let hidden = state.parents.len() - shown;
        let rows_left = rows.saturating_sub(usize::from(hidden > 0));
        let mut tree = Self { state, entries: Vec::new(), hidden, rows_left };
        let mut parent_cell = None;
        for (number, parent) in state.parents[hidden..].iter().enumerate() {
            let subject = ShownLoop::Parent(parent);
            tree.rows_left = tree.rows_left.saturating_sub(subject.rows());
            tree.entries.push(TreeEntry { subject, parent_cell });
            parent_cell = Some((number, parent.ip()));
        }
        tree.entries.push(TreeEntry { subject: ShownLoop::Current(&state.current), parent_cell });
        tree
    }

    /// Spends the other rows on the loops that those lines show, nearest to the operand first.
    fn add_sub_loops(&mut self, window: Window) {
        let mut waiting: VecDeque<usize> = (0..self.entries.len()).rev().collect();
        while let Some(number) = waiting.pop_front() {
            for index in self.visible(number, window) {
                let Some(subject) = self.entries[number].subject.sub_loop(index) else {
                    continue;
                };
                if subject.rows() > self.rows_left || self.entries.len() == LETTERS.len() {
                    return;
                }
                self.rows_left -= subject.rows();
                waiting.push_back(self.entries.len());
                self.entries.push(TreeEntry { subject, parent_cell: Some((number, index)) });
            }
        }
    }

    /// The indices that the line of an entry has room for.
    fn visible(&self, number: usize, window: Window) -> Vec<usize> {
        let subject = &self.entries[number].subject;
        let mut asked = Vec::new();
        self.line(&mut View::new(window), "", subject, |index| {
            asked.push(index);
            None
        });
        if asked.len() < subject.len() {
            // The last one did not fit.
            asked.pop();
        }
        asked
    }

    fn draw(&self, view: &mut View) {
        if self.hidden > 0 {
            let text = format!("… {} further out", hint::count(self.hidden, "loop"));
            view.row("main", Line::new().with(text, Tone::Dim));
        }
        let order = self.reading_order();
        let letter = |number: usize| {
            let rank = order.iter().position(|&(entry, _)| entry == number)?;
            Some(char::from(LETTERS[rank.checked_sub(usize::from(self.hidden == 0))?]))
        };
        for &(number, depth) in &order {
            let indent = " ".repeat(depth.min(MOST_INDENT));
            let label = letter(number).map_or("main".to_owned(), |name| format!("{indent}{name}"));
            self.line(view, &label, &self.entries[number].subject, |index| {
                letter(self.entries.iter().position(|it| it.parent_cell == Some((number, index)))?)
            });
        }
    }

    /// The entries with their depths, each after the one that it lies in.
    fn reading_order(&self) -> Vec<(usize, usize)> {
        let mut order = Vec::new();
        let mut waiting = vec![(0, usize::from(self.hidden > 0))];
        while let Some((number, depth)) = waiting.pop() {
            order.push((number, depth));
            let mut inside: Vec<_> = (self.entries.iter().enumerate())
                .filter_map(|(inner, entry)| Some((entry.parent_cell?, inner)))
                .filter(|&((outer, _), _)| outer == number)
                .collect();
            inside.sort_unstable();
            waiting.extend(inside.into_iter().rev().map(|(_, inner)| (inner, depth + 1)));
        }
        order
    }

    /// Draws one loop. `letter` is asked about each index, and names the sub-loop there.
    fn line(
        &self,
        view: &mut View,
        label: &str,
        subject: &ShownLoop<'_>,
        mut letter: impl FnMut(usize) -> Option<char>,
    ) {
        let edition = self.state.edition;
        let foci = match subject {
            ShownLoop::Current(it) => vec![it.operand(edition), it.ip(), it.pointer()],
            ShownLoop::Parent(it) => vec![it.ip(), it.pointer()],
            ShownLoop::Visited(it) => vec![it.pointer()],
            ShownLoop::Stapled(_) | ShownLoop::Numeral(_) => vec![0],
        };
        let close = match subject {
            ShownLoop::Parent(it) | ShownLoop::Visited(it) if it.speed.value != Speed::FIRST => {
                format!("]  speed {}", it.speed.value.preview())
            }
            _ => "]".to_owned(),
        };
        view.strip(label, Strip::new(subject.len(), &foci).between("", &close), |index| {
            let (text, tone) = subject.text(index, letter(index));
            match subject.mark(index, edition) {
                Some((symbol, tone)) => view::Cell::new(text, tone).mark(symbol, tone),
                None => view::Cell::new(text, tone),
            }
        });
    }
}

impl<'a> ShownLoop<'a> {
    fn tape(&self) -> Option<&'a Tape> {
        match *self {
            Self::Current(it) | Self::Parent(it) | Self::Visited(it) => Some(&it.tape),
            Self::Stapled(tape) => Some(tape),
            Self::Numeral(_) => None,
        }
    }

    fn len(&self) -> usize {
        match self {
            Self::Numeral(digits) => digits.len() + 1,
            _ => self.tape().map_or(1, |tape| tape.len()),
        }
    }

    /// A pointer that rests on its staple gets no row of marks.
    fn rows(&self) -> usize {
        match self {
            Self::Current(_) => 2,
            Self::Parent(it) | Self::Visited(it) => 1 + usize::from(it.pointer() != 0),
            Self::Stapled(_) | Self::Numeral(_) => 1,
        }
    }

    /// The loop at `index`, unless it is empty.
    fn sub_loop(&self, index: usize) -> Option<Self> {
        let inner = match self.tape()?.cell(index) {
            Cell::Staple | Cell::Char(..) | Cell::Instruction(..) => return None,
            Cell::Numeral(padding, value) => Self::Numeral(Digits::new(*value, *padding)),
            Cell::Stapled(tape) => Self::Stapled(tape),
            Cell::Visited(visited) => Self::Visited(visited),
        };
        (inner.len() > 1).then_some(inner)
    }

    fn text(&self, index: usize, letter: Option<char>) -> (String, Tone) {
        let c = match self {
            _ if index == 0 => return ("[".to_owned(), Tone::Dim),
            Self::Parent(it) if it.ip() == index => None,
            Self::Numeral(digits) => digits.chars().nth(index - 1),
            _ => self.tape().and_then(|tape| tape.cell(index).char()),
        };
        match (c, letter) {
            (Some(c), _) if ['[', ']', '\\'].map(Char::new).contains(&c) => {
                (format!("\\{}", escape::char(c)), Tone::Plain)
            }
            (Some(c), _) => (escape::char(c), Tone::Plain),
            (None, Some(letter)) => (format!("[{letter}]"), Tone::Label),
            (None, None) if self.is_empty_loop(index) => ("[]".to_owned(), Tone::Dim),
            (None, None) => ("[…]".to_owned(), Tone::Dim),
        }
    }

    fn is_empty_loop(&self, index: usize) -> bool {
        self.tape().and_then(|tape| tape.cell(index).tape()).is_some_and(|inner| inner.len() == 1)
    }

    fn mark(&self, index: usize, edition: Edition) -> Option<(&'static str, Tone)> {
        let pointer = ("'", if edition == Edition::Mirror { Tone::Accent } else { Tone::Data });
        match self {
            Self::Current(it) if index == it.ip() && index == it.pointer() => {
                Some(("\"", Tone::Code))
            }
            Self::Current(it) if index == it.ip() => Some(("^", Tone::Code)),
            Self::Current(it) if index == it.pointer() => Some(pointer),
            Self::Current(it) if index == it.operand(edition) => Some(("*", Tone::Data)),
            Self::Parent(it) | Self::Visited(it) if index == it.pointer() && index != 0 => {
                Some(("'", Tone::Dim))
            }
            _ => None,
        }
    }
}
