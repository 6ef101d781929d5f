use std::mem;

use super::buffer::append;
use crate::Limit;
use crate::int::Int;
use crate::meter::{memory, work};
use crate::text::{Char, TextRef};
use crate::view::View;

/// More than a batch of ordinary steps writes. Only what one step writes beyond this is held
/// against the memory limit, so the outcome does not depend on when the output was last drained.
const FREE_BYTES: usize = 8 << 20;

/// Output that is written but not yet drained.
#[derive(Clone, Debug, Default)]
pub struct Output {
    buffer: Vec<u8>,
    views: Vec<View>,
}

impl Output {
    /// Writes one byte.
    #[inline(always)]
    pub fn byte(&mut self, byte: u8) {
        self.buffer.push(byte);
    }

    /// Writes one character.
    #[inline(always)]
    pub fn char(&mut self, c: Char) {
        match c.code() {
            ascii @ ..0x80 => self.byte(ascii as u8),
            _ => self.char_beyond_ascii(c),
        }
    }

    #[inline(never)]
    fn char_beyond_ascii(&mut self, c: Char) {
        match c.scalar() {
            Some(c) => self.buffer.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
            None => self.buffer.extend(c.raw_byte()),
        }
    }

    /// Writes bytes as they are.
    #[inline]
    pub fn bytes(&mut self, bytes: &[u8]) -> Result<(), Limit> {
        self.approve(bytes.len())?;
        append(&mut self.buffer, bytes);
        Ok(())
    }

    /// Writes a string.
    pub fn text(&mut self, text: TextRef<'_>) -> Result<(), Limit> {
        // Every raw byte is stored behind this lead byte, and few characters are.
        if memchr::memchr(0xED, text.as_bytes()).is_none() {
            return self.bytes(text.as_bytes());
        }
        self.approve(text.size())?;
        text.chars().for_each(|c| self.char(c));
        Ok(())
    }

    /// Writes an integer in decimal.
    #[inline(always)]
    pub fn int(&mut self, int: &Int) -> Result<(), Limit> {
        match *int {
            Int::Small(digit @ 0..=9) => {
                self.byte(b'0' + digit as u8);
                Ok(())
            }
            _ => self.digits(int),
        }
    }

    #[inline(never)]
    fn digits(&mut self, int: &Int) -> Result<(), Limit> {
        match int {
            Int::Small(small) => self.bytes(itoa::Buffer::new().format(*small).as_bytes()),
            Int::Big(_) => self.bytes(int.to_decimal()?.as_bytes()),
        }
    }

    /// Shows a picture of the machine, apart from the program's output.
    pub fn show(&mut self, view: View) {
        self.views.push(view);
        work::end_batch();
    }

    #[inline]
    fn approve(&self, size: usize) -> Result<(), Limit> {
        work::check(size)?;
        memory::approve_alone((self.buffer.len() + size).saturating_sub(FREE_BYTES))
    }

    pub(crate) fn drain<E>(&mut self, sink: impl FnOnce(&[u8]) -> Result<(), E>) -> Result<(), E> {
        if self.buffer.is_empty() {
            return Ok(());
        }
        let drained = sink(&self.buffer);
        self.buffer.clear();
        self.buffer.shrink_to(FREE_BYTES);
        drained
    }

    pub(crate) fn take_views(&mut self) -> Vec<View> {
        mem::take(&mut self.views)
    }
}
