//! Checks the bounds of the tape.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value};
use tapium_ir::{CellRange, Counting, LONG_SCAN, Offset};

use super::{Bailout, CELL_BYTES, Emitter, Facts};
use crate::context::{CELLS, END, START};
use crate::plan::Node;

/// A loop that walks the tape takes the fuel for this many passes when it begins, and none for each.
const WALK_PASSES: i64 = 4;

impl Emitter<'_> {
    /// Bails out unless `cells` are on the tape.
    pub(super) fn check_cells(
        &mut self,
        cells: CellRange,
        facts: &mut Facts,
        bailout: &mut Bailout,
    ) {
        for cell in [cells.left, cells.right] {
            if !facts.checked.contains(cell) {
                let address = self.add(facts.pointer, i64::from(cell) * CELL_BYTES);
                let edge = self.edge(cell);
                self.bail_if(beyond(cell), address, edge, bailout);
                facts.checked = facts.checked.including(cell);
            }
        }
    }

    /// The bound for the pointer in the loop `node`, which keeps its cells on the tape on the side to
    /// which it walks.
    pub(super) fn begin_walk(&mut self, node: &Node<'_>, facts: &mut Facts) -> Value {
        if self.counting == Counting::Rough {
            facts.fuel = self.moved(facts.fuel, -WALK_PASSES.wrapping_mul(node.block.steps));
        }
        self.bound(facts.pointer, node.block.shift, node.furthest())
    }

    /// The bound for a pointer that goes on from `pointer` by `stride`. It keeps the cell `furthest`
    /// on the tape, and ends the way after [`LONG_SCAN`] strides.
    pub(super) fn bound(&mut self, pointer: Value, stride: Offset, furthest: Offset) -> Value {
        let far = self.add(pointer, i64::from(stride) * CELL_BYTES * i64::from(LONG_SCAN));
        let edge = self.edge(stride);
        let edge = self.add(edge, -i64::from(furthest) * CELL_BYTES);
        let ins = self.builder.ins();
        if stride < 0 { ins.smax(far, edge) } else { ins.smin(far, edge) }
    }

    /// The end of the tape to which `stride` leads.
    fn edge(&mut self, stride: Offset) -> Value {
        self.field(CELLS + if stride < 0 { START } else { END })
    }
}

/// How an address compares with the tape's edge, or with a bound, once `stride` has led beyond it.
pub(super) fn beyond(stride: Offset) -> IntCC {
    if stride < 0 { IntCC::SignedLessThan } else { IntCC::SignedGreaterThanOrEqual }
}
