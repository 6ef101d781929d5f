//! The functions that both engines call for regions, numbers and strings. Each does the usual case
//! of an instruction, and for any other gives `None` and changes nothing.

use std::mem;

use crate::{Format, Memory, Region, StringTable};

/// An instruction that an engine has the runtime do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuntimeCall {
    /// One that reads to the pointer's cell, or writes it.
    Io(IoCall),
    /// `{`, with its count unless that is the stack top.
    OpenRegion(Option<u16>),
    /// `}`, with its count unless that is the stack top.
    CloseRegion(Option<u16>),
}

/// The input and output that the runtime does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IoCall {
    /// `,#`
    ReadInteger,
    /// `,%`
    ReadWord,
    /// `.%`
    WriteString,
}

/// The cells that a new region stores at first.
pub const NEW_CELLS: usize = 16;
/// The same where regions nest deeper than [`SHALLOW`], and so take much memory.
const NEW_DEEP_CELLS: usize = 8;
const SHALLOW: usize = 1 << 10;
/// A longer word is left to the interpreter, which need not look at it twice if it comes in pieces.
const MAX_WORD: usize = 1 << 10;
/// So many digits cannot overflow.
const SAFE_DIGITS: usize = 18;

/// Whether storage of `slots` items should be given back when a region leaves only `len` in it.
#[inline]
pub fn is_wasteful(slots: usize, len: usize) -> bool {
    slots > 2 * len + (1 << 12)
}

/// Whether `byte` is white space as C has it, which includes the vertical tab.
#[inline]
pub fn is_white_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// The integer after any white space at the start of `input`, and the bytes up to its end.
#[inline]
pub fn read_integer(input: &[u8]) -> Option<(i64, usize)> {
    let sign = input.iter().position(|&byte| !is_white_space(byte))?;
    let is_negative = input[sign] == b'-';
    let start = sign + usize::from(is_negative);
    let (mut value, mut end) = (0_i64, start);
    while let digit @ 0..10 = input.get(end)?.wrapping_sub(b'0') {
        (value, end) = (value.wrapping_mul(10).wrapping_add(digit.into()), end + 1);
    }
    let value = if is_negative { value.wrapping_neg() } else { value };
    (1..=SAFE_DIGITS).contains(&(end - start)).then_some((value, end))
}

/// Stores the word after any white space at the start of `input`. Gives its address, and the bytes
/// up to its end.
#[inline]
pub fn read_word(input: &[u8], words: &mut dyn StringTable) -> Option<(i64, usize)> {
    let start = input.iter().position(|&byte| !is_white_space(byte))?;
    let len = input[start..].iter().take(MAX_WORD).position(|&byte| is_white_space(byte))?;
    Some((words.store(&input[start..start + len])?, start + len))
}

/// Writes `value` in decimal at the start of `room`, and gives its length.
#[inline]
pub fn write_integer(value: i64, room: &mut [u8; Format::Integer.max_len() as usize]) -> usize {
    let mut buffer = itoa::Buffer::new();
    let digits = buffer.format(value).as_bytes();
    room[..digits.len()].copy_from_slice(digits);
    digits.len()
}

/// Writes the string at the address `value`, or else `value` in decimal, at the start of `room`, and
/// gives its length.
#[inline]
pub fn write_string(value: i64, memory: &Memory<'_>, room: &mut [u8]) -> Option<usize> {
    let Some(string) = memory.literals.at(value).or_else(|| memory.words.at(value)) else {
        return Some(write_integer(value, room.first_chunk_mut()?));
    };
    room.get_mut(..string.len())?.copy_from_slice(string);
    Some(string.len())
}

impl Memory<'_> {
    /// Does `call` on the pointer's `cell`.
    #[inline]
    pub fn call_io(&mut self, call: IoCall, cell: &mut i64) -> Option<()> {
        if call == IoCall::WriteString {
            let slots = mem::take(&mut self.output.slots);
            let len = write_string(*cell, self, &mut slots[*self.output.len..]);
            self.output.slots = slots;
            *self.output.len += len?;
        } else {
            let len;
            (*cell, len) = match call {
                IoCall::ReadWord => read_word(self.input, self.words)?,
                _ => read_integer(self.input)?,
            };
            self.input = &self.input[len..];
        }
        Some(())
    }

    /// Does `call` if it opens or closes a region.
    #[inline]
    pub fn change_region(&mut self, call: RuntimeCall) -> Option<()> {
        let count = |written: Option<u16>| match written {
            Some(count) => Some(count.into()),
            None => usize::try_from(*self.items().last()?).ok(),
        };
        match call {
            RuntimeCall::OpenRegion(written) => self.open_region(count(written)?),
            RuntimeCall::CloseRegion(written) => self.close_region(count(written)?),
            RuntimeCall::Io(_) => None,
        }
    }

    /// Opens a region, and copies `count` cells into it.
    #[inline]
    pub fn open_region(&mut self, count: usize) -> Option<()> {
        let (pointer, first_cell) = (self.pointer(), *self.cells.len);
        let len = if *self.fathers.len < SHALLOW { NEW_CELLS } else { NEW_DEEP_CELLS };
        let (father, room) = self.cells.slots.split_at_mut(first_cell);
        let child = room.first_chunk_mut::<NEW_CELLS>().filter(|_| count <= len)?;
        self.fathers.push(*self.region)?;
        *child = [0; _];
        match count {
            1 => child[0] = father[pointer],
            _ => child.iter_mut().zip(&father[pointer..]).take(count).for_each(|(a, b)| *a = *b),
        }
        *self.region = Region { first_cell, first_item: *self.stack.len, pointer: 0, ahead: 0 };
        *self.cells.len += len;
        Some(())
    }

    /// Copies `count` cells out of the region, and closes it.
    #[inline]
    pub fn close_region(&mut self, count: usize) -> Option<()> {
        let (Region { first_cell, first_item, pointer, .. }, father) =
            (*self.region, *self.fathers.top()?);
        let frees_much = is_wasteful(self.cells.slots.len(), first_cell)
            || is_wasteful(self.stack.slots.len(), first_item);
        let (below, child) = self.cells.slots[..*self.cells.len].split_at_mut(first_cell);
        let target = below[father.first_cell..].get_mut(usize::try_from(father.pointer).ok()?..)?;
        if frees_much || target.is_empty() || count > NEW_CELLS {
            return None;
        }
        match count {
            1 => target[0] = child[pointer as usize],
            _ => target.get_mut(..count)?.copy_from_slice(child[pointer as usize..].get(..count)?),
        }
        (*self.region, *self.cells.len, *self.stack.len) = (father, first_cell, first_item);
        *self.fathers.len -= 1;
        Some(())
    }
}
