//! The machine: a tree of tapes, one of which is running and one of which is memory.

mod cursor;
mod edit;
mod io;

use esorun_core::Limit;
use esorun_core::io::Io;
use esorun_core::machine::{Budget, Field, Machine, Stop};
use esorun_core::meter::work;
use esorun_core::source::Span;
use esorun_core::view::{View, Window};

use self::cursor::Cursor;
use self::edit::Running;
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
    pub(crate) roles: Roles,
}

/// Which tapes are in use.
#[derive(Clone)]
pub(crate) struct Roles {
    /// The instruction tape.
    pub(crate) running: TapeId,
    /// The memory tape.
    pub(crate) memory: TapeId,
    /// The number of tapes around the memory tape.
    memory_depth: usize,
    /// Whether control has left the main tape.
    is_over: bool,
}

impl Interpreter {
    pub(crate) fn new(main: Tape, edition: Edition) -> Result<Self, Limit> {
        let is_over = main.len() == 0;
        let first_tape = || main.cells.iter().position(|cell| matches!(cell, Cell::Closed(_)));
        let start = (edition == Edition::Shared).then(first_tape).flatten();
        let mut tree = Tree::new(main)?;
        let inner = start.map_or(Ok(None), |index| tree.open(TapeId::MAIN, index))?;
        let roles = Roles {
            running: TapeId::MAIN,
            memory: inner.unwrap_or(TapeId::MAIN),
            memory_depth: inner.is_some().into(),
            is_over,
        };
        Ok(Self { edition, tree, roles })
    }

    /// Takes a step that the [`Cursor`] could not, because it has to change the tree.
    fn step(&mut self, instruction: Instruction, io: &mut Io) -> Result<(), Stop> {
        let mut running = Running::Kept;
        match instruction {
            Instruction::Duplicate => self.duplicate()?,
            Instruction::WrapNormal => self.wrap(Kind::Normal)?,
            Instruction::WrapCyclic => self.wrap(Kind::Cyclic)?,
            Instruction::Dump => running = self.dump()?,
            Instruction::Add => running = self.add()?,
            Instruction::Negate => self.negate()?,
            Instruction::Output => self.output(&mut io.output)?,
            Instruction::Input => self.input(&mut io.input)?,
            // The rest were held up only by a tape that had not been entered yet.
            _ => {
                self.open_operand()?;
                Cursor::new(self).run(1, &mut io.output);
                return Ok(());
            }
        }
        Cursor::new(self).go_on(running);
        Ok(())
    }

    fn next_cell(&self) -> Option<&Cell> {
        let tape = &self.tree[self.roles.running];
        tape.get(tape.instruction_pointer())
    }

    fn memory_pointer(&self) -> usize {
        self.tree[self.roles.memory].memory_pointer(self.edition)
    }

    /// The cell under the memory pointer, unless the memory tape is empty.
    pub(crate) fn operand(&self) -> Option<&Cell> {
        self.tree[self.roles.memory].operand(self.edition)
    }

    fn open_operand(&mut self) -> Result<Option<TapeId>, Limit> {
        self.tree.open(self.roles.memory, self.memory_pointer())
    }

    /// A copy of the operand with nothing open in it, if it is a tape.
    fn copy_operand(&mut self) -> Result<Option<Tape>, Limit> {
        match self.operand() {
            Some(Cell::Closed(tape)) => Ok(Some(Tape::clone(tape))),
            Some(&Cell::Open(id)) => self.tree.copy(id, self.roles.running).map(Some),
            _ => Ok(None),
        }
    }
}

impl Machine for Interpreter {
    fn run(&mut self, budget: &mut Budget, io: &mut Io) -> Result<(), Stop> {
        while !self.roles.is_over && !work::is_due() {
            let (steps, next) = Cursor::new(self).run(budget.left(), &mut io.output);
            budget.charge(steps);
            let Some(instruction) = next else { break };
            let stepped = self.step(instruction, io);
            budget.charge(u64::from(!matches!(stepped, Err(Stop::NeedsInput))));
            stepped?;
        }
        Ok(())
    }

    fn is_over(&self) -> bool {
        self.roles.is_over
    }

    fn position(&self) -> Option<Span> {
        let origin = match self.next_cell() {
            _ if self.roles.is_over => None,
            Some(Cell::Small(_, origin) | Cell::Big(_, origin)) => *origin,
            Some(cell) => self.tree.tape_in(cell)?.origin,
            None => self.tree[self.roles.running].origin,
        };
        origin.map(Origin::span)
    }

    fn instruction(&self) -> String {
        match self.next_cell() {
            _ if self.roles.is_over => String::new(),
            Some(cell) => notation::cell(&self.tree, cell, TRACE_COLUMNS),
            None => Kind::Cyclic.brackets().iter().collect(),
        }
    }

    fn state(&self) -> Vec<Field> {
        let operand = self.operand().map(|cell| notation::cell(&self.tree, cell, TRACE_COLUMNS));
        vec![
            Field::number("ip", self.tree[self.roles.running].instruction_pointer()),
            Field::number("depth", self.roles.memory_depth),
            Field::number("mp", self.memory_pointer()),
            Field::text("cell", operand.unwrap_or_default()),
        ]
    }

    fn view(&self, window: Window) -> View {
        picture::draw(self, window)
    }
}
