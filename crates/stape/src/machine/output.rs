//! The operators that write the buffer.

use std::mem;

use esorun_core::Limit;
use esorun_core::io::Output;
use esorun_core::meter::work;
use esorun_core::store::{self, MeteredVec};

use super::Stapler;
use crate::cell::Cell;
use crate::edition::Edition;
use crate::numeral::Digits;
use crate::tape::Tape;

/// What is written for a loop inside the loop in the buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SubLoops {
    AsStaples,
    LeftOut,
    Expanded,
}

impl Stapler {
    /// `O`
    #[inline(always)]
    pub(super) fn write(&mut self, edition: Edition, output: &mut Output) -> Result<(), Limit> {
        match edition {
            Edition::Mirror if self.current.operand_index(edition) == 0 => Ok(()),
            Edition::Mirror => self.write_buffer(SubLoops::AsStaples, output),
            Edition::Pointer => self.write_buffer(SubLoops::LeftOut, output),
        }
    }

    /// `Q`, and the rest of `O`.
    #[inline(always)]
    pub(super) fn write_buffer(
        &mut self,
        sub_loops: SubLoops,
        output: &mut Output,
    ) -> Result<(), Limit> {
        match &self.buffer {
            None => return Ok(()),
            Some(Cell::Char(c, _)) => output.char(*c),
            Some(Cell::Numeral(value, padding)) => output.bytes(&Digits::new(*value, *padding))?,
            Some(Cell::Stapled(tape)) => write_tape(tape, sub_loops, output)?,
            Some(Cell::Visited(visited)) => write_tape(&visited.tape, sub_loops, output)?,
        }
        self.buffer = None;
        Ok(())
    }
}

fn write_tape(tape: &Tape, sub_loops: SubLoops, output: &mut Output) -> Result<(), Limit> {
    let mut cells = tape.cells();
    let mut outer = MeteredVec::new();
    work::check(tape.len() * size_of::<Cell>())?;
    if sub_loops == SubLoops::Expanded {
        store::approve_walk(tape)?;
    }
    loop {
        while let Some(cell) = cells.next() {
            match (cell, sub_loops) {
                (Cell::Char(c, _), _) => output.char(*c),
                (_, SubLoops::AsStaples) => output.bytes(b"[]")?,
                (_, SubLoops::LeftOut) => {}
                (Cell::Numeral(value, padding), _) => {
                    output.bytes(&Digits::new(*value, *padding))?
                }
                _ if let Some(inner) = cell.tape() => {
                    work::check(inner.len() * size_of::<Cell>())?;
                    outer.push(mem::replace(&mut cells, inner.cells()))?;
                }
                _ => {}
            }
        }
        match outer.pop() {
            Some(rest) => cells = rest,
            None => return Ok(()),
        }
    }
}
