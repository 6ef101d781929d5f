//! A tape with its pointers.

use esorun_core::Limit;
use esorun_core::int::Int;
use esorun_core::store::{Shared, TryClone};

use crate::cell::Cell;
use crate::edition::Edition;
use crate::ring::round;
use crate::tape::Tape;

#[derive(Clone)]
pub(crate) struct Loop {
    pub(crate) tape: Shared<Tape>,
    /// The instruction pointer or, while that is further in, the cell that it went into.
    pub(crate) ip: usize,
    /// The 0 pointer in `mirror`, and the data pointer in `pointer`.
    pub(crate) pointer: usize,
    pub(crate) speed: Speed,
}

/// How far the operand moves in a step. It is always -1 in `mirror`, as for any reflection.
#[derive(Clone)]
pub(crate) struct Speed {
    pub(crate) value: Int,
    /// The value modulo the loop's length, so that no step divides.
    pub(crate) stride: usize,
}

impl Speed {
    pub(crate) const FIRST: Int = Int::Small(-1);

    #[inline(always)]
    pub(crate) fn new(value: Int, len: usize) -> Result<Self, Limit> {
        Ok(Self { stride: modulo(&value, len)?, value })
    }
}

impl Loop {
    /// A freshly stapled loop.
    pub(crate) fn new(tape: Shared<Tape>) -> Self {
        let speed = Speed { value: Speed::FIRST, stride: tape.len() - 1 };
        Self { tape, ip: 0, pointer: 0, speed }
    }

    #[inline(always)]
    pub(crate) fn operand_index(&self, edition: Edition) -> usize {
        match edition {
            Edition::Mirror => reflect(self.ip, self.pointer, self.tape.len()),
            Edition::Pointer => self.pointer,
        }
    }

    /// The cell at `index`, to change.
    #[inline(always)]
    pub(crate) fn cell_mut(&mut self, index: usize) -> Result<&mut Cell, Limit> {
        let ring = self.tape.make_mut()?.edit();
        let slot = ring.slot(index);
        Ok(&mut ring.slots_mut()[slot])
    }

    /// Follows a change of the tape's length.
    pub(crate) fn refit(&mut self) -> Result<(), Limit> {
        self.speed.stride = modulo(&self.speed.value, self.tape.len())?;
        Ok(())
    }
}

impl TryClone for Loop {
    fn try_clone(&self) -> Result<Self, Limit> {
        Ok(self.clone())
    }
}

/// The mirror image of `place` in `zero`, round `len` places.
#[inline(always)]
pub(crate) fn reflect(place: usize, zero: usize, len: usize) -> usize {
    round(round(zero, zero, len), len - place, len)
}

/// How far to the right `distance` leads, round `len` places.
#[inline(always)]
pub(crate) fn modulo(distance: &Int, len: usize) -> Result<usize, Limit> {
    let len = len as i64;
    let rest = match distance.to_i64() {
        Some(small) => Some(small.rem_euclid(len)),
        None => distance.div_rem_floor(&len.into())?.and_then(|(_, rest)| rest.to_i64()),
    };
    Ok(rest.unwrap_or(0) as usize)
}
