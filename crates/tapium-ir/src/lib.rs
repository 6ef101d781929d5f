//! The intermediate form of Tapium programs, which the portable engine interprets and the native
//! back end compiles. It is a part of `esorun-tapium`, and has no stable interface.
//!
//! A program is a list of [`Block`]s. A block's operations run whole or not at all, and so does its
//! [`End`]. An engine that cannot do one of the two stops at that [`Point`], and another takes over.

mod block;
mod memory;
mod op;
pub mod runtime;

pub use block::{Block, BlockId, CellRange, Counting, End, LONG_SCAN, Part, Point, Scan};
pub use memory::{Buffer, Memory, Region, StringTable};
pub use op::{Format, Offset, Op, Operand, Operator, Register, Requirements, Slot, random};
pub use runtime::{IoCall, RuntimeCall};
