//! Supertape in the plainest terms, to hold the real machine against: every tape is a node with a
//! link to its container, and every copy is made at once.

use std::{iter, mem};

/// A program as the generator makes it.
#[derive(Clone, Debug)]
pub(crate) enum Item {
    Value(char),
    Negative(char),
    Tape { is_cyclic: bool, items: Vec<Item> },
}

#[derive(Clone, Copy)]
enum Cell {
    Value(i128),
    Tape(usize),
}

#[derive(Clone, Default)]
struct Tape {
    cells: Vec<Cell>,
    /// The instruction pointer, then the memory pointer of `split`.
    pointers: [usize; 2],
    is_cyclic: bool,
    is_finished: bool,
    container: Option<usize>,
}

pub(crate) struct Model {
    tapes: Vec<Tape>,
    running: Option<usize>,
    memory: usize,
    /// Which of a tape's pointers is its memory pointer.
    role: usize,
    pub(crate) output: String,
}

/// What every `?` reads.
pub(crate) const LINE: &str = "v!;";

impl Model {
    pub(crate) fn new(items: &[Item], edition: &str) -> Self {
        let role = usize::from(edition == "split");
        let mut model = Self { tapes: vec![], running: None, memory: 0, role, output: "".into() };
        let main = model.build(items, false);
        let first = model.tapes[main].cells.iter().find_map(|cell| match cell {
            Cell::Tape(id) if edition == "shared" => Some(*id),
            _ => None,
        });
        model.memory = first.unwrap_or(main);
        model.return_to(Some(main));
        model
    }

    pub(crate) fn is_over(&self) -> bool {
        self.running.is_none()
    }

    /// Whether the next step could take long or overflow.
    pub(crate) fn is_large(&self) -> bool {
        self.tapes.len() > 2_000
            || self.tapes[self.memory].cells.len() > 2_000
            || matches!(self.operand(), Some(Cell::Value(value)) if value.abs() > 1 << 100)
    }

    /// The instruction pointer and the memory pointer.
    pub(crate) fn pointers(&self) -> Option<[usize; 2]> {
        Some([self.tapes[self.running?].pointers[0], self.tapes[self.memory].pointers[self.role]])
    }

    /// The number of tapes around the running tape and around the memory tape.
    pub(crate) fn depths(&self) -> [usize; 2] {
        let around = |id: &usize| self.tapes[*id].container;
        [self.running, Some(self.memory)].map(|id| iter::successors(id, around).skip(1).count())
    }

    /// Takes a step. `None` means that the program ended or faulted instead.
    pub(crate) fn step(&mut self) -> Option<()> {
        let (running, memory) = (self.running?, self.memory);
        let index = self.tapes[memory].pointers[self.role];
        let tape = &self.tapes[running];
        let instruction = match tape.cells.get(tape.pointers[0]) {
            Some(&Cell::Value(value @ 0..128)) => value as u8,
            _ => 0,
        };
        let mut next = Some(running);
        match (instruction, self.operand()) {
            (b'^', _) => self.memory = self.tapes[memory].container.unwrap_or(memory),
            (b';', _) => {
                self.suspend(running);
                next = self.tapes[running].container;
            }
            (b':', Some(Cell::Tape(id))) => {
                self.suspend(running);
                self.tapes[id].is_finished = false;
                self.return_to(Some(id));
                return Some(());
            }
            (b'?', operand) => {
                let line = self.build(&LINE.chars().map(Item::Value).collect::<Vec<_>>(), false);
                let is_pushed = operand.is_some() && self.tapes[memory].pointers[0] == index;
                self.replace([Cell::Tape(line)].into_iter().chain(operand).collect());
                self.tapes[memory].pointers[0] += usize::from(is_pushed) * self.role;
            }
            (b'<', Some(_)) => self.point_at(index as isize - 1),
            (b'>', Some(_)) => self.point_at(index as isize + 1),
            (b'v', Some(Cell::Tape(id))) => self.memory = id,
            (b'@', Some(cell)) => {
                let copy = self.copy(cell);
                self.replace(vec![cell, copy]);
            }
            (b'$' | b'&', Some(cell)) => {
                let id = self.add(vec![cell], instruction == b'&');
                self.replace(vec![Cell::Tape(id)]);
            }
            (b'%', Some(Cell::Tape(id))) => {
                self.replace(self.tapes[id].cells.clone());
                next = Some(if id == running { memory } else { running });
            }
            (b'+', Some(Cell::Value(value))) => self.replace(vec![Cell::Value(value + 1)]),
            (b'+', Some(cell @ Cell::Tape(id))) => {
                self.replace(vec![Cell::Value(self.sum(cell))]);
                next = Some(if self.holds(id, running) { memory } else { running });
            }
            (b'-', Some(cell)) => self.tapes[memory].cells[index] = self.negate(cell),
            (b'!', Some(cell)) => self.print(cell)?,
            _ => {}
        }
        if next == Some(running) {
            self.tapes[running].pointers[0] += 1;
        }
        self.return_to(next);
        Some(())
    }

    fn operand(&self) -> Option<Cell> {
        let tape = &self.tapes[self.memory];
        tape.cells.get(tape.pointers[self.role]).copied()
    }

    fn suspend(&mut self, id: usize) {
        let tape = &mut self.tapes[id];
        tape.pointers[0] = (tape.pointers[0] + 1) % tape.cells.len();
        tape.is_finished = tape.pointers[0] == 0 && !tape.is_cyclic;
    }

    fn return_to(&mut self, target: Option<usize>) {
        self.running = target;
        let Some(tape) = target.map(|id| &mut self.tapes[id]) else { return };
        let mut ends = mem::take(&mut tape.is_finished);
        if tape.pointers[0] >= tape.cells.len() {
            tape.pointers[0] = 0;
            ends |= !tape.is_cyclic;
        }
        if ends {
            let container = tape.container;
            self.return_to(container);
        }
    }

    fn point_at(&mut self, index: isize) {
        let tape = &mut self.tapes[self.memory];
        let len = tape.cells.len().max(1) as isize;
        let index = if tape.is_cyclic { index.rem_euclid(len) } else { index.clamp(0, len - 1) };
        tape.pointers[self.role] = index as usize;
    }

    /// Puts `cells` in the place of the operand, if there is one.
    fn replace(&mut self, cells: Vec<Cell>) {
        let tape = &mut self.tapes[self.memory];
        let index = tape.pointers[self.role];
        if tape.pointers[0] > index {
            tape.pointers[0] = tape.pointers[0] + cells.len() - 1;
        }
        tape.cells.splice(index..tape.cells.len().min(index + 1), cells);
        self.adopt(self.memory);
        self.point_at(index as isize);
    }

    fn build(&mut self, items: &[Item], is_cyclic: bool) -> usize {
        let cell = |item: &Item| match item {
            Item::Value(c) => Cell::Value(u32::from(*c).into()),
            Item::Negative(c) => Cell::Value(-i128::from(u32::from(*c))),
            Item::Tape { is_cyclic, items } => Cell::Tape(self.build(items, *is_cyclic)),
        };
        let cells = items.iter().map(cell).collect();
        self.add(cells, is_cyclic)
    }

    fn add(&mut self, cells: Vec<Cell>, is_cyclic: bool) -> usize {
        self.tapes.push(Tape { cells, is_cyclic, ..Tape::default() });
        self.adopt(self.tapes.len() - 1);
        self.tapes.len() - 1
    }

    fn adopt(&mut self, id: usize) {
        for cell in self.tapes[id].cells.clone() {
            if let Cell::Tape(inner) = cell {
                self.tapes[inner].container = Some(id);
            }
        }
    }

    fn holds(&self, outer: usize, id: usize) -> bool {
        id == outer || self.tapes[id].container.is_some_and(|up| self.holds(outer, up))
    }

    fn copy(&mut self, cell: Cell) -> Cell {
        let Cell::Tape(id) = cell else { return cell };
        let Tape { cells, pointers, is_cyclic, is_finished, .. } = self.tapes[id].clone();
        let cells = cells.into_iter().map(|cell| self.copy(cell)).collect();
        let copy = self.add(cells, is_cyclic);
        (self.tapes[copy].pointers, self.tapes[copy].is_finished) = (pointers, is_finished);
        Cell::Tape(copy)
    }

    fn sum(&self, cell: Cell) -> i128 {
        match cell {
            Cell::Value(value) => value,
            Cell::Tape(id) => self.tapes[id].cells.iter().map(|&cell| self.sum(cell)).sum(),
        }
    }

    fn negate(&mut self, cell: Cell) -> Cell {
        match cell {
            Cell::Value(value) => Cell::Value(-value),
            Cell::Tape(id) => {
                let cells = mem::take(&mut self.tapes[id].cells);
                self.tapes[id].cells = cells.into_iter().map(|cell| self.negate(cell)).collect();
                cell
            }
        }
    }

    fn print(&mut self, cell: Cell) -> Option<()> {
        match cell {
            Cell::Value(value) => self.output.push(char::from_u32(value.try_into().ok()?)?),
            Cell::Tape(id) => {
                self.tapes[id].cells.clone().into_iter().try_for_each(|cell| self.print(cell))?;
                self.output.extend((!self.tapes[id].is_cyclic).then_some('\n'));
            }
        }
        Some(())
    }
}
