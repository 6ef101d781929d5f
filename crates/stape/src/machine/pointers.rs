//! The operators of `pointer` that steer its two pointers.

use std::mem;

use esorun_core::Limit;

use super::Stapler;
use crate::edition::Edition;

impl Stapler {
    /// `%`
    #[inline(always)]
    pub(super) fn set_speed(&mut self) -> Result<(), Limit> {
        match self.integer_operand(Edition::Pointer)? {
            Some(speed) => self.current.set_speed(speed),
            None => Ok(()),
        }
    }

    /// `@`
    #[inline(always)]
    pub(super) fn roll(&mut self) -> Result<(), Limit> {
        match self.integer_operand(Edition::Pointer)? {
            Some(distance) => self.current.roll(&distance),
            None => Ok(()),
        }
    }

    /// `~`
    #[inline(always)]
    pub(super) fn transpose(&mut self) {
        mem::swap(&mut self.current.ip, &mut self.current.pointer);
    }

    /// `L`
    #[inline(always)]
    pub(super) fn wait(&mut self) {
        let Self { current, buffer, direction, .. } = self;
        let pair = current.operand(Edition::Pointer).zip(buffer.as_ref());
        if current.ip == current.pointer || pair.is_some_and(|(operand, it)| operand.matches(it)) {
            *buffer = None;
        } else {
            current.ip = direction.flipped().go(current.ip, 1, current.tape.len());
        }
    }
}
