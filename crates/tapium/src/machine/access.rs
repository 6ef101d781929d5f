//! What the engine may see and change of the machine.

use std::rc::Rc;

use esorun_core::meter::memory;

use super::Interpreter;
use crate::parse::Program;

/// The most cells that the outermost tape stores before the program needs them.
const MAX_AHEAD: usize = 1 << 16;
/// Each further region may store half as many, down to this.
const MIN_AHEAD: usize = 16;
/// Nor may they be more than this part of the memory that is left.
const SHARE_OF_ROOM: usize = 64;

impl Interpreter {
    pub(crate) fn program(&self) -> Rc<Program> {
        Rc::clone(&self.program)
    }

    /// The index of the next instruction.
    #[inline(always)]
    pub(crate) fn next(&self) -> usize {
        self.state.next
    }

    /// The cells that are stored, and the pointer, which may lie beyond them.
    #[inline]
    pub(crate) fn tape(&mut self) -> (&mut [i64], usize) {
        self.state.region.tape.parts()
    }

    #[inline]
    pub(crate) fn go_to(&mut self, next: usize, pointer: usize) {
        self.state.next = next;
        self.state.region.tape.set_pointer(pointer);
    }

    /// Stores the cells up to `reach` right of the pointer if they are few, and tells whether
    /// the tape grew. The program may never write to them, so it must not miss the memory.
    pub(crate) fn store_ahead(&mut self, reach: i32) -> bool {
        let halved = MAX_AHEAD >> self.state.fathers.len().min(MAX_AHEAD.ilog2() as usize);
        let most = halved.max(MIN_AHEAD).min(memory::room() / size_of::<i64>() / SHARE_OF_ROOM);
        let tape = &mut self.state.region.tape;
        let last = tape.pointer().checked_add_signed(reach as isize);
        last.is_some_and(|last| tape.store_ahead(last + 1, most))
    }
}
