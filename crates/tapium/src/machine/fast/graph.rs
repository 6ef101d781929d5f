//! The compiled form of a program.

use esorun_core::store::MeteredVec;

use super::action::{Action, Move};
use super::repeat::Repeat;
use crate::instruction::Index;

#[derive(Debug, Default)]
pub(crate) struct Graph {
    pub(crate) nodes: MeteredVec<Node>,
    /// For each node, the instructions that it stands for.
    pub(crate) origins: MeteredVec<Origin>,
    /// For each instruction, the node that may take over when it is next.
    pub(crate) entries: MeteredVec<Option<Target>>,
}

impl Graph {
    #[inline(always)]
    pub(crate) fn entry(&self, instruction: usize) -> Option<Target> {
        *self.entries.get(instruction)?
    }
}

/// The engine's one instruction: an action, a loop, a move and a branch, in that order.
///
/// Its size is a power of two, because the time from one node to the next is mostly that of
/// working out an address.
#[derive(Debug)]
#[repr(align(128))]
pub(crate) struct Node {
    pub(crate) lead: Action,
    pub(crate) repeat: Repeat,
    /// The steps of each pass of the loop.
    pub(crate) pass_steps: i64,
    pub(crate) tail: Move,
    pub(crate) if_zero: Edge,
    pub(crate) if_not_zero: Edge,
}

/// A way out of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Edge {
    pub(crate) target: Target,
    /// The steps of all of the node but the passes of its loop.
    pub(crate) steps: i64,
}

/// A node, a circuit, or an instruction for the interpreter. As indices of nodes the last two are
/// out of range, so that the hot loop needs no test of its own for them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Target(u32);

impl Target {
    const FIRST_CIRCUIT: u32 = 1 << 30;
    const FIRST_INSTRUCTION: u32 = 1 << 31;

    pub(crate) fn node(index: usize) -> Self {
        Self(index as u32)
    }

    /// The circuit that begins with the node `first`.
    pub(crate) fn circuit(first: usize) -> Self {
        Self(Self::FIRST_CIRCUIT + first as u32)
    }

    pub(crate) fn instruction(index: Index) -> Self {
        Self(Self::FIRST_INSTRUCTION + index)
    }

    #[inline(always)]
    pub(crate) fn as_node(self) -> usize {
        self.0 as usize
    }

    /// The first node, if this is a circuit.
    #[inline]
    pub(super) fn as_circuit(self) -> Option<Self> {
        let is_circuit = (Self::FIRST_CIRCUIT..Self::FIRST_INSTRUCTION).contains(&self.0);
        is_circuit.then(|| Self(self.0 - Self::FIRST_CIRCUIT))
    }

    #[inline]
    pub(crate) fn as_instruction(self) -> Option<usize> {
        self.0.checked_sub(Self::FIRST_INSTRUCTION).map(|index| index as usize)
    }
}

/// Where in the plain form a node can be left.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Origin {
    /// Its first instruction.
    pub(crate) start: Index,
    /// The closing bracket of its loop, after which its tail begins.
    pub(crate) loop_close: Index,
    pub(crate) lead_steps: i64,
}
