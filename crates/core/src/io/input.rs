use std::str;

use super::buffer::append;
use crate::Eof;
use crate::meter::{memory, work};
use crate::stop::Stop;
use crate::text::{Char, Text};

/// Up to this many bytes that have been read stay in the buffer.
const KEPT_BYTES: usize = 1 << 18;

/// Input that has come but is not yet read.
///
/// A read takes a whole item or nothing: if the item has not fully come, it fails with
/// [`Stop::NeedsInput`], and the machine makes the same call again later. A read that begins at
/// the end of input follows [`Eof`].
#[derive(Clone, Debug)]
pub struct Input {
    buffer: Vec<u8>,
    /// Where the unread bytes begin.
    start: usize,
    /// How far the waiting read has looked, so that a long item is scanned once.
    scanned: ScanProgress,
    is_closed: bool,
    eof: Eof,
}

#[derive(Clone, Copy, Debug, Default)]
struct ScanProgress {
    bytes: usize,
    chars: usize,
}

/// The result of a read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Read<T> {
    /// An item, which the end of input may have cut short.
    Item(T),
    /// No input is left, and the instruction yields the language's empty value.
    Empty,
    /// No input is left, and the instruction does nothing.
    Keep,
}

impl<T: Default> Read<T> {
    /// The item, with the default as the language's empty value. `None` means to do nothing.
    #[inline]
    pub fn or_default(self) -> Option<T> {
        match self {
            Self::Item(item) => Some(item),
            Self::Empty => Some(T::default()),
            Self::Keep => None,
        }
    }
}

impl Input {
    pub(super) fn new(eof: Eof) -> Self {
        Self {
            buffer: Vec::new(),
            start: 0,
            scanned: ScanProgress::default(),
            is_closed: false,
            eof,
        }
    }

    pub(crate) fn feed(&mut self, bytes: &[u8]) {
        self.buffer.drain(..self.start);
        self.start = 0;
        append(&mut self.buffer, bytes);
    }

    /// Frees the room of a long item that has been read, since the program now holds a copy.
    pub(crate) fn shrink(&mut self) {
        if self.start > KEPT_BYTES.max(self.unread()) {
            self.feed(&[]);
            self.buffer.shrink_to_fit();
        }
    }

    /// The bytes that have come and are not yet read.
    #[inline]
    pub fn pending(&self) -> &[u8] {
        &self.buffer[self.start..]
    }

    /// Marks the first `count` of those as read.
    #[inline]
    pub fn consume(&mut self, count: usize) {
        if count > 0 {
            self.take(count.min(self.unread()));
        }
    }

    pub(crate) fn close(&mut self) {
        self.is_closed = true;
    }

    pub(crate) fn is_closed(&self) -> bool {
        self.is_closed
    }

    pub(crate) fn unread(&self) -> usize {
        self.buffer.len() - self.start
    }

    /// Reads one byte.
    #[inline]
    pub fn byte(&mut self) -> Result<Read<u8>, Stop> {
        let Some(&byte) = self.buffer.get(self.start) else {
            return self.at_end();
        };
        self.start += 1;
        Ok(Read::Item(byte))
    }

    /// Reads one character.
    pub fn char(&mut self) -> Result<Read<Char>, Stop> {
        let Some((c, size)) = self.char_at(0)? else {
            return self.at_end();
        };
        self.take(size);
        Ok(Read::Item(c))
    }

    /// Reads a line, and drops its `\n` or `\r\n`.
    pub fn line(&mut self) -> Result<Read<Text>, Stop> {
        let Some(size) = self.scan(|_, bytes| memchr::memchr(b'\n', bytes).map(|at| at + 1))?
        else {
            return self.at_end();
        };
        let line = self.take(size);
        let line = (line.strip_suffix(b"\r\n").or(line.strip_suffix(b"\n"))).unwrap_or(line);
        Ok(Read::Item(Text::decode(line)?))
    }

    /// Reads characters up to and including the first for which `is_last` holds, or to the end
    /// of input. `is_last` also gets the number of characters read, counting that one.
    pub fn chars_through(
        &mut self,
        is_last: impl Fn(Char, usize) -> bool,
    ) -> Result<Read<Text>, Stop> {
        while let Some((c, size)) = self.char_at(self.scanned.bytes)? {
            self.scanned.bytes += size;
            self.scanned.chars += 1;
            if is_last(c, self.scanned.chars) {
                break;
            }
        }
        match self.scanned.bytes {
            0 => self.at_end(),
            size => Ok(Read::Item(Text::decode(self.take(size))?)),
        }
    }

    /// Reads the bytes for which `belongs` holds, which may be none, and leaves the next unread.
    /// `belongs` also gets the number of bytes before that one.
    pub fn bytes_while(
        &mut self,
        belongs: impl Fn(u8, usize) -> bool,
    ) -> Result<Read<&[u8]>, Stop> {
        let end = |before: usize, bytes: &[u8]| {
            (bytes.iter().zip(before..)).position(|(&byte, index)| !belongs(byte, index))
        };
        match self.scan(end)? {
            Some(size) => Ok(Read::Item(self.take(size))),
            None => self.at_end(),
        }
    }

    /// Drops the bytes for which `skips` holds. Unlike a read, it keeps its progress when it
    /// has to wait, which does no harm when it is repeated.
    pub fn skip_while(&mut self, skips: impl Fn(u8) -> bool) -> Result<(), Stop> {
        let pending = &self.buffer[self.start..];
        self.start += pending.iter().take_while(|&&byte| skips(byte)).count();
        if self.unread() == 0 { self.wait() } else { Ok(()) }
    }

    /// The next byte, if it has come. It stays unread.
    pub fn peek(&self) -> Option<u8> {
        self.buffer.get(self.start).copied()
    }

    /// The size of the item whose end `find_end` finds, or `None` at the end of input.
    fn scan(
        &mut self,
        find_end: impl Fn(usize, &[u8]) -> Option<usize>,
    ) -> Result<Option<usize>, Stop> {
        let before = self.scanned.bytes;
        if let Some(end) = find_end(before, &self.buffer[self.start + before..]) {
            return Ok(Some(before + end));
        }
        self.scanned.bytes = self.unread();
        self.wait()?;
        Ok(Some(self.unread()).filter(|&size| size > 0))
    }

    /// The character `offset` bytes ahead and its size, or `None` at the end of input.
    fn char_at(&self, offset: usize) -> Result<Option<(Char, usize)>, Stop> {
        let pending = &self.buffer[self.start + offset..];
        let head = &pending[..pending.len().min(4)];
        let Some(chunk) = head.utf8_chunks().next() else {
            return self.wait().map(|()| None);
        };
        if let Some(c) = chunk.valid().chars().next() {
            return Ok(Some((c.into(), c.len_utf8())));
        }
        if str::from_utf8(head).is_err_and(|error| error.error_len().is_none()) {
            // The rest of the character may still come.
            self.wait()?;
        }
        Ok(Some((Char::from_raw_byte(head[0]), 1)))
    }

    fn take(&mut self, size: usize) -> &[u8] {
        work::note(size);
        self.scanned = ScanProgress::default();
        self.start += size;
        &self.buffer[self.start - size..self.start]
    }

    /// Asks for more input, unless none will come or the item is already too long to hold.
    fn wait(&self) -> Result<(), Stop> {
        if self.is_closed {
            return Ok(());
        }
        memory::approve(self.unread())?;
        Err(Stop::NeedsInput)
    }

    #[cold]
    fn at_end<T>(&self) -> Result<Read<T>, Stop> {
        self.wait()?;
        match self.eof {
            Eof::Empty => Ok(Read::Empty),
            Eof::Keep => Ok(Read::Keep),
            Eof::Stop => Err(Stop::Halted),
        }
    }
}
