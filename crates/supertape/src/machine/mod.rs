//! The machine: a tree of tapes, one of which is running and one of which is memory.

mod control;
mod edit;
mod io;

use esorun_core::Limit;
use esorun_core::io::Io;
use esorun_core::machine::{Budget, Field, Machine, Stop};
use esorun_core::source::Span;
use esorun_core::view::{View, Window};

use crate::cell::{Cell, Origin};
use crate::edition::Edition;
use crate::instruction::Instruction;
use crate::tape::{Kind, Tape};
use crate::tree::{TapeId, Tree};
use crate::{notation, picture};

/// The columns that a tape may take in a line of a trace.
const TRACE_COLUMNS: usize = 24;

/// Between steps the instruction pointer is on a cell, or in an empty cyclic tape.
#[derive(Clone)]
pub(crate) struct Interpreter {
    pub(crate) edition: Edition,
    pub(crate) tree: Tree,
    /// The instruction tape.
    pub(crate) running: TapeId,
    /// The memory tape.
    pub(crate) memory: TapeId,
    /// The number of tapes around the memory tape.
    memory_depth: usize,
    is_over: bool,
}

impl Interpreter {
    pub(crate) fn new(main: Tape, edition: Edition) -> Result<Self, Limit> {
        let is_over = main.len() == 0;
        let mut tree = Tree::new(main)?;
        let mut inner = None;
        if edition == Edition::Shared {
            let first = tree[TapeId::MAIN].iter().position(|cell| tree.tape_in(cell).is_some());
            inner = first.map_or(Ok(None), |index| tree.open(TapeId::MAIN, index))?;
        }
        Ok(Self {
            edition,
            tree,
            running: TapeId::MAIN,
            memory: inner.unwrap_or(TapeId::MAIN),
            memory_depth: inner.is_some().into(),
            is_over,
        })
    }

    /// Runs one cell. The instructions that can change the running tape move on by themselves.
    #[inline(always)]
    fn step(&mut self, io: &mut Io) -> Result<(), Stop> {
        let instruction = match self.next_cell() {
            Some(&Cell::Small(value, _)) => Instruction::of(value),
            _ => None,
        };
        match instruction {
            None => {}
            Some(Instruction::Left) => self.tree[self.memory].move_left(self.edition),
            Some(Instruction::Right) => self.tree[self.memory].move_right(self.edition),
            Some(Instruction::Descend) => self.descend()?,
            Some(Instruction::Ascend) => self.ascend(),
            Some(Instruction::Run) => return self.run_operand(),
            Some(Instruction::Break) => return self.break_out(),
            Some(Instruction::Duplicate) => self.duplicate()?,
            Some(Instruction::WrapNormal) => self.wrap(Kind::Normal)?,
            Some(Instruction::WrapCyclic) => self.wrap(Kind::Cyclic)?,
            Some(Instruction::Dump) => return self.dump(),
            Some(Instruction::Add) => return self.add(),
            Some(Instruction::Negate) => self.negate()?,
            Some(Instruction::Output) => self.output(&mut io.output)?,
            Some(Instruction::Input) => self.input(&mut io.input)?,
        }
        self.advance()
    }

    #[inline(always)]
    fn descend(&mut self) -> Result<(), Limit> {
        if let Some(inner) = self.open_operand()? {
            self.memory = inner;
            self.memory_depth += 1;
        }
        Ok(())
    }

    #[inline(always)]
    fn ascend(&mut self) {
        if let Some(container) = self.tree.container(self.memory) {
            self.memory = container;
            self.memory_depth -= 1;
        }
    }

    #[inline(always)]
    fn next_cell(&self) -> Option<&Cell> {
        let tape = &self.tree[self.running];
        tape.get(tape.instruction_pointer())
    }

    #[inline(always)]
    fn memory_pointer(&self) -> usize {
        self.tree[self.memory].memory_pointer(self.edition)
    }

    /// The cell under the memory pointer, unless the memory tape is empty.
    #[inline(always)]
    pub(crate) fn operand(&self) -> Option<&Cell> {
        self.tree[self.memory].get(self.memory_pointer())
    }

    #[inline(always)]
    fn open_operand(&mut self) -> Result<Option<TapeId>, Limit> {
        self.tree.open(self.memory, self.memory_pointer())
    }

    /// A copy of the operand with nothing open in it, if it is a tape.
    #[inline]
    fn copy_operand(&mut self) -> Result<Option<Tape>, Limit> {
        match self.operand() {
            Some(Cell::Closed(tape)) => Ok(Some(Tape::clone(tape))),
            Some(&Cell::Open(id)) => self.tree.copy(id, self.running).map(Some),
            _ => Ok(None),
        }
    }
}

impl Machine for Interpreter {
    fn run(&mut self, budget: &mut Budget, io: &mut Io) -> Result<(), Stop> {
        if self.is_over {
            return Err(Stop::Finished);
        }
        budget.each_step(|| self.step(io))
    }

    fn is_over(&self) -> bool {
        self.is_over
    }

    fn position(&self) -> Option<Span> {
        let origin = match self.next_cell() {
            _ if self.is_over => None,
            Some(Cell::Small(_, origin) | Cell::Big(_, origin)) => *origin,
            Some(cell) => self.tree.tape_in(cell)?.origin,
            None => self.tree[self.running].origin,
        };
        origin.map(Origin::span)
    }

    fn instruction(&self) -> String {
        match self.next_cell() {
            _ if self.is_over => String::new(),
            Some(cell) => notation::cell(&self.tree, cell, TRACE_COLUMNS),
            None => Kind::Cyclic.brackets().iter().collect(),
        }
    }

    fn state(&self) -> Vec<Field> {
        let operand = self.operand().map(|cell| notation::cell(&self.tree, cell, TRACE_COLUMNS));
        vec![
            Field::number("ip", self.tree[self.running].instruction_pointer()),
            Field::number("depth", self.memory_depth),
            Field::number("mp", self.memory_pointer()),
            Field::text("cell", operand.unwrap_or_default()),
        ]
    }

    fn view(&self, window: Window) -> View {
        picture::draw(self, window)
    }
}
