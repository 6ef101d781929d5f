//! Translates a part of a program into blocks. `docs/tapium-engine.md` describes the passes and
//! what keeps them exact.

mod accelerate;
mod brackets;
mod calls;
mod effect;
mod flatten;
mod fold;
mod induction;
mod jump_threading;
mod lower;
mod nested_ifs;
mod paths;
mod skipped_loops;
mod sum;
mod translate;

pub(super) use brackets::MAX_BODY;
pub(super) use calls::Callees;
pub(super) use skipped_loops::SkippedLoops;
use tapium_ir::{Block, Counting, End};
pub(super) use translate::translate;

use crate::instruction::Index;
use effect::Effect;

/// The most steps in a block under a step limit. One that needs more fuel than a batch has would
/// never run.
pub(super) const MAX_LIMITED_STEPS: i64 = 1 << 14;

/// What a run asks of its blocks.
#[derive(Clone, Copy, Debug)]
pub(super) struct Settings {
    pub(super) counting: Counting,
    /// Whether the interpreter must run the instructions that can earn a warning.
    pub(super) warns: bool,
}

/// An instruction, as reached through some inlined calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Position {
    pub(super) instruction: Index,
    /// The innermost inlined call, as an index into the table of their positions.
    pub(super) call: Option<u32>,
}

/// Where the interpreter can take over from a block.
#[derive(Clone, Copy, Debug)]
pub(super) struct Origin {
    pub(super) start: Position,
    /// The instruction that the block's end stands for.
    pub(super) end: Position,
    /// Whether the block may take over whenever the interpreter is at `start`.
    pub(super) is_entry: bool,
    /// Whether it stands for the untranslated code after a short loop that was translated by itself.
    pub(super) follows_loop: bool,
}

/// A block whose effect can still be merged with others.
#[derive(Clone, Debug)]
struct Draft {
    origin: Origin,
    effect: Effect,
    end: End,
}

impl Draft {
    fn new(start: Position) -> Self {
        let origin = Origin { start, end: start, is_entry: false, follows_loop: false };
        Self { origin, effect: Effect::default(), end: End::Untranslated }
    }

    /// Makes a branch on a constant a jump.
    fn settle_branch(&mut self) {
        if let End::Branch { zero, other } = self.end
            && let Some(cell) = self.effect.get(self.effect.cell()).as_constant()
        {
            self.end = End::Jump(if cell == 0 { zero } else { other });
        }
    }

    fn finish(&self, counting: Counting) -> (Block, Origin) {
        let Self { origin, ref effect, end } = *self;
        let (ops, window) = lower::lower(effect);
        let steps = if counting == Counting::Rough { 1 + ops.len() as i64 } else { effect.steps };
        (Block { window, steps, ops, shift: effect.shift, end }, origin)
    }
}

/// Whether one block may stand for this many steps.
fn may_take(counting: Counting, steps: i64) -> bool {
    match counting {
        Counting::Rough => true,
        Counting::Exact => steps < 1 << 60,
        Counting::Limited => steps < MAX_LIMITED_STEPS,
    }
}
