//! What a running program consists of: loops of cells, pointers and the buffer.

mod buffer;
mod cell;
mod loops;
mod numeral;
mod ring;
mod tape;

use esorun_core::store::{MeteredVec, Shared};

pub(crate) use buffer::Buffer;
pub(crate) use cell::{BRIEF_COLUMNS, Cell};
pub(crate) use loops::{Direction, Loop, Speed, operand_slot, stride};
pub(crate) use numeral::{Digits, Padding};
pub(crate) use ring::{Ring, moved};
pub(crate) use tape::Tape;

use crate::edition::Edition;

/// The language moves its pointers and then runs a cell. Here they move after a cell has run, so
/// that between steps they show the next instruction and its operand.
#[derive(Clone)]
pub(crate) struct State {
    pub(crate) edition: Edition,
    /// The loop that the instruction pointer is in.
    pub(crate) current: Loop,
    /// The loops around it, the main one first. In each, `:` stands in for the loop that was
    /// entered, which is therefore not shared and can change without being copied.
    pub(crate) parents: MeteredVec<Shared<Loop>>,
    pub(crate) direction: Direction,
    pub(crate) buffer: Buffer,
}

impl State {
    pub(crate) fn new(edition: Edition, main: Shared<Tape>) -> Self {
        let (current, direction) = (Loop::new(main), Direction::Right);
        Self { edition, current, parents: MeteredVec::new(), direction, buffer: Buffer::default() }
    }

    /// The cell that the next step runs.
    pub(crate) fn cell(&self) -> &Cell {
        &self.current.tape.slots()[self.current.ip_slot]
    }

    /// The operand of the next step.
    pub(crate) fn operand(&self) -> &Cell {
        &self.current.tape.slots()[self.current.operand_slot(self.edition)]
    }
}
