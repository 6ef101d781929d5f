//! Blocks in the layout from which the portable engine runs them fastest.

use std::cell::Cell;

use tapium_ir::{Block, BlockId, End, Offset, Scan};

use super::pair::{Pair, Window};

/// More steps than an engine ever has fuel for.
const UNAFFORDABLE: i32 = i32::MAX;

/// A block, and how much it has run.
// The time from one node to the next is mostly that of working out an address.
#[repr(align(64))]
pub(crate) struct Node {
    pub(super) body: Body,
    /// Its operations, if they make one pair. The cells count from where it leaves the pointer.
    pub(super) pair: Pair,
    /// Its operations, if they make more pairs or it is a loop.
    pub(super) window: Option<Box<Window>>,
    pub(super) shift: Offset,
    pub(super) steps: Cell<i32>,
    /// Where it leads if the cell is 0.
    pub(super) zero: Edge,
    /// Where it leads if the cell is not.
    pub(super) other: Edge,
    /// How far a pass of its scan moves.
    pub(super) stride: i16,
    /// The fuel for that.
    pub(super) stride_steps: u8,
    pub(super) runs: Cell<u32>,
    /// The passes of its scan, or if it is a loop by itself, those after each first.
    pub(super) passes: Cell<u32>,
}

/// The shape of a block's operations.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Body {
    Empty,
    /// It adds to one cell or sets it.
    Change,
    Pair,
    Pairs,
    /// They are read from the block.
    Other,
}

/// The id of a block, or one of the constants. Those are out of range as ids, so that an edge to a
/// block needs no test for them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Edge(pub(super) u32);

impl Edge {
    /// To the block that follows. That needs no lookup, so a processor reaches it sooner.
    pub(super) const NEXT: Self = Self(u32::MAX);
    /// To the block itself.
    pub(super) const LOOP: Self = Self(u32::MAX - 1);
    /// To a scan that carries nothing.
    pub(super) const SCAN: Self = Self(u32::MAX - 2);
    /// To any other end, which is read from the block.
    pub(super) const OTHER: Self = Self(u32::MAX - 3);
}

impl Node {
    /// The node for `block`, which has the id `id`.
    pub(crate) fn new(id: BlockId, block: &Block) -> Self {
        let Block { shift, ref ops, end, .. } = *block;
        let pairs = Pair::all(ops);
        let first = pairs.iter().flatten().next().copied().unwrap_or(Pair::NONE);
        // The smaller shapes check only the cells that they use.
        let is_checked =
            [0, shift, first.target.cell, first.source.cell].contains(&block.window.left);
        let body = match pairs.as_deref() {
            None => Body::Other,
            Some([]) if is_checked => Body::Empty,
            Some([only]) if is_checked && only.is_one_change() => Body::Change,
            Some([_]) if is_checked => Body::Pair,
            Some(_) => Body::Pairs,
        };
        let has_window = body == Body::Pairs || end.targets().any(|target| target == id);
        let window = pairs.filter(|_| has_window).map(|pairs| Box::new(Window::new(block, pairs)));
        let pair = first.counted_from(shift);
        let (zero, other, (stride, stride_steps)) = (Edge::OTHER, Edge::OTHER, (0, 0));
        let (steps, runs, passes) = Default::default();
        let mut node = Self {
            body,
            pair,
            window,
            shift,
            steps,
            zero,
            other,
            stride,
            stride_steps,
            runs,
            passes,
        };
        node.set_end(id, end);
        node.set_stop(block, false);
        node
    }

    /// Gives this node, which has the id `id`, another `end`.
    pub(crate) fn set_end(&mut self, id: BlockId, end: End) {
        let to = |target| if target == id + 1 { Edge::NEXT } else { Edge(target) };
        (self.zero, self.other) = match end {
            End::Branch { zero, other } if other == id && self.window.is_some() => {
                (to(zero), Edge::LOOP)
            }
            End::Branch { zero, other } | End::Jump(zero @ other) => (to(zero), to(other)),
            End::Scan { scan: Scan { stride, carried: 0, steps }, next }
                if let (Ok(stride), Ok(steps)) = (stride.try_into(), steps.try_into()) =>
            {
                (self.stride, self.stride_steps) = (stride, steps);
                (to(next), Edge::SCAN)
            }
            _ => (Edge::OTHER, Edge::OTHER),
        };
    }

    /// Sets whether the engine `asks` if it should stop before this node, which is `block`. It asks
    /// wherever its fuel is short, so the hot loop needs no other test.
    pub(crate) fn set_stop(&self, block: &Block, asks: bool) {
        self.steps.set(block.steps.try_into().ok().filter(|_| !asks).unwrap_or(UNAFFORDABLE));
    }

    /// The memory that it takes besides its own size.
    pub(crate) fn heap_bytes(&self) -> usize {
        self.window.as_ref().map_or(0, |it| size_of::<Window>() + size_of_val(&*it.pairs))
    }

    /// Its runs and its passes since they were last taken.
    #[cfg(all(feature = "jit", target_arch = "x86_64"))]
    pub(crate) fn take_counts(&self) -> (u32, u32) {
        (self.runs.take(), self.passes.take())
    }
}

/// Adds to one of a node's counts.
#[inline]
pub(super) fn count(total: &Cell<u32>, more: u32) {
    total.set(total.get().wrapping_add(more));
}
