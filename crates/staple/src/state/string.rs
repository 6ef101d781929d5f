//! A string: a fixed slice of a buffer that only ever grows at its ends.
//!
//! Joining writes the shorter string beside the longer one if that place is still free, which
//! changes no string that shares the buffer. So a string can be built at either end in linear
//! time, even while copies of it are kept.

use std::cell::RefCell;
use std::cmp::Ordering;

use esorun_core::Limit;
use esorun_core::meter::{memory, work};
use esorun_core::store::Shared;
use esorun_core::text::{Text, TextRef};

/// Strings of fewer bytes are copied, so that a literal does not keep alive all that grew from it.
const SHORT: usize = 64;

#[derive(Clone)]
pub(crate) struct Str(Shared<Slice>);

struct Slice {
    buffer: Shared<RefCell<Buffer>>,
    start: usize,
    end: usize,
}

struct Buffer {
    text: Text,
    /// The bytes at the start of `text` that no string covers yet.
    margin: usize,
}

impl Str {
    pub(crate) fn new(text: Text) -> Result<Self, Limit> {
        Self::covering(Buffer { text, margin: 0 })
    }

    fn covering(buffer: Buffer) -> Result<Self, Limit> {
        let (start, end) = (buffer.margin, buffer.text.as_text().size());
        let buffer = Shared::new(RefCell::new(buffer))?;
        Shared::new(Slice { buffer, start, end }).map(Self)
    }

    /// Its size in bytes.
    pub(crate) fn size(&self) -> usize {
        self.0.end - self.0.start
    }

    /// Lends its text to `reader`.
    #[inline]
    pub(crate) fn read<T>(&self, reader: impl FnOnce(TextRef<'_>) -> T) -> T {
        let buffer = self.0.buffer.borrow();
        let (text, _) = buffer.text.as_text().split_at(self.0.end);
        reader(text.split_at(self.0.start).1)
    }

    /// Compares by code point.
    pub(crate) fn compare(&self, other: &Self) -> Ordering {
        work::note(self.size().min(other.size()));
        self.read(|text| other.read(|other| text.cmp(&other)))
    }

    /// `self` and then `back`.
    pub(crate) fn join(&self, back: &Self) -> Result<Self, Limit> {
        if self.size() == 0 || back.size() == 0 {
            Ok(if self.size() == 0 { back } else { self }.clone())
        } else if self.size().max(back.size()) < SHORT || self.0.buffer.is_same(&back.0.buffer) {
            self.join_by_copying(back, 0)
        } else if self.size() >= back.size() {
            self.append(back)
        } else {
            back.prepend(self)
        }
    }

    fn append(&self, back: &Self) -> Result<Self, Limit> {
        let Slice { buffer, start, end } = &*self.0;
        if *end != buffer.borrow().text.as_text().size() {
            return self.join_by_copying(back, 0);
        }
        back.read(|back| buffer.borrow_mut().text.append(back))?;
        let (buffer, end) = (buffer.clone(), end + back.size());
        Shared::new(Slice { buffer, start: *start, end }).map(Self)
    }

    fn prepend(&self, front: &Self) -> Result<Self, Limit> {
        let Slice { buffer, start, end } = &*self.0;
        if *start != buffer.borrow().margin || *start < front.size() {
            let spare = memory::room().saturating_sub(front.size() + self.size());
            return front.join_by_copying(self, self.size().min(spare) / 2);
        }
        let start = start - front.size();
        front.read(|front| buffer.borrow_mut().text.overwrite(start, front));
        buffer.borrow_mut().margin = start;
        Shared::new(Slice { buffer: buffer.clone(), start, end: *end }).map(Self)
    }

    fn join_by_copying(&self, back: &Self, margin: usize) -> Result<Self, Limit> {
        let mut text = Text::new();
        text.reserve(margin + self.size() + back.size())?;
        text.pad(margin)?;
        self.read(|front| text.append(front))?;
        back.read(|back| text.append(back))?;
        Self::covering(Buffer { text, margin })
    }
}
