//! The steps that stay within one loop and keep its length, which are nearly all of them.

use std::mem;
use std::ops::Deref;

use esorun_core::Limit;
use esorun_core::io::Io;
use esorun_core::machine::Stop;
use esorun_core::meter::work;

use super::Direction;
use super::staples::Stapling;
use crate::buffer::{Buffer, SubLoops};
use crate::cell::Cell;
use crate::edition::Edition;
use crate::loops::{self, Loop, Speed};
use crate::operator::Operator;
use crate::ring::round;

/// The machine with its current loop held open, so that the pointers can live in registers.
/// They are slots of that loop's ring, and go back into the loop with [`Sprint::finish`].
pub(super) struct Sprint<'a> {
    edition: Edition,
    cells: Cells<'a>,
    ip: usize,
    operand: usize,
    /// How far to the right each of the two moves in a step.
    ip_stride: usize,
    operand_stride: usize,
    staple: usize,
    loop_ip: &'a mut usize,
    loop_pointer: &'a mut usize,
    speed: &'a mut Speed,
    direction: &'a mut Direction,
    buffer: &'a mut Buffer,
}

enum Cells<'a> {
    Writable(&'a mut [Cell]),
    /// Shared with a copy, or known as a number: a change has a cost that most visits never pay.
    ReadOnly(&'a [Cell]),
}

/// Why a sprint ended before a step.
pub(super) enum Pause {
    /// The budget is spent, or the steps so far were slow.
    Rest,
    /// The step would change [`Cells::ReadOnly`].
    ReadOnly,
    /// The step makes, enters, leaves or opens a loop.
    Stapling(Stapling),
    Stop(Stop),
}

/// Where the instruction pointer is when a sprint ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Here,
    /// In the operand of `=`, which has yet to become the current loop.
    InOperand,
}

impl From<Limit> for Pause {
    fn from(limit: Limit) -> Self {
        Self::Stop(limit.into())
    }
}

impl From<Stop> for Pause {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

impl<'a> Sprint<'a> {
    #[inline(always)]
    pub(super) fn new(
        current: &'a mut Loop,
        direction: &'a mut Direction,
        buffer: &'a mut Buffer,
        edition: Edition,
    ) -> Self {
        let operand = current.operand_index(edition);
        let Loop { tape, ip: loop_ip, pointer: loop_pointer, speed } = current;
        let (staple, ip, operand) = (tape.slot(0), tape.slot(*loop_ip), tape.slot(operand));
        let cells = if tape.is_unique() && !tape.knows_integer() {
            Cells::Writable(tape.get_mut().map_or(&mut [], |tape| tape.edit().slots_mut()))
        } else {
            Cells::ReadOnly(tape.slots())
        };
        let mut sprint = Self {
            edition,
            cells,
            ip,
            operand,
            ip_stride: 0,
            operand_stride: 0,
            staple,
            loop_ip,
            loop_pointer,
            speed,
            direction,
            buffer,
        };
        sprint.set_strides();
        sprint
    }

    #[inline(always)]
    pub(super) fn finish(self) {
        *self.loop_ip = self.index(self.ip);
        if self.edition == Edition::Pointer {
            *self.loop_pointer = self.index(self.operand);
        }
    }

    /// Takes up to `left` steps. A loop that is entered and then left is run where it lies,
    /// which spares lifting it out of this one and back.
    #[inline(always)]
    pub(super) fn run(&mut self, left: &mut u64, io: &mut Io) -> (Pause, Place) {
        loop {
            let pause = self.run_here(left, io);
            let (Pause::Stapling(Stapling::Enter), Some(inner)) =
                (&pause, self.cells.own_loop(self.operand))
            else {
                return (pause, Place::Here);
            };
            *left -= 1;
            inner.ip = 0;
            let mut visit = Sprint::new(inner, self.direction, self.buffer, self.edition);
            visit.advance();
            let pause = visit.run_here(left, io);
            visit.finish();
            if !matches!(pause, Pause::Stapling(Stapling::Leave)) {
                return (pause, Place::InOperand);
            }
            *left -= 1;
            match self.edition {
                Edition::Mirror => mem::swap(&mut self.ip, &mut self.operand),
                Edition::Pointer => self.ip = self.operand,
            }
            self.set_strides();
            self.advance();
        }
    }

    #[inline(always)]
    fn run_here(&mut self, left: &mut u64, io: &mut Io) -> Pause {
        loop {
            if *left == 0 {
                break Pause::Rest;
            }
            // In `mirror` the instruction is its own image only on the 0 pointer.
            if let Cell::Char(_, Some(operator), _) = self.cells[self.ip]
                && (self.edition == Edition::Pointer || self.ip != self.operand)
            {
                if work::is_due() {
                    break Pause::Rest;
                }
                if let Err(pause) = self.operate(operator, io) {
                    break pause;
                }
            }
            self.advance();
            *left -= 1;
        }
    }

    /// Moves the pointers to where the next step finds them.
    #[inline(always)]
    pub(super) fn advance(&mut self) {
        self.ip = round(self.ip, self.ip_stride, self.len());
        self.operand = round(self.operand, self.operand_stride, self.len());
    }

    #[inline(always)]
    fn operate(&mut self, operator: Operator, io: &mut Io) -> Result<(), Pause> {
        let (edition, at) = (self.edition, self.operand);
        let operand = &self.cells[at];
        match operator {
            Operator::Staple => return Err(Pause::Stapling(Stapling::Staple)),
            Operator::StapleAndEnter => return Err(Pause::Stapling(Stapling::StapleAndEnter)),
            Operator::Enter if matches!(operand, Cell::Char(..) | Cell::Staple) => {}
            Operator::Enter => return Err(Pause::Stapling(Stapling::Enter)),
            Operator::Leave => return Err(Pause::Stapling(Stapling::Leave)),
            Operator::UnstapleOperand => return Err(Pause::Stapling(Stapling::UnstapleOperand)),
            Operator::UnstapleCurrent => return Err(Pause::Stapling(Stapling::UnstapleCurrent)),
            Operator::Copy => self.buffer.copy(operand),
            Operator::Cut => self.buffer.cut(self.cells.writable(at)?),
            Operator::Paste => self.buffer.paste(self.cells.writable(at)?),
            Operator::Keypad => self.buffer.keypad(operand, edition)?,
            Operator::Letter => self.buffer.letter(operand)?,
            Operator::Add => self.buffer.add(operand, edition)?,
            Operator::Multiply => self.buffer.multiply(operand)?,
            Operator::Read => self.buffer.read(operand, edition, &mut io.input)?,
            Operator::ReadThrough => self.buffer.read_through(operand, &mut io.input)?,
            Operator::Write => match edition {
                Edition::Mirror if matches!(operand, Cell::Staple) => {}
                Edition::Mirror => self.buffer.write(SubLoops::AsStaples, &mut io.output)?,
                Edition::Pointer => self.buffer.write(SubLoops::LeftOut, &mut io.output)?,
            },
            Operator::WriteFlat => self.buffer.write(SubLoops::Expanded, &mut io.output)?,
            Operator::Paperclip => {
                *self.loop_pointer = self.index(at);
                self.operand = loops::reflect(self.ip, at, self.len());
            }
            Operator::Roll => {
                if let Some(distance) = operand.integer(edition)? {
                    let distance = loops::modulo(&distance, self.len())?;
                    self.ip = round(self.ip, distance, self.len());
                    self.operand = round(at, distance, self.len());
                }
            }
            Operator::SetSpeed => {
                if let Some(speed) = operand.integer(edition)? {
                    *self.speed = Speed::new(speed, self.len())?;
                    self.set_strides();
                }
            }
            Operator::Flip => {
                *self.direction = self.direction.flipped();
                self.set_strides();
            }
            Operator::Wait => {
                if self.ip == at || self.buffer.cell().is_some_and(|it| it.matches(operand)) {
                    self.buffer.clear();
                } else {
                    self.ip = round(self.ip, self.len() - self.ip_stride, self.len());
                }
            }
            Operator::Transpose => mem::swap(&mut self.ip, &mut self.operand),
            Operator::FetchPointer => self.operand = self.ip,
            Operator::FollowPointer => self.ip = at,
        }
        Ok(())
    }

    #[inline(always)]
    fn set_strides(&mut self) {
        let (len, stride) = (self.len(), self.speed.stride);
        (self.ip_stride, self.operand_stride) = match (self.edition, *self.direction) {
            (Edition::Mirror, _) => (1, len - 1),
            (Edition::Pointer, Direction::Right) => (1, stride),
            (Edition::Pointer, Direction::Left) => (len - 1, len - stride),
        };
    }

    #[inline(always)]
    fn len(&self) -> usize {
        self.cells.len()
    }

    #[inline(always)]
    fn index(&self, slot: usize) -> usize {
        round(slot, self.len() - self.staple, self.len())
    }
}

impl Deref for Cells<'_> {
    type Target = [Cell];

    #[inline(always)]
    fn deref(&self) -> &[Cell] {
        match self {
            Self::Writable(cells) => cells,
            Self::ReadOnly(cells) => cells,
        }
    }
}

impl Cells<'_> {
    /// The loop at `slot`, if it can be run without copying anything.
    #[inline(always)]
    fn own_loop(&mut self, slot: usize) -> Option<&mut Loop> {
        match self.writable(slot) {
            Ok(Cell::Visited(visited)) => visited.get_mut(),
            _ => None,
        }
    }

    #[inline(always)]
    fn writable(&mut self, slot: usize) -> Result<&mut Cell, Pause> {
        match self {
            Self::Writable(cells) => Ok(&mut cells[slot]),
            Self::ReadOnly(_) => Err(Pause::ReadOnly),
        }
    }
}
