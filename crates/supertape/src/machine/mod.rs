//! The interpreter.

mod fast;
mod fault;
mod step;
mod warnings;

use esorun_core::Limit;
use esorun_core::io::Io;
use esorun_core::machine::{Budget, Field, Frame, Machine, Stop};
use esorun_core::meter::work;
use esorun_core::source::{Code, Span};
use esorun_core::view::{View, Window};

use self::fast::{AfterEdit, Cursor, Pause};
use crate::edition::Edition;
use crate::picture::{self, notation};
use crate::state::{Cell, PackedSpan, State, Tape, TapeKind, TapeRef};

/// The columns that a tape may take in a line of a trace.
const TRACE_COLUMNS: usize = 24;

#[derive(Clone)]
pub(crate) struct Interpreter {
    state: State,
    code: Code,
}

impl Interpreter {
    pub(crate) fn new(main: Tape, edition: Edition, code: Code) -> Result<Self, Limit> {
        Ok(Self { state: State::new(main, edition)?, code })
    }

    fn show(&self, location: TapeRef, cell: &Cell) -> String {
        notation::cell(&self.state.tree, location, cell, TRACE_COLUMNS)
    }
}

/// Takes up to `most` steps, and charges them to `budget`.
fn take_steps(state: &mut State, most: u64, budget: &mut Budget, io: &mut Io) -> Result<(), Stop> {
    let (mut left, mut next) = (most, AfterEdit::Stay);
    let result = 'batch: loop {
        let mut cursor = Cursor::new(state);
        if cursor.go(next).is_err() || work::is_due() && left < most {
            break Ok(());
        }
        let instruction = loop {
            if left == 0 {
                break 'batch Ok(());
            }
            let stepped = step::step(&mut cursor, &mut io.output);
            left -= 1;
            match stepped {
                Ok(()) => {}
                Err(Pause::Over) => break 'batch Ok(()),
                Err(Pause::Before(instruction)) => break instruction,
            }
        };
        match step::edit(state, instruction, io) {
            Ok(after) => next = after,
            Err(stop) => {
                left += u64::from(!stop.is_step());
                break Err(stop);
            }
        }
        left += u64::from(next == AfterEdit::Stay);
    };
    budget.charge(most - left);
    result
}

impl Machine for Interpreter {
    fn run(&mut self, budget: &mut Budget, io: &mut Io) -> Result<(), Stop> {
        let Self { state, code } = self;
        while budget.left() > 0 && !state.is_over && !work::is_due() {
            let mut most = budget.left();
            if io.warnings.is_on() {
                most = 1;
                if let Some(instruction) = Cursor::new(state).fetch() {
                    warnings::check(state, code, instruction, &mut io.warnings);
                }
            }
            take_steps(state, most, budget, io)?;
        }
        Ok(())
    }

    fn is_over(&self) -> bool {
        self.state.is_over
    }

    fn position(&self) -> Option<Span> {
        self.state.position()
    }

    fn instruction(&self) -> String {
        match self.state.next_cell() {
            _ if self.state.is_over => String::new(),
            Some(cell) => self.show(self.state.running, cell),
            None => TapeKind::Cyclic.brackets().iter().collect(),
        }
    }

    fn state(&self) -> Vec<Field> {
        let State { tree, running, memory, .. } = &self.state;
        let operand = self.state.operand().map(|cell| self.show(*memory, cell));
        vec![
            Field::number("ip", tree[running.tape].instruction_pointer()),
            Field::number("depth", memory.depth),
            Field::number("mp", self.state.memory_pointer()),
            Field::text("cell", operand.unwrap_or_default()),
        ]
    }

    fn view(&self, window: Window) -> View {
        picture::draw(&self.state, window)
    }

    fn depth(&self) -> usize {
        self.state.running.depth
    }

    /// A tape returns to its container whoever ran it, so its site is where it was written.
    fn frames(&self, most: usize) -> Vec<Frame> {
        let State { tree, running, .. } = &self.state;
        let frame = |inner: TapeRef| {
            let name = self.show(tree.outer(inner)?, &Cell::Open(inner.tape));
            Some(Frame::new(name, tree[inner.tape].origin.map(PackedSpan::span)))
        };
        tree.outwards(*running).map_while(frame).take(most).collect()
    }
}
