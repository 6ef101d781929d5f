//! The instructions that read and write.

use std::{iter, mem};

use esorun_core::Limit;
use esorun_core::io::{Input, Output, Read};
use esorun_core::machine::Stop;
use esorun_core::meter::work;
use esorun_core::store::{self, MeteredVec, Nested};
use esorun_core::text::{Char, Text};

use crate::edition::Edition;
use crate::state::{Buffer, Cell, Digits, Padding, Tape};

/// End of transmission, which also ends `mirror`'s read of everything.
const EOT: Char = Char::new('\u{4}');

/// `I`
#[inline(never)]
pub(super) fn read(
    buffer: &mut Buffer,
    operand: &Cell,
    edition: Edition,
    input: &mut Input,
) -> Result<(), Stop> {
    match (operand.integer(edition)?, edition) {
        (None, Edition::Mirror) if operand.char().is_some() => match input.char()? {
            Read::Item(c) => buffer.fill(Cell::of_char(c, edition, None)),
            Read::Empty => buffer.clear(),
            Read::Keep => {}
        },
        (None, _) => {}
        (Some(pairs), Edition::Mirror) if pairs.is_negative() => {
            staple_input(buffer, input.chars_through(|c, _| c == EOT)?, edition, Some(EOT))?;
        }
        (Some(pairs), _) if pairs.is_negative() || pairs.is_zero() => {
            buffer.fill(Cell::Stapled(Tape::of_cells(iter::empty())?));
        }
        (Some(pairs), _) => {
            let pairs = pairs.to_i64().and_then(|pairs| usize::try_from(pairs).ok());
            let wanted = pairs.map_or(usize::MAX, |pairs| pairs.saturating_mul(2));
            staple_input(buffer, input.chars_through(|_, count| count == wanted)?, edition, None)?;
        }
    }
    Ok(())
}

/// `J`
#[inline(never)]
pub(super) fn read_through(
    buffer: &mut Buffer,
    operand: &Cell,
    input: &mut Input,
) -> Result<(), Stop> {
    let read = input.chars_through(|c, _| Some(c) == operand.char())?;
    Ok(staple_input(buffer, read, Edition::Pointer, None)?)
}

/// Puts what was read in the buffer as a loop, without the character `dropped`.
fn staple_input(
    buffer: &mut Buffer,
    read: Read<Text>,
    edition: Edition,
    dropped: Option<Char>,
) -> Result<(), Limit> {
    if let Some(text) = read.or_default() {
        let chars = text.as_text().chars().filter(|&c| Some(c) != dropped);
        let is_short = edition == Edition::Mirror && chars.clone().count() % 2 == 1;
        let cells = chars.map(|c| Cell::of_char(c, edition, None));
        buffer.fill(Cell::Stapled(Tape::of_cells(cells.chain(is_short.then_some(Cell::HOLES)))?));
    }
    Ok(())
}

/// What is written for a loop inside the loop in the buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SubLoops {
    AsStaples,
    LeftOut,
    Expanded,
}

/// `O` and `Q`
#[inline]
pub(super) fn write(cell: &Cell, sub_loops: SubLoops, output: &mut Output) -> Result<(), Limit> {
    match *cell {
        Cell::Char(c, _) | Cell::Instruction(c, ..) => output.char(c),
        Cell::Numeral(padding, value) => write_numeral(value, padding, output),
        Cell::Stapled(ref tape) => write_tape(tape, sub_loops, output)?,
        Cell::Staple | Cell::Visited(_) => {}
    }
    Ok(())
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
    if sub_loops == SubLoops::Expanded && tape.cells().any(Cell::is_loop) {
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
            Some(&(Cell::Char(c, _) | Cell::Instruction(c, ..))) => output.char(c),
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
