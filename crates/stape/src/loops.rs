//! A tape with its pointers.

use esorun_core::Limit;
use esorun_core::int::Int;
use esorun_core::store::{Shared, TryClone};

use crate::cell::Cell;
use crate::edition::Edition;
use crate::tape::Tape;

/// The way that the instruction pointer goes, which `&` flips.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Right,
    Left,
}

impl Direction {
    #[inline(always)]
    pub(crate) fn flipped(self) -> Self {
        match self {
            Self::Right => Self::Left,
            Self::Left => Self::Right,
        }
    }

    /// The index `distance` cells this way from `index`, round a loop of `len` cells. The
    /// distance is at most `len`.
    #[inline(always)]
    pub(crate) fn go(self, index: usize, distance: usize, len: usize) -> usize {
        match self {
            Self::Right if index + distance < len => index + distance,
            Self::Right => index + distance - len,
            Self::Left if index >= distance => index - distance,
            Self::Left => index + len - distance,
        }
    }
}

#[derive(Clone)]
pub(crate) struct Loop {
    pub(crate) tape: Shared<Tape>,
    /// The instruction pointer or, while that is further in, the cell that it went into.
    pub(crate) ip: usize,
    /// The 0 pointer in `mirror`, and the data pointer in `pointer`.
    pub(crate) pointer: usize,
    speed: Int,
    /// The speed modulo the length, so that no step divides.
    stride: usize,
}

impl Loop {
    pub(crate) const FIRST_SPEED: Int = Int::Small(-1);

    /// A freshly stapled loop.
    pub(crate) fn new(tape: Shared<Tape>) -> Self {
        Self { stride: tape.len() - 1, tape, ip: 0, pointer: 0, speed: Self::FIRST_SPEED }
    }

    /// Moves the pointers to where the next step finds them.
    #[inline(always)]
    pub(crate) fn advance(&mut self, edition: Edition, direction: Direction) {
        let len = self.tape.len();
        match edition {
            Edition::Mirror => self.ip = Direction::Right.go(self.ip, 1, len),
            Edition::Pointer => {
                self.ip = direction.go(self.ip, 1, len);
                self.pointer = direction.go(self.pointer, self.stride, len);
            }
        }
    }

    #[inline(always)]
    pub(crate) fn operand_index(&self, edition: Edition) -> usize {
        match edition {
            Edition::Mirror => {
                let (sum, len) = (2 * self.pointer, self.tape.len());
                match sum.checked_sub(self.ip) {
                    Some(index) if index < len => index,
                    Some(index) => index - len,
                    None => sum + len - self.ip,
                }
            }
            Edition::Pointer => self.pointer,
        }
    }

    /// The operand, unless it is the staple.
    #[inline(always)]
    pub(crate) fn operand(&self, edition: Edition) -> Option<&Cell> {
        self.tape.get(self.operand_index(edition))
    }

    /// The cell at `index` to change, unless it is the staple.
    #[inline(always)]
    pub(crate) fn cell_mut(&mut self, index: usize) -> Result<Option<&mut Cell>, Limit> {
        Ok(self.tape.make_mut()?.get_mut(index))
    }

    pub(crate) fn speed(&self) -> &Int {
        &self.speed
    }

    #[inline(always)]
    pub(crate) fn set_speed(&mut self, speed: Int) -> Result<(), Limit> {
        self.stride = self.wrap(&speed)?;
        self.speed = speed;
        Ok(())
    }

    /// Moves both pointers `distance` cells to the right.
    #[inline(always)]
    pub(crate) fn roll(&mut self, distance: &Int) -> Result<(), Limit> {
        let (distance, len) = (self.wrap(distance)?, self.tape.len());
        self.ip = Direction::Right.go(self.ip, distance, len);
        self.pointer = Direction::Right.go(self.pointer, distance, len);
        Ok(())
    }

    /// Follows a change of the tape's length.
    pub(crate) fn refit(&mut self) -> Result<(), Limit> {
        self.stride = self.wrap(&self.speed)?;
        Ok(())
    }

    /// `distance` modulo the length.
    #[inline(always)]
    fn wrap(&self, distance: &Int) -> Result<usize, Limit> {
        let len = self.tape.len() as i64;
        let rest = match *distance {
            Int::Small(small) => Some(small.rem_euclid(len)),
            Int::Big(_) => distance.div_rem_floor(&len.into())?.and_then(|(_, rest)| rest.to_i64()),
        };
        Ok(rest.unwrap_or(0) as usize)
    }
}

impl TryClone for Loop {
    fn try_clone(&self) -> Result<Self, Limit> {
        Ok(self.clone())
    }
}
