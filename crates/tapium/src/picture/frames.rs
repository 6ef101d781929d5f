//! The calls, loops and tuples that the next instruction is inside.

use std::cell::{OnceCell, RefCell};
use std::iter;
use std::rc::Rc;

use esorun_core::escape;
use esorun_core::machine::Frame;

use crate::instruction::{Index, Instruction};
use crate::parse::Program;
use crate::state::State;

/// The columns to which a macro's name is cut.
const NAME_COLUMNS: usize = 40;

/// Finds the frames of a run. A loop leaves no mark in the state, so it is found in the program.
/// Nothing is worked out until a debugger asks.
#[derive(Default)]
pub(crate) struct Frames {
    /// For each instruction, the loops and tuples around it.
    nestings: Rc<OnceCell<Vec<Nesting>>>,
    /// The depth just inside each of the outermost calls, so that a deep recursion is not added
    /// up again after every step.
    call_depths: RefCell<Vec<usize>>,
}

/// The loops and tuples around an instruction, within its macro.
#[derive(Clone, Copy, Default)]
struct Nesting {
    depth: u32,
    /// The opening bracket of the innermost, if the depth is not 0.
    start: Index,
}

impl Frames {
    /// Must be called before the machine takes up to `steps` steps, each of which may end a call.
    pub(crate) fn before_steps(&mut self, steps: u64) {
        let depths = self.call_depths.get_mut();
        depths.truncate(depths.len().saturating_sub(steps.try_into().unwrap_or(usize::MAX)));
    }

    pub(crate) fn depth(&self, program: &Program, state: &State) -> usize {
        let mut depths = self.call_depths.borrow_mut();
        let mut depth = depths.last().copied().unwrap_or(0);
        for &call in state.calls.iter().skip(depths.len()) {
            depth = depth.saturating_add(self.nesting(program, call as usize).depth as usize + 1);
            depths.push(depth);
        }
        depth.saturating_add(self.nesting(program, state.next).depth as usize)
    }

    /// The innermost `most` frames, the innermost first.
    pub(crate) fn list(&self, program: &Program, state: &State, most: usize) -> Vec<Frame> {
        let brackets_around = |index: usize| {
            let outer = |&index: &usize| {
                let nesting = self.nesting(program, index);
                (nesting.depth > 0).then_some(nesting.start as usize)
            };
            iter::successors(outer(&index), outer)
        };
        let calls = state.calls.iter().rev().map(|&call| call as usize);
        let sites = brackets_around(state.next)
            .chain(calls.flat_map(|call| iter::once(call).chain(brackets_around(call))));
        let frame = |site: usize| {
            let name = match program.instructions[site] {
                Instruction::LoopStart { .. } => "(loop)",
                Instruction::TupleStart { .. } => "(tuple)",
                _ => program.text(site),
            };
            Frame::new(escape::preview(name.chars(), NAME_COLUMNS), program.span(site))
        };
        sites.take(most).map(frame).collect()
    }

    fn nesting(&self, program: &Program, index: usize) -> Nesting {
        self.nestings.get_or_init(|| nestings(program)).get(index).copied().unwrap_or_default()
    }
}

/// A checkpoint is kept for long, so it leaves out what can be worked out again.
impl Clone for Frames {
    fn clone(&self) -> Self {
        Self { nestings: Rc::clone(&self.nestings), call_depths: RefCell::default() }
    }
}

/// An opening bracket is outside its own loop or tuple, and a closing one is inside.
fn nestings(program: &Program) -> Vec<Nesting> {
    let (mut current, mut outer) = (Nesting::default(), Vec::new());
    let each = (0..).zip(program.instructions.iter()).map(|(start, instruction)| {
        let here = current;
        match instruction {
            Instruction::LoopStart { .. } | Instruction::TupleStart { .. } => {
                outer.push(here);
                current = Nesting { depth: here.depth + 1, start };
            }
            Instruction::Define { .. } => {
                outer.push(here);
                current = Nesting::default();
            }
            Instruction::LoopEnd { .. } | Instruction::TupleEnd { .. } | Instruction::Return => {
                current = outer.pop().unwrap_or_default();
            }
            _ => {}
        }
        here
    });
    each.collect()
}
