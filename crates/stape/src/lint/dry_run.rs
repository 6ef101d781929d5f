//! A run of the program without input or output, for a time in proportion to its size.

use esorun_core::Limit;
use esorun_core::machine::Stop;
use esorun_core::meter::work;
use esorun_core::source::{Position, Span};
use esorun_core::store::{MeteredVec, Shared};

use crate::instruction::{Instruction, OperandType, Row};
use crate::machine::Interpreter;
use crate::parse::Program;
use crate::state::{Cell, State, Tape};

/// A step costs one unit of fuel, and one for each cell that it may copy or compare.
const LEAST_FUEL: usize = 10_000;
const FUEL_PER_BYTE: usize = 4;
/// Arithmetic on longer numbers would take more than linear time.
const MOST_DIGITS: usize = 1_000;

/// What the run saw. A read does nothing in it, as at the end of input under `--eof keep`.
pub(super) struct DryRun {
    /// For each byte of the text, those of the cell that begins there.
    facts: MeteredVec<Facts>,
    start: Position,
    pub(super) has_read: bool,
    pub(super) has_ended: bool,
    /// The loop that it was in when it stopped.
    pub(super) last_loop: Shared<Tape>,
    pub(super) is_in_main: bool,
    pub(super) last_buffer: Option<Cell>,
    /// The first `O` or `Q` that found the buffer empty.
    pub(super) empty_write: Option<Span>,
    /// The first instruction or `:` of the text that was written.
    pub(super) written_code: Option<Cell>,
    pub(super) has_written_data: bool,
}

/// What happened to one cell of the text.
#[derive(Clone, Copy, Default)]
pub(super) struct Facts {
    /// The instruction pointer came to it.
    pub(super) is_reached: bool,
    /// An instruction worked on it.
    pub(super) is_used: bool,
    /// It is a loop that was entered.
    pub(super) is_entered: bool,
    /// When it was first reached: its index, its operand's index, and its loop's length.
    pub(super) first_step: [u32; 3],
}

impl DryRun {
    pub(super) fn new(program: &Program) -> Result<Self, Limit> {
        let mut run = Self {
            facts: MeteredVec::new(),
            start: program.code.position(0),
            has_read: false,
            has_ended: false,
            last_loop: program.main.clone(),
            is_in_main: true,
            last_buffer: None,
            empty_write: None,
            written_code: None,
            has_written_data: false,
        };
        if !program.errors.is_empty() {
            return Ok(run);
        }
        run.facts.resize(program.code.text().len(), Facts::default())?;
        let mut interpreter = Interpreter::new(program.edition, program.main.clone());
        let mut fuel = LEAST_FUEL + FUEL_PER_BYTE * run.facts.len();
        while let Some(rest) = cost(&interpreter.state).and_then(|cost| fuel.checked_sub(cost)) {
            fuel = rest;
            work::check(1)?;
            run.observe(&interpreter.state);
            if let Err(stop) = interpreter.step_with(None) {
                run.has_ended = matches!(stop, Stop::Halted);
                break;
            }
        }
        run.last_loop = interpreter.state.current.tape.clone();
        run.is_in_main = interpreter.state.parents.is_empty();
        run.last_buffer = interpreter.state.buffer.take();
        Ok(run)
    }

    /// Whether every run of the program does just what this one did.
    pub(super) fn is_complete(&self) -> bool {
        self.has_ended && !self.has_read
    }

    pub(super) fn facts(&self, cell: &Cell) -> Facts {
        cell.span().map(|span| self.facts_at(span)).unwrap_or_default()
    }

    pub(super) fn facts_at(&self, span: Span) -> Facts {
        self.facts.get(span.start.since(self.start)).copied().unwrap_or_default()
    }

    fn record(&mut self, span: Option<Span>, change: impl FnOnce(&mut Facts)) {
        if let Some(span) = span {
            change(&mut self.facts[span.start.since(self.start)]);
        }
    }

    /// Records what the next step will do.
    fn observe(&mut self, state: &State) {
        let State { edition, current, buffer, .. } = state;
        let (cell, operand) = (state.cell(), state.operand());
        self.record(current.tape.span(), |facts| facts.is_entered = true);
        self.record(cell.span(), |facts| {
            if !facts.is_reached {
                let step = [current.ip(), current.operand(*edition), current.tape.len()];
                facts.first_step = step.map(|number| number as u32);
                facts.is_reached = true;
            }
        });
        let Some(&Row { instruction, operand: wanted, .. }) = cell.row(*edition) else {
            return;
        };
        self.has_read |= matches!(instruction, Instruction::Read | Instruction::ReadThrough);
        let is_used = match instruction {
            Instruction::Write | Instruction::WriteFlat => {
                match buffer.cell() {
                    None => self.empty_write = self.empty_write.or(cell.span()),
                    Some(code @ Cell::Char(c, meaning, Some(_)))
                        if meaning.is_some() || *c == ':'.into() =>
                    {
                        self.written_code.get_or_insert_with(|| code.clone());
                    }
                    Some(_) => self.has_written_data = true,
                }
                false
            }
            Instruction::ReadThrough => true,
            Instruction::Wait => buffer.cell().is_some_and(|wanted| wanted.matches(operand)),
            _ => wanted != OperandType::Unchecked && operand.has_type(wanted, *edition),
        };
        self.record(operand.span().filter(|_| is_used), |facts| facts.is_used = true);
    }
}

/// The fuel for the next step, unless no amount is enough.
fn cost(state: &State) -> Option<usize> {
    let Cell::Char(_, Some(instruction), _) = *state.cell() else {
        return Some(1);
    };
    let len = |cell: &Cell| cell.tape().map_or(1, |tape| tape.len());
    let (operand, buffer) = (len(state.operand()), state.buffer.cell().map_or(1, len));
    let (current, parent) = (&state.current.tape, state.parents.last());
    let speed = state.current.speed.value.heap_size();
    Some(match instruction {
        Instruction::Add | Instruction::Multiply if buffer > MOST_DIGITS => return None,
        Instruction::Add
        | Instruction::Multiply
        | Instruction::ToNumber
        | Instruction::ToCharacter
        | Instruction::SetSpeed
        | Instruction::Roll => (operand <= MOST_DIGITS).then_some(operand + buffer)?,
        Instruction::Wait => operand.min(buffer),
        Instruction::Cut | Instruction::Paste | Instruction::Enter if !current.is_unique() => {
            current.len()
        }
        Instruction::Staple | Instruction::StapleAndEnter | Instruction::UnstapleOperand => {
            current.len() + operand + speed
        }
        Instruction::UnstapleCurrent => {
            current.len() + parent.map_or(0, |it| it.tape.len() + it.speed.value.heap_size())
        }
        _ => 1,
    })
}
