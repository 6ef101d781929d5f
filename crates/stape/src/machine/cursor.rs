//! A borrow of the current loop for the inner loop of the interpreter, valid until a cell changes.

use crate::edition::Edition;
use crate::instruction::Instruction;
use crate::state::{Buffer, Cell, Direction, Loop, Speed, State, moved};

/// It copies the current loop's pointers, so that they can stay in registers.
pub(super) struct Cursor<'a> {
    pub(super) edition: Edition,
    pub(super) cells: &'a [Cell],
    pub(super) ip: usize,
    pub(super) pointer: usize,
    pub(super) speed: &'a mut Speed,
    pub(super) direction: &'a mut Direction,
    pub(super) buffer: &'a mut Buffer,
    /// How far a step moves the instruction pointer and the data pointer.
    pub(super) strides: [isize; 2],
    originals: [&'a mut usize; 2],
}

impl<'a> Cursor<'a> {
    #[inline]
    pub(super) fn new(state: &'a mut State, edition: Edition) -> Self {
        let State {
            current: Loop { tape, ip_slot, pointer_slot, speed, .. },
            direction,
            buffer,
            ..
        } = state;
        let (cells, ip, pointer) = (tape.slots(), *ip_slot, *pointer_slot);
        let (strides, originals) = ([0; 2], [ip_slot, pointer_slot]);
        let mut cursor =
            Self { edition, cells, ip, pointer, speed, direction, buffer, strides, originals };
        cursor.update_strides();
        cursor
    }

    /// Copies the pointers back into the loop.
    #[inline]
    pub(super) fn store(self) {
        let [ip, pointer] = self.originals;
        (*ip, *pointer) = (self.ip, self.pointer);
    }

    /// Follows a change of the speed or the direction.
    #[inline]
    pub(super) fn update_strides(&mut self) {
        let sign = *self.direction as isize;
        self.strides = [sign, sign * self.speed.stride];
    }

    /// Steps over the cells that do nothing, unless that uses up the steps that are `left`.
    #[inline]
    pub(super) fn next_instruction(&mut self, left: &mut u64) -> Option<Instruction> {
        loop {
            if let Cell::Instruction(.., instruction) = self.cells[self.ip] {
                return Some(instruction);
            }
            self.advance();
            *left -= 1;
            if *left == 0 {
                return None;
            }
        }
    }

    /// Moves the pointers to where the next step finds them.
    #[inline]
    pub(super) fn advance(&mut self) {
        let len = self.cells.len();
        if self.edition == Edition::Mirror {
            self.ip = moved(self.ip, 1, len);
        } else {
            self.ip = moved(self.ip, self.strides[0], len);
            self.pointer = moved(self.pointer, self.strides[1], len);
        }
    }
}
