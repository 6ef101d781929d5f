use esorun_core::Limit;
use esorun_core::meter::work;

use crate::instruction::Instruction;
use crate::value::Str;

/// A text that is being run: the main program, or the copies of a subroutine's string.
///
/// The copies are one text, so a comment runs on from one into the next, but they are never built.
#[derive(Clone, Debug)]
pub(crate) struct Routine {
    text: Str,
    /// The byte of the next instruction, or the text's end if there is none in this copy.
    at: usize,
    next: Next,
    /// Whether the text before `at` ends within a comment.
    is_in_comment: bool,
    copies: u64,
    /// The copies after this one.
    copies_left: u64,
}

/// What a routine does in its next step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Next {
    Run(Instruction),
    /// It passes over a copy without instructions, which is a step so that no loop is free.
    Pass,
    Finished,
}

impl Routine {
    pub(super) const FINISHED: Self = Self {
        text: Str::EMPTY,
        at: 0,
        next: Next::Finished,
        is_in_comment: false,
        copies: 1,
        copies_left: 0,
    };

    pub(crate) fn main(text: Str) -> Result<Self, Limit> {
        let routine = Self::subroutine(text, 1)?;
        Ok(if routine.next == Next::Pass { Self::FINISHED } else { routine })
    }

    /// The routine at its first step. There must be at least one copy.
    #[inline]
    pub(super) fn subroutine(text: Str, copies: u64) -> Result<Self, Limit> {
        let mut routine = Self { text, copies, copies_left: copies, ..Self::FINISHED };
        routine.begin_copy()?;
        Ok(routine)
    }

    #[inline(always)]
    pub(crate) fn next(&self) -> Next {
        self.next
    }

    pub(crate) fn is_finished(&self) -> bool {
        self.next == Next::Finished
    }

    pub(crate) fn text(&self) -> &Str {
        &self.text
    }

    pub(crate) fn at(&self) -> usize {
        self.at
    }

    /// The number of the copy that is running, from 1, and the number of copies.
    pub(crate) fn progress(&self) -> (u64, u64) {
        (self.copies - self.copies_left, self.copies)
    }

    /// Moves on from the step just taken, and tells whether there is another.
    #[inline(always)]
    pub(super) fn advance(&mut self) -> Result<bool, Limit> {
        match self.text.bytes().get(self.at + 1).copied().and_then(Instruction::from_byte) {
            Some(instruction) => {
                self.at += 1;
                self.next = Next::Run(instruction);
                Ok(true)
            }
            None => self.advance_far(),
        }
    }

    fn advance_far(&mut self) -> Result<bool, Limit> {
        if self.seek(self.at + 1)? {
            return Ok(true);
        }
        if self.copies_left == 0 {
            self.next = Next::Finished;
            return Ok(false);
        }
        self.begin_copy().map(|()| true)
    }

    #[inline(always)]
    fn begin_copy(&mut self) -> Result<(), Limit> {
        self.copies_left -= 1;
        if !self.seek(0)? {
            self.next = Next::Pass;
        }
        Ok(())
    }

    /// Goes to this copy's first instruction from the byte `from` on, and tells if there is one.
    #[inline(always)]
    fn seek(&mut self, from: usize) -> Result<bool, Limit> {
        let text = self.text.bytes();
        let found = find_instruction(text, from, &mut self.is_in_comment)?;
        match found {
            Some((at, instruction)) => (self.at, self.next) = (at, Next::Run(instruction)),
            None => self.at = text.len(),
        }
        Ok(found.is_some())
    }

    /// Whether no step follows the next.
    #[inline]
    pub(super) fn is_on_last_step(&self) -> Result<bool, Limit> {
        Ok(self.copies_left == 0
            && find_instruction(self.text.bytes(), self.at + 1, &mut false)?.is_none())
    }
}

#[inline(always)]
fn find_instruction(
    text: &[u8],
    from: usize,
    is_in_comment: &mut bool,
) -> Result<Option<(usize, Instruction)>, Limit> {
    /// Shorter gaps between instructions are too quick to count.
    const LONG_GAP: usize = 64;
    let mut at = from;
    while let Some(&byte) = text.get(at) {
        match (*is_in_comment, Instruction::from_byte(byte)) {
            (false, Some(instruction)) => return Ok(Some((at, instruction))),
            (false, None) => *is_in_comment = byte == b'#',
            (true, _) => *is_in_comment = byte != b'\n',
        }
        at += 1;
        if at.is_multiple_of(LONG_GAP) {
            work::check(LONG_GAP)?;
        }
    }
    Ok(None)
}
