//! Strings on the heap, which can be cloned, split, and extended at either end without a copy.

use std::cell::{Ref, RefCell};
use std::ops::Range;

use esorun_core::Limit;
use esorun_core::meter::work;
use esorun_core::store::Shared;
use esorun_core::text::{Text, TextRef};

/// A part of a buffer that other strings may share.
///
/// A shared buffer can still grow at its ends, as that changes none of its strings. This matters
/// because programs clone an operand to have cells to bend.
#[derive(Clone, Debug)]
pub(crate) struct LongStr(Shared<Slice>);

#[derive(Debug)]
struct Slice {
    buffer: Shared<RefCell<Buffer>>,
    range: Range<usize>,
}

#[derive(Debug)]
struct Buffer {
    text: Text,
    /// The bytes before this one are free.
    start: usize,
    /// The size that it may grow to while it is shared, since any of its strings keeps it all.
    max_shared_size: usize,
}

impl LongStr {
    /// The string that is `text` after `free` bytes, which are room to prepend in.
    pub(super) fn new(text: Text, free: usize) -> Result<Self, Limit> {
        let size = text.as_text().size();
        let buffer = Buffer { text, start: free, max_shared_size: size.saturating_mul(2) };
        Shared::new(Slice { buffer: Shared::new(RefCell::new(buffer))?, range: free..size })
            .map(Self)
    }

    pub(super) fn size(&self) -> usize {
        self.0.range.len()
    }

    pub(super) fn bytes(&self) -> Ref<'_, [u8]> {
        let range = self.0.range.clone();
        Ref::map(self.0.buffer.borrow(), |buffer| &buffer.text.as_text().as_bytes()[range])
    }

    pub(super) fn with_text<T>(&self, read: impl FnOnce(TextRef<'_>) -> T) -> T {
        let Range { start, end } = self.0.range;
        read(self.0.buffer.borrow().text.as_text().split_at(end).0.split_at(start).1)
    }

    /// Removes the first `size` bytes.
    pub(super) fn skip(&mut self, size: usize) -> Result<(), Limit> {
        self.set_range(self.0.range.start + size..self.0.range.end)
    }

    /// Adds `piece` at the end, and tells whether that could be done in place.
    pub(super) fn append(&mut self, piece: TextRef<'_>) -> Result<bool, Limit> {
        work::check(piece.size())?;
        let (Range { start, end }, is_unique) = (self.0.range.clone(), self.is_unique());
        let new_end = end + piece.size();
        // It is borrowed while one of its strings is running, or is `piece`.
        let Ok(mut buffer) = self.0.buffer.try_borrow_mut() else { return Ok(false) };
        let after = &buffer.text.as_text().as_bytes()[end..];
        // A clone may have had the same piece added.
        if !after.starts_with(piece.as_bytes()) {
            // A queue is copied now and then, so as not to keep all that was split off.
            let may_grow =
                if is_unique { start <= end / 2 } else { new_end <= buffer.max_shared_size };
            if !after.is_empty() || !may_grow {
                return Ok(false);
            }
            buffer.text.append(piece)?;
        }
        drop(buffer);
        self.set_range(start..new_end).map(|()| true)
    }

    /// Adds `piece` at the front, and tells whether that could be done in place.
    pub(super) fn prepend(&mut self, piece: TextRef<'_>) -> Result<bool, Limit> {
        work::check(piece.size())?;
        let (Range { start, end }, is_unique) = (self.0.range.clone(), self.is_unique());
        let Some(new_start) = start.checked_sub(piece.size()) else { return Ok(false) };
        let Ok(mut buffer) = self.0.buffer.try_borrow_mut() else { return Ok(false) };
        if is_unique || start == buffer.start {
            buffer.text.overwrite(new_start, piece);
            buffer.start = new_start;
        } else if !buffer.text.as_text().as_bytes()[buffer.start..start].ends_with(piece.as_bytes())
        {
            return Ok(false);
        }
        drop(buffer);
        self.set_range(new_start..end).map(|()| true)
    }

    fn is_unique(&self) -> bool {
        self.0.is_unique() && self.0.buffer.is_unique()
    }

    fn set_range(&mut self, range: Range<usize>) -> Result<(), Limit> {
        match self.0.get_mut() {
            Some(slice) => slice.range = range,
            None => self.0 = Shared::new(Slice { buffer: self.0.buffer.clone(), range })?,
        }
        Ok(())
    }
}
