use esorun_core::Limit;
use esorun_core::meter::work;

use crate::instruction::{COMMENT, Instruction};
use crate::state::value::Str;

/// A text that is being run: the main program, or the copies of a subroutine's string.
#[derive(Clone, Debug)]
pub(crate) struct Routine {
    pub(crate) text: Str,
    pub(crate) cursor: Cursor,
    pub(crate) copies: u64,
}

/// A position in the copies of a text.
///
/// The copies are one text, so a comment runs on from one into the next, but they are never built.
/// Between steps it is on an instruction, or at the end of a copy that has none. Such a copy costs
/// a step too, so that the step limit can end every loop.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cursor {
    /// The byte within the copy.
    pub(crate) at: usize,
    /// Whether the text before `at` ends within a comment.
    is_in_comment: bool,
    /// The copies that are not yet over, which include this one.
    pub(crate) copies_left: u64,
}

impl Routine {
    pub(super) const FINISHED: Self = Self {
        text: Str::EMPTY,
        cursor: Cursor { at: 0, is_in_comment: false, copies_left: 0 },
        copies: 0,
    };

    pub(crate) fn main(text: Str) -> Result<Self, Limit> {
        let routine = Self::subroutine(text, 1)?;
        Ok(if routine.next_byte().is_some() { routine } else { Self::FINISHED })
    }

    /// The routine at its first step.
    #[inline(always)]
    pub(super) fn subroutine(text: Str, copies: u64) -> Result<Self, Limit> {
        let mut is_in_comment = false;
        let at = text.with_bytes(
            #[inline(always)]
            |bytes| skip_ignored(bytes, 0, &mut is_in_comment),
        )?;
        Ok(Self { text, cursor: Cursor { at, is_in_comment, copies_left: copies }, copies })
    }

    pub(crate) fn is_finished(&self) -> bool {
        self.cursor.copies_left == 0
    }

    /// The instruction that it stands on.
    pub(crate) fn next_byte(&self) -> Option<u8> {
        self.text.with_bytes(|text| text.get(self.cursor.at).copied())
    }

    /// The number of the copy that is running, from 1.
    pub(crate) fn copy(&self) -> u64 {
        self.copies - self.cursor.copies_left + 1
    }

    /// Moves on from the instruction that it stands on, and tells whether there is another step.
    pub(crate) fn advance(&mut self) -> Result<bool, Limit> {
        self.cursor.at += 1;
        self.text.with_bytes(|text| self.cursor.skip_to_step(text))
    }

    /// Whether no step follows the instruction that it stands on.
    pub(super) fn is_on_last_step(&self) -> Result<bool, Limit> {
        let (next, size) = (self.cursor.at + 1, self.text.size());
        Ok(self.cursor.copies_left <= 1
            && (next >= size
                || self.text.with_bytes(|text| skip_ignored(text, next, &mut false))? >= size))
    }
}

impl Cursor {
    /// Moves over all that is no step, and tells whether a step is left.
    #[inline(always)]
    pub(crate) fn skip_to_step(&mut self, text: &[u8]) -> Result<bool, Limit> {
        self.at = skip_ignored(text, self.at, &mut self.is_in_comment)?;
        if self.at >= text.len() {
            if self.copies_left <= 1 {
                self.copies_left = 0;
                return Ok(false);
            }
            self.copies_left -= 1;
            self.at = skip_ignored(text, 0, &mut self.is_in_comment)?;
        }
        Ok(true)
    }
}

/// The first byte from `at` on that is an instruction outside a comment, or else the text's end.
#[inline(always)]
fn skip_ignored(text: &[u8], mut at: usize, is_in_comment: &mut bool) -> Result<usize, Limit> {
    /// The work is counted in pieces of this size.
    const PIECE: usize = 64;
    while let Some(&byte) = text.get(at) {
        if *is_in_comment {
            *is_in_comment = byte != b'\n';
        } else if Instruction::from_byte(byte).is_some() {
            break;
        } else {
            *is_in_comment = byte == COMMENT;
        }
        at += 1;
        if at.is_multiple_of(PIECE) {
            work::check(PIECE)?;
        }
    }
    Ok(at)
}
