//! A tape with its pointers.

use esorun_core::Limit;
use esorun_core::int::Int;
use esorun_core::source::Position;
use esorun_core::store::{Shared, TryClone};

use super::cell::Cell;
use super::ring::moved;
use super::tape::Tape;
use crate::edition::Edition;

/// The pointers are kept as [slots](super::Ring), which a step can use as they are. The methods
/// that have no `slot` in their names take and give the language's indices.
#[derive(Clone)]
pub(crate) struct Loop {
    pub(crate) tape: Shared<Tape>,
    /// The instruction pointer or, while that is further in, the cell that it went into.
    pub(crate) ip_slot: usize,
    /// The 0 pointer in `mirror`, and the data pointer in `pointer`.
    pub(crate) pointer_slot: usize,
    pub(crate) speed: Speed,
    /// The instruction that last entered it, unless the program made that.
    pub(crate) entered_by: Option<Position>,
}

/// The way that the pointers go, which `&` reverses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Right = 1,
    Left = -1,
}

impl Direction {
    pub(crate) fn reversed(self) -> Self {
        match self {
            Self::Right => Self::Left,
            Self::Left => Self::Right,
        }
    }
}

/// How far the data pointer moves in a step.
#[derive(Clone)]
pub(crate) struct Speed {
    pub(crate) value: Int,
    /// Its [`stride`] in the loop, so that no step divides.
    pub(crate) stride: isize,
}

impl Speed {
    pub(crate) const FIRST: Int = Int::Small(-1);
}

impl Loop {
    /// A freshly stapled loop.
    pub(crate) fn new(tape: Shared<Tape>) -> Self {
        let (staple, speed) = (tape.slot(0), Speed { value: Speed::FIRST, stride: -1 });
        Self { tape, ip_slot: staple, pointer_slot: staple, speed, entered_by: None }
    }

    pub(crate) fn ip(&self) -> usize {
        self.tape.index(self.ip_slot)
    }

    pub(crate) fn pointer(&self) -> usize {
        self.tape.index(self.pointer_slot)
    }

    pub(crate) fn operand(&self, edition: Edition) -> usize {
        self.tape.index(self.operand_slot(edition))
    }

    #[inline]
    pub(crate) fn operand_slot(&self, edition: Edition) -> usize {
        operand_slot(edition, self.ip_slot, self.pointer_slot, self.tape.len())
    }

    #[inline(always)]
    pub(crate) fn slot_mut(&mut self, slot: usize) -> Result<&mut Cell, Limit> {
        Ok(&mut self.tape.make_mut()?.edit().slots_mut()[slot])
    }

    /// Puts the pointers on these cells, after cells have come or gone.
    pub(crate) fn set_pointers(&mut self, ip: usize, pointer: usize) -> Result<(), Limit> {
        (self.ip_slot, self.pointer_slot) = (self.tape.slot(ip), self.tape.slot(pointer));
        self.speed.stride = stride(&self.speed.value, self.tape.len())?;
        Ok(())
    }
}

impl TryClone for Loop {
    fn try_clone(&self) -> Result<Self, Limit> {
        Ok(self.clone())
    }
}

#[inline]
pub(crate) fn operand_slot(edition: Edition, ip: usize, pointer: usize, len: usize) -> usize {
    match edition {
        Edition::Mirror => moved(pointer, pointer as isize - ip as isize, len),
        Edition::Pointer => pointer,
    }
}

/// The shortest move that ends where `distance` does, in a loop of `len` cells.
#[inline(always)]
pub(crate) fn stride(distance: &Int, len: usize) -> Result<isize, Limit> {
    let len = len as i64;
    let rest = match distance.to_i64() {
        Some(short) if short.unsigned_abs() <= len as u64 / 2 => return Ok(short as isize),
        Some(small) => small.rem_euclid(len),
        None => distance.div_rem_floor(&len.into())?.and_then(|(_, it)| it.to_i64()).unwrap_or(0),
    };
    Ok(if rest > len / 2 { rest - len } else { rest } as isize)
}
