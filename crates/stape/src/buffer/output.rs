//! The operators that write the buffer.

use std::mem;

use esorun_core::Limit;
use esorun_core::io::Output;
use esorun_core::meter::work;
use esorun_core::store::{self, MeteredVec, Nested};

use super::Buffer;
use crate::cell::Cell;
use crate::numeral::{Digits, Padding};
use crate::tape::Tape;

/// What is written for a loop inside the loop in the buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SubLoops {
    AsStaples,
    LeftOut,
    Expanded,
}

impl Buffer {
    /// `O` and `Q`
    #[inline(always)]
    pub(crate) fn write(&mut self, sub_loops: SubLoops, output: &mut Output) -> Result<(), Limit> {
        match self.cell() {
            Some(&Cell::Char(c, ..)) => output.char(c),
            Some(&Cell::Numeral(padding, value)) => write_numeral(value, padding, output),
            Some(Cell::Stapled(tape)) => write_tape(tape, sub_loops, output)?,
            _ => return Ok(()),
        }
        self.clear();
        Ok(())
    }
}

#[inline(never)]
fn write_numeral(value: i64, padding: Padding, output: &mut Output) {
    let digits = Digits::new(value, padding);
    work::note(digits.len());
    digits.iter().for_each(|&byte| output.byte(byte));
}

#[inline(never)]
fn write_tape(tape: &Tape, sub_loops: SubLoops, output: &mut Output) -> Result<(), Limit> {
    work::check(tape.own_size())?;
    if sub_loops == SubLoops::Expanded && tape.cells().any(|cell| cell.char().is_none()) {
        return write_expanded(tape, output);
    }
    tape.cells().for_each(|cell| match cell.char() {
        Some(c) => output.char(c),
        None if sub_loops == SubLoops::AsStaples => b"[]".iter().for_each(|&it| output.byte(it)),
        None => {}
    });
    Ok(())
}

fn write_expanded(tape: &Tape, output: &mut Output) -> Result<(), Limit> {
    store::approve_walk(tape)?;
    let (mut cells, mut outer) = (tape.cells(), MeteredVec::new());
    loop {
        match cells.next() {
            Some(&Cell::Char(c, ..)) => output.char(c),
            Some(&Cell::Numeral(padding, value)) => write_numeral(value, padding, output),
            Some(cell) => {
                if let Some(inner) = cell.tape() {
                    work::check(inner.own_size())?;
                    outer.push(mem::replace(&mut cells, inner.cells()))?;
                }
            }
            None if let Some(rest) = outer.pop() => cells = rest,
            None => return Ok(()),
        }
    }
}
