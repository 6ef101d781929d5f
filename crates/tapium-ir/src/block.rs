//! Blocks, and how each leads to the next.

use std::num::NonZeroU64;

use crate::{Offset, Op, RuntimeCall};

/// The index of a block in its program.
pub type BlockId = u32;

/// Operations without a branch, then a move of the pointer, then an [`End`].
#[derive(Clone, Debug)]
pub struct Block {
    /// The cells that must be on the tape. It holds 0, `shift` and each cell of `ops`.
    pub window: CellRange,
    /// The fuel that it takes. An exact count includes the instruction that `end` stands for.
    pub steps: i64,
    /// Those that can fail come before any that changes memory.
    pub ops: Box<[Op]>,
    /// How far the pointer moves after `ops`.
    pub shift: Offset,
    /// What comes next.
    pub end: End,
}

/// The cells from `left` to `right`, both included.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct CellRange {
    /// The first cell.
    pub left: Offset,
    /// The last cell.
    pub right: Offset,
}

impl CellRange {
    /// The smallest window that holds this one and `cell`.
    pub fn including(self, cell: Offset) -> Self {
        Self { left: self.left.min(cell), right: self.right.max(cell) }
    }

    /// Whether it holds `cell`.
    pub fn contains(self, cell: Offset) -> bool {
        (self.left..=self.right).contains(&cell)
    }
}

/// How a block ends. `next` is the block that follows it in the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each variant's line explains its fields")]
pub enum End {
    /// Goes on with a block.
    Jump(BlockId),
    /// Tests the pointer's cell.
    Branch { zero: BlockId, other: BlockId },
    /// Runs a loop that searches.
    Scan { scan: Scan, next: BlockId },
    /// Moves by the stack top, to the left if `is_left`.
    Shift { is_left: bool, next: BlockId },
    /// Begins a tuple of `count` passes, or else of as many as the stack top says.
    TupleStart { count: Option<NonZeroU64>, body: BlockId, next: BlockId },
    /// Ends a pass of the innermost tuple.
    TupleEnd { body: BlockId, next: BlockId },
    /// Pushes `site` on the calls and goes to `body`, whose return leads to `next`.
    Call { site: u32, body: BlockId, next: BlockId },
    /// Pops a site from the calls, and goes on after it.
    Return,
    /// Has the runtime do one instruction.
    Runtime { call: RuntimeCall, next: BlockId },
    /// Has the interpreter run one instruction.
    Interpret { next: BlockId },
    /// Goes on with code that is not translated yet.
    Untranslated,
}

impl End {
    /// The blocks that it names.
    pub fn targets(mut self) -> impl Iterator<Item = BlockId> {
        let mut targets = self.targets_mut();
        [targets.next().copied(), targets.next().copied()].into_iter().flatten()
    }

    /// The same, to be changed.
    pub fn targets_mut(&mut self) -> impl Iterator<Item = &mut BlockId> {
        let targets = match self {
            Self::Jump(next)
            | Self::Scan { next, .. }
            | Self::Shift { next, .. }
            | Self::Runtime { next, .. }
            | Self::Interpret { next } => [Some(next), None],
            Self::Branch { zero: next, other: body }
            | Self::TupleStart { body, next, .. }
            | Self::TupleEnd { body, next }
            | Self::Call { body, next, .. } => [Some(body), Some(next)],
            Self::Return | Self::Untranslated => [None, None],
        };
        targets.into_iter().flatten()
    }
}

/// A loop that moves until the cell is 0. It may carry an amount along, as `[->+]` does, and so
/// search for that amount's negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scan {
    /// How far a pass moves.
    pub stride: Offset,
    /// What a pass takes from the cell that it leaves, and adds to the one that it comes to.
    pub carried: i32,
    /// The fuel for a pass.
    pub steps: u32,
}

/// The strides after which native code leaves a scan to the portable engine, which remembers
/// long ones.
pub const LONG_SCAN: u16 = 768;

/// Where an engine stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Point {
    /// The block.
    pub block: BlockId,
    /// What of it comes next.
    pub part: Part,
}

impl Point {
    /// The start of `block`.
    pub fn start(block: BlockId) -> Self {
        Self { block, part: Part::Start }
    }
}

/// One of the two parts of a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// All of it.
    Start,
    /// Only its [`End`]. The block's fuel is paid, and the pointer has moved.
    End,
}

/// What fuel stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Counting {
    /// A rough measure of work.
    Rough,
    /// The interpreter's steps. An engine may take more than it has fuel for.
    Exact,
    /// The interpreter's steps, of which an engine takes no more than it has fuel for.
    Limited,
}
