//! A run of the program without input or output, for a time in proportion to its size.

use esorun_core::Limit;
use esorun_core::machine::Stop;
use esorun_core::meter::work;
use esorun_core::source::{Position, Span};
use esorun_core::store::{MeteredVec, Shared};

use crate::instruction::{Instruction, OperandType};
use crate::machine::{Interpreter, NoEffect};
use crate::parse::Program;
use crate::state::{Cell, State, Tape};

/// A step costs one unit of fuel, and one for each cell that it may copy or compare.
const LEAST_FUEL: usize = 10_000;
const FUEL_PER_BYTE: usize = 2;
/// Arithmetic on longer numbers would take more than linear time.
const MOST_DIGITS: usize = 1_000;

/// What the run saw. A read does nothing in it, as at the end of input under `--eof keep`.
#[derive(Default)]
pub(super) struct DryRun {
    /// For each byte of the text, the facts about the cell that begins there.
    facts: MeteredVec<CellFacts>,
    /// Where the text begins.
    start: Option<Position>,
    pub(super) has_ended: bool,
    pub(super) has_read: bool,
    /// It moved the instruction pointer otherwise than by stepping, entering and leaving.
    pub(super) has_jumped: bool,
    /// It changed a cell or ran an `L`, by which a program can branch.
    may_have_branched: bool,
    /// It pasted or compared input, so another run may take another path.
    depends_on_input: bool,
    /// The loop that it was in when it stopped, unless that is the main one.
    pub(super) last_loop: Option<Shared<Tape>>,
    pub(super) last_buffer: Option<Cell>,
    /// In a real run the buffer would hold input, or a number made from it.
    pub(super) holds_input: bool,
    /// The instruction whose result is in the buffer.
    filled_by: Option<Span>,
    /// The first `O` or `Q` that found the buffer empty.
    pub(super) empty_write: Option<Span>,
    pub(super) has_written: bool,
    pub(super) has_written_data: bool,
}

/// What happened to one cell of the text.
#[derive(Clone, Copy, Default)]
pub(super) struct CellFacts {
    /// The instruction pointer came to it.
    pub(super) is_reached: bool,
    /// An instruction worked on it.
    pub(super) is_used: bool,
    /// It is a loop that was entered.
    pub(super) is_entered: bool,
    /// It is an instruction that worked, and what it left in the buffer was used.
    pub(super) is_useful: bool,
    /// It is an instruction or a `:` that was written.
    pub(super) is_written_code: bool,
    /// Why it did nothing when it was first reached.
    pub(super) no_effect: Option<NoEffect>,
    /// When it was first reached: its index, its operand's index, and its loop's length.
    pub(super) first_step: [u32; 3],
}

impl DryRun {
    pub(super) fn new(program: &Program) -> Result<Self, Limit> {
        let mut run = Self::default();
        if !program.errors.is_empty() {
            return Ok(run);
        }
        run.start = Some(program.code.position(0));
        run.facts.resize(program.code.text().len(), CellFacts::default())?;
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
        let State { current, parents, mut buffer, .. } = interpreter.state;
        run.last_loop = (!parents.is_empty()).then_some(current.tape);
        run.last_buffer = buffer.take();
        Ok(run)
    }

    /// Whether every run of the program takes just the steps that this one did.
    pub(super) fn is_complete(&self) -> bool {
        self.has_ended && !self.depends_on_input
    }

    /// Whether it is complete, and no instruction that failed can have been a branch.
    pub(super) fn is_straight(&self) -> bool {
        self.has_ended && !self.may_have_branched
    }

    pub(super) fn facts(&self, cell: &Cell) -> CellFacts {
        self.facts_at(cell.span())
    }

    pub(super) fn facts_at(&self, span: Option<Span>) -> CellFacts {
        self.offset(span).map(|offset| self.facts[offset]).unwrap_or_default()
    }

    fn offset(&self, span: Option<Span>) -> Option<usize> {
        Some(span?.start.since(self.start?))
    }

    fn record(&mut self, span: Option<Span>, change: impl FnOnce(&mut CellFacts)) {
        if let Some(offset) = self.offset(span) {
            change(&mut self.facts[offset]);
        }
    }

    /// Records what the next step will do.
    fn observe(&mut self, state: &State) {
        let State { edition, current, buffer, .. } = state;
        let (cell, operand) = (state.cell(), state.operand());
        let row = cell.row(*edition);
        let no_effect = (row.and_then(|row| NoEffect::of(state, row)))
            .filter(|cause| !(self.holds_input && matches!(cause, NoEffect::EmptyBuffer)));
        self.record(current.tape.span(), |facts| facts.is_entered = true);
        self.record(cell.span(), |facts| {
            if !facts.is_reached {
                let step = [current.ip(), current.operand(*edition), current.tape.len()];
                facts.first_step = step.map(|number| number as u32);
                (facts.is_reached, facts.no_effect) = (true, no_effect);
            }
        });
        let Some(row) = row else { return };
        let is_used = match row.instruction {
            Instruction::Write | Instruction::WriteFlat => {
                if matches!(no_effect, Some(NoEffect::EmptyBuffer)) {
                    self.empty_write = self.empty_write.or(cell.span());
                }
                false
            }
            Instruction::ReadThrough => true,
            Instruction::Wait => buffer.cell().is_some_and(|wanted| wanted.matches(operand)),
            _ => row.operand != OperandType::Unchecked && operand.has_type(row.operand, *edition),
        };
        self.record(operand.span().filter(|_| is_used), |facts| facts.is_used = true);
        if no_effect.is_none() {
            self.observe_effect(state, row.instruction);
        }
    }

    /// Records where an instruction that works takes the buffer's value and the pointers.
    fn observe_effect(&mut self, state: &State, instruction: Instruction) {
        use Instruction as I;
        let span = state.cell().span();
        match instruction {
            I::Copy | I::ToNumber | I::ToCharacter => {
                (self.filled_by, self.holds_input) = (span, false);
                return;
            }
            I::Add | I::Multiply => return self.use_buffer(span),
            // At the end of input a read may keep the buffer.
            I::Read | I::ReadThrough => {
                self.use_buffer(None);
                (self.has_read, self.holds_input) = (true, true);
            }
            I::Write | I::WriteFlat => {
                self.use_buffer(None);
                let is_code = |cell: &&Cell| cell.instruction().is_some() || cell.is_one_of(":");
                let written = state.buffer.cell().filter(|_| !self.holds_input);
                let code = written.filter(is_code).and_then(Cell::span);
                self.record(code, |facts| facts.is_written_code = true);
                self.has_written_data |= code.is_none();
                (self.has_written, self.holds_input) = (true, false);
            }
            I::Paste | I::Wait => {
                self.depends_on_input |= self.holds_input;
                self.may_have_branched = true;
            }
            I::Cut => (self.may_have_branched, self.holds_input) = (true, false),
            I::UnstapleCurrent if state.parents.is_empty() => {}
            I::Staple | I::StapleAndEnter | I::UnstapleOperand | I::UnstapleCurrent => {
                self.may_have_branched = true;
            }
            I::Roll | I::Reverse | I::SwapPointers | I::Jump => self.has_jumped = true,
            I::Enter | I::Leave | I::MoveZero | I::SetSpeed | I::FetchPointer => {}
        }
        self.record(span, |facts| facts.is_useful = true);
    }

    fn use_buffer(&mut self, refilled_by: Option<Span>) {
        self.record(self.filled_by, |facts| facts.is_useful = true);
        self.filled_by = refilled_by;
    }
}

/// The fuel for the next step, unless no amount is enough.
fn cost(state: &State) -> Option<usize> {
    let Some(instruction) = state.cell().instruction() else {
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
