//! The rules again, as plainly as they can be put: vectors, deep copies and no fast path.

use std::mem;

/// The model gives up on a program that makes a loop or a number larger than it can hold.
const MOST_CELLS: usize = 5_000;

#[derive(Clone, Debug)]
pub(crate) enum Cell {
    Staple,
    Char(char),
    Loop(Loop),
}

#[derive(Clone, Debug)]
pub(crate) struct Loop {
    cells: Vec<Cell>,
    ip: usize,
    pointer: usize,
    speed: i128,
}

pub(crate) enum End {
    Halted,
    TooLarge,
}

pub(crate) struct Model {
    is_mirror: bool,
    current: Loop,
    parents: Vec<Loop>,
    direction: i128,
    buffer: Option<Cell>,
    input: Vec<char>,
    pub(crate) output: String,
}

impl Cell {
    pub(crate) fn stapled(cells: impl IntoIterator<Item = Self>) -> Self {
        Self::Loop(Loop::new(cells))
    }

    fn text(text: &str) -> Self {
        Self::stapled(text.chars().map(Self::Char))
    }

    fn char(&self) -> Option<char> {
        if let Self::Char(c) = self { Some(*c) } else { None }
    }

    /// Its characters, with `sub_loop` for each loop inside it.
    fn shown(&self, sub_loop: &dyn Fn(&Self) -> String) -> String {
        match self {
            Self::Staple => String::new(),
            Self::Char(c) => c.to_string(),
            Self::Loop(it) => (it.cells[1..].iter())
                .map(|cell| cell.char().map_or_else(|| sub_loop(cell), String::from))
                .collect(),
        }
    }

    fn flat(&self) -> String {
        self.shown(&Self::flat)
    }

    fn size(&self) -> usize {
        if let Self::Loop(it) = self { it.cells.iter().map(Self::size).sum() } else { 1 }
    }

    pub(crate) fn source(&self) -> String {
        match self {
            Self::Loop(_) => format!("[{}]", self.shown(&Self::source)),
            _ => self.flat(),
        }
    }
}

impl Loop {
    fn new(cells: impl IntoIterator<Item = Cell>) -> Self {
        let cells = [Cell::Staple].into_iter().chain(cells).collect();
        Self { cells, ip: 0, pointer: 0, speed: -1 }
    }

    fn moved(&self, index: usize, distance: i128) -> usize {
        let len = self.cells.len() as i128;
        (index as i128 + distance % len).rem_euclid(len) as usize
    }
}

impl Model {
    pub(crate) fn new(edition: &str, main: Vec<Cell>, input: &str) -> Self {
        Self {
            is_mirror: edition == "mirror",
            current: Loop::new(main),
            parents: Vec::new(),
            direction: 1,
            buffer: None,
            input: input.chars().collect(),
            output: String::new(),
        }
    }

    /// Moves the pointers, and gives the depth and the two indices that the step runs with.
    pub(crate) fn advance(&mut self) -> [usize; 3] {
        let it = &mut self.current;
        it.ip = it.moved(it.ip, self.direction);
        if !self.is_mirror {
            it.pointer = it.moved(it.pointer, it.speed * self.direction);
        }
        [self.parents.len(), it.ip, it.pointer]
    }

    pub(crate) fn operate(&mut self) -> Result<(), End> {
        let Loop { ip, pointer, .. } = self.current;
        let (mirror, later) = (self.is_mirror, !self.is_mirror);
        let at = if mirror { self.current.moved(2 * pointer, -(ip as i128)) } else { pointer };
        let Some(operator) = self.current.cells[ip].char().filter(|_| later || ip != pointer)
        else {
            return Ok(());
        };
        let operand = match self.current.cells[at].clone() {
            Cell::Loop(it) => Cell::stapled(it.cells.into_iter().skip(1)),
            other => other,
        };
        if operand.size() > MOST_CELLS {
            return Err(End::TooLarge);
        }
        let (any, is_loop, int) = (at != 0, matches!(operand, Cell::Loop(_)), self.int(&operand)?);
        let it = &mut self.current;
        match (operator, int) {
            ('_' | '}', _) if self.parents.is_empty() => return Err(End::Halted),
            ('_', _) => self.leave(),
            ('}', _) => {
                self.leave();
                let index = self.current.ip;
                self.unstaple(index);
                self.current.ip = index + ip - usize::from(mirror);
            }
            ('{', _) if is_loop => self.unstaple(at),
            ('=', _) if is_loop => self.enter(at),
            ('<' | '>', _) if any => {
                if let Some(index) = self.staple(at) {
                    self.buffer = Some(operand);
                    if operator == '>' {
                        self.enter(index);
                    }
                }
            }
            ('C', _) if any => self.buffer = Some(operand),
            ('X', _) if any => (self.buffer, it.cells[at]) = (Some(operand), Cell::Char(':')),
            ('V', _) if any && let Some(cell) = self.buffer.take() => it.cells[at] = cell,
            ('O', _) if mirror && any => self.write(&|_| "[]".to_owned()),
            ('O', _) if later => self.write(&|_| String::new()),
            ('Q', _) if later => self.write(&Cell::flat),
            ('I', None) if mirror && any => {
                self.buffer = self.read(|_, _| true).chars().next().map(Cell::Char);
            }
            ('I', Some(pairs)) => {
                let text = match pairs {
                    1.. => self.read(|_, count| count as i128 == pairs.saturating_mul(2)),
                    ..=-1 if mirror => self.read(|c, _| c == '\u{4}').replace('\u{4}', ""),
                    _ => String::new(),
                };
                let padding = ":".repeat(if mirror { text.chars().count() % 2 } else { 0 });
                self.buffer = Some(Cell::text(&(text + &padding)));
            }
            ('J', _) if later => {
                self.buffer = Some(Cell::text(&self.read(|c, _| Some(c) == operand.char())));
            }
            ('#', _) if let Some(c) = operand.char() => {
                self.put(u32::from(c).into(), if mirror { 4 } else { 3 });
            }
            ('#', Some(value)) if later => self.put(value, 0),
            ('M', Some(code)) if later => {
                let letter = u32::try_from(code).ok().and_then(char::from_u32);
                self.buffer = letter.map(Cell::Char).or(self.buffer.take());
            }
            ('+' | '*', Some(a)) if later || operator == '+' => {
                let b = self.int(self.buffer.as_ref().unwrap_or(&Cell::Staple))?.unwrap_or(0);
                let result = if operator == '+' { a.checked_add(b) } else { a.checked_mul(b) };
                self.put(result.ok_or(End::TooLarge)?, 0);
            }
            ('@', _) if mirror => it.pointer = at,
            ('@', Some(by)) => (it.ip, it.pointer) = (it.moved(ip, by), it.moved(pointer, by)),
            ('%', Some(speed)) if later => it.speed = speed,
            ('&', _) if later => self.direction = -self.direction,
            ('~', _) if later => (it.ip, it.pointer) = (pointer, ip),
            ('H', _) if later => it.pointer = ip,
            ('F', _) if later => it.ip = pointer,
            ('L', _) if later => {
                let shape = |cell: &Cell| match cell {
                    Cell::Loop(it) => Ok(it.cells.iter().map(Cell::char).collect::<Vec<_>>()),
                    other => Err(other.char()),
                };
                if ip == pointer || self.buffer.as_ref().map(shape) == Some(shape(&operand)) {
                    self.buffer = None;
                } else {
                    it.ip = it.moved(ip, -self.direction);
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn int(&self, cell: &Cell) -> Result<Option<i128>, End> {
        match cell {
            Cell::Staple => Ok(None),
            Cell::Char('-') if !self.is_mirror => Ok(Some(-1)),
            Cell::Char(c) => Ok(c.to_digit(10).map(i128::from)),
            Cell::Loop(_) => {
                let text = cell.shown(&|_| String::new());
                let digits: String = text.chars().filter(char::is_ascii_digit).collect();
                let size: i128 = format!("0{digits}").parse().map_err(|_| End::TooLarge)?;
                Ok(Some(if text.matches('-').count() % 2 == 1 { -size } else { size }))
            }
        }
    }

    fn put(&mut self, value: i128, least: usize) {
        let width = value.to_string().len().max(least);
        let width = if self.is_mirror { width.next_multiple_of(2) } else { width };
        self.buffer = Some(Cell::text(&format!("{value:0width$}")));
    }

    fn read(&mut self, is_last: impl Fn(char, usize) -> bool) -> String {
        let last = self.input.iter().zip(1..).position(|(&c, count)| is_last(c, count));
        self.input.drain(..last.map_or(self.input.len(), |last| last + 1)).collect()
    }

    fn write(&mut self, sub_loop: &dyn Fn(&Cell) -> String) {
        self.output.extend(self.buffer.take().map(|cell| cell.shown(sub_loop)));
    }

    fn enter(&mut self, index: usize) {
        if let Cell::Loop(inner) = mem::replace(&mut self.current.cells[index], Cell::Staple) {
            self.current.ip = index;
            self.parents.push(mem::replace(&mut self.current, Loop { ip: 0, ..inner }));
        }
    }

    fn leave(&mut self) {
        let inner = mem::replace(&mut self.current, self.parents.pop().expect("a parent"));
        self.current.cells[self.current.ip] = Cell::Loop(inner);
    }

    fn staple(&mut self, at: usize) -> Option<usize> {
        let it = &mut self.current;
        let (low, high) = (it.ip.min(at), it.ip.max(at));
        if self.is_mirror && low < it.pointer && it.pointer < high {
            return None;
        }
        let between: Vec<Cell> = it.cells.drain((low + 1).min(high)..high).collect();
        if self.is_mirror {
            let kept = |index: usize| if index >= high { index - between.len() } else { index };
            let index = kept(at);
            (it.ip, it.pointer) = (kept(it.ip), kept(it.pointer));
            it.cells[index] = Cell::stapled(between);
            return Some(index);
        }
        it.cells.splice(low..=low + usize::from(low < high), [Cell::stapled(between)]);
        (it.ip, it.pointer) = (low - 1, low);
        Some(low)
    }

    fn unstaple(&mut self, index: usize) {
        let it = &mut self.current;
        let Cell::Loop(Loop { mut cells, .. }) = it.cells.remove(index) else {
            panic!("cell {index} is no loop");
        };
        cells[0] = Cell::Char(':');
        cells.push(Cell::Char(':'));
        cells.drain(..usize::from(self.is_mirror));
        for pointer in [&mut it.ip, &mut it.pointer] {
            if *pointer > index || (*pointer == index && self.is_mirror) {
                *pointer += cells.len() - 1;
            }
        }
        it.cells.splice(index..index, cells);
    }
}
