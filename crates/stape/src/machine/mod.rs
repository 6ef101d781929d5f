//! The machine, and the step that hands each operator to its method.

mod buffer;
mod input;
mod output;
mod pointers;
mod staples;

use esorun_core::io::Io;
use esorun_core::machine::{Budget, Field, Machine, Stop};
use esorun_core::source::Span;
use esorun_core::store::{MeteredVec, Shared};
use esorun_core::view::{View, Window};
use esorun_core::{Limit, escape};

use crate::cell::Cell;
use crate::edition::Edition;
use crate::loops::{Direction, Loop};
use crate::operator::Operator;
use crate::picture;
use crate::tape::Tape;
use output::SubLoops;

/// How much of a loop a line of a trace shows.
const PREVIEW_COLUMNS: usize = 24;

/// A running program. The language moves its pointers and then runs a cell; this runs a cell and
/// then moves them, so that between steps they show the next instruction and its operand.
#[derive(Clone)]
pub(crate) struct Stapler {
    pub(crate) edition: Edition,
    /// The loop that the instruction pointer is in.
    pub(crate) current: Loop,
    /// The loops around it, the main one first. The next loop in is lifted out of each, so that
    /// it is not shared with its own cell.
    pub(crate) parents: MeteredVec<Shared<Loop>>,
    pub(crate) direction: Direction,
    pub(crate) buffer: Option<Cell>,
    /// The operator that a limit cut short while it was moving cells, itself perhaps among them.
    cut_short: Option<Span>,
}

impl Stapler {
    pub(crate) fn new(edition: Edition, main: Tape) -> Result<Self, Limit> {
        let (mut current, direction) = (Loop::new(Shared::new(main)?), Direction::Right);
        current.advance(edition, direction);
        let parents = MeteredVec::new();
        Ok(Self { edition, current, parents, direction, buffer: None, cut_short: None })
    }

    /// Takes the edition as an argument, so that each has a loop compiled for it.
    #[inline(always)]
    fn step(&mut self, edition: Edition, io: &mut Io) -> Result<(), Stop> {
        if let Some(&Cell::Char(c, _)) = self.current.tape.get(self.current.ip)
            && let Some(operator) = Operator::of(c, edition)
            && (edition == Edition::Pointer || self.current.ip != self.current.pointer)
        {
            self.operate(operator, edition, io)?;
        }
        self.current.advance(edition, self.direction);
        Ok(())
    }

    #[inline(always)]
    fn operate(&mut self, operator: Operator, edition: Edition, io: &mut Io) -> Result<(), Stop> {
        match operator {
            Operator::Staple => self.rearrange(Self::staple)?,
            Operator::StapleAndEnter => self.rearrange(Self::staple_and_enter)?,
            Operator::Enter => self.enter(self.current.operand_index(edition))?,
            Operator::Leave | Operator::UnstapleCurrent if self.parents.is_empty() => {
                return Err(Stop::Halted);
            }
            Operator::Leave => self.leave()?,
            Operator::UnstapleOperand => self.rearrange(Self::unstaple_operand)?,
            Operator::UnstapleCurrent => self.rearrange(Self::unstaple_current)?,
            Operator::Copy => self.copy(edition),
            Operator::Cut => self.cut(edition)?,
            Operator::Paste => self.paste(edition)?,
            Operator::Keypad => self.keypad(edition)?,
            Operator::Letter => self.letter()?,
            Operator::Add => self.add(edition)?,
            Operator::Multiply => self.multiply()?,
            Operator::Read => self.read(&mut io.input)?,
            Operator::ReadThrough => self.read_through(&mut io.input)?,
            Operator::Write => self.write(edition, &mut io.output)?,
            Operator::WriteFlat => self.write_buffer(SubLoops::Expanded, &mut io.output)?,
            Operator::Paperclip => self.current.pointer = self.current.operand_index(edition),
            Operator::Roll => self.roll()?,
            Operator::Flip => self.direction = self.direction.flipped(),
            Operator::Transpose => self.transpose(),
            Operator::SetSpeed => self.set_speed()?,
            Operator::Wait => self.wait(),
            Operator::FetchPointer => self.current.pointer = self.current.ip,
            Operator::FollowPointer => self.current.ip = self.current.pointer,
        }
        Ok(())
    }

    fn rearrange(&mut self, operator: fn(&mut Self) -> Result<(), Limit>) -> Result<(), Limit> {
        let position = self.position();
        operator(self).inspect_err(|_| self.cut_short = position)
    }
}

impl Machine for Stapler {
    fn run(&mut self, budget: &mut Budget, io: &mut Io) -> Result<(), Stop> {
        match self.edition {
            Edition::Mirror => budget.each_step(|| self.step(Edition::Mirror, io)),
            Edition::Pointer => budget.each_step(|| self.step(Edition::Pointer, io)),
        }
    }

    /// A loop has no last cell: only an operator ends a program.
    fn is_over(&self) -> bool {
        false
    }

    fn position(&self) -> Option<Span> {
        let Loop { tape, ip, .. } = &self.current;
        self.cut_short.or_else(|| match tape.get(*ip) {
            Some(cell) => cell.span(),
            None => tape.span().map(|Span { start, end }| start.plus(end.since(start) - 1).span(1)),
        })
    }

    fn instruction(&self) -> String {
        match self.current.tape.get(self.current.ip).map(Cell::char) {
            None => "][".to_owned(),
            Some(None) => "[]".to_owned(),
            Some(Some(c)) => c.scalar().map_or_else(|| escape::char(c), String::from),
        }
    }

    fn state(&self) -> Vec<Field> {
        let Self { current, .. } = self;
        let preview = |cell: Option<&Cell>, nothing: &str| {
            cell.map_or_else(|| nothing.to_owned(), |cell| cell.preview(PREVIEW_COLUMNS))
        };
        let mut fields =
            vec![Field::number("depth", self.parents.len()), Field::number("ip", current.ip)];
        match self.edition {
            Edition::Mirror => fields.push(Field::number("zero", current.pointer)),
            Edition::Pointer => fields.extend([
                Field::number("direction", if self.direction == Direction::Right { 1 } else { -1 }),
                Field::number("dp", current.pointer),
                Field::text("speed", current.speed().preview()),
            ]),
        }
        fields.push(Field::text("operand", preview(current.operand(self.edition), "][")));
        fields.push(Field::text("buffer", preview(self.buffer.as_ref(), "")));
        fields
    }

    fn view(&self, window: Window) -> View {
        picture::draw(self, window)
    }
}
