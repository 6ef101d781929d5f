//! The portable engine, which interprets blocks.

mod blocks;
mod hot_loop;
mod long_scans;
mod loops;
mod node;
mod ops;
mod pair;
mod scan;
mod scan_cache;

use std::mem;

pub(super) use node::Node;
use tapium_ir::{BlockId, End, Memory, Part, Point};

use super::code::Translated;
use blocks::{Engine, Head};
use ops::Registers;

/// What the engine keeps from one run to the next.
pub(super) struct Portable {
    registers: Registers,
    /// How often in a row remembering a long scan did not pay.
    disappointments: u8,
}

impl Portable {
    pub(super) fn new() -> Self {
        Self { registers: [0; _], disappointments: 0 }
    }

    /// Runs from `point` as far as it can, and leaves that where it stopped. Tells whether it was
    /// because it `stops_at` that block, which it asks as [`Node::set_stop`] says, but not of the first.
    pub(super) fn run(
        &mut self,
        code: &Translated,
        point: &mut Point,
        memory: &mut Memory<'_>,
        stops_at: impl Fn(BlockId) -> bool,
    ) -> bool {
        loop {
            // The tape is taken out of the memory, so that it can stay in registers.
            let slots = mem::take(&mut memory.cells.slots);
            let cells = &mut slots[memory.region.first_cell..*memory.cells.len];
            let head = Head { pointer: memory.region.pointer as usize, fuel: memory.fuel };
            let mut engine = Engine { portable: self, code, memory, head };
            let has_stopped = engine.run(point, cells, &stops_at);
            let head = engine.head;
            (memory.region.pointer, memory.fuel) = (head.pointer as u64, head.fuel);
            memory.cells.slots = slots;
            match (point.part, code.blocks[point.block as usize].end) {
                (Part::End, End::Runtime { call, next })
                    if memory.change_region(call).is_some() =>
                {
                    *point = Point::start(next);
                    if stops_at(next) {
                        return true;
                    }
                }
                _ => return has_stopped,
            }
        }
    }
}

impl Engine<'_, '_> {
    /// As [`Portable::run`], but it stops before a region opens or closes.
    #[inline]
    fn run(
        &mut self,
        point: &mut Point,
        cells: &mut [i64],
        stops_at: impl Fn(BlockId) -> bool,
    ) -> bool {
        let mut is_first = true;
        loop {
            let id = point.block;
            let next = match (point.part, self.code.blocks[id as usize].end) {
                (Part::Start, _) if !is_first && stops_at(id) => return true,
                (Part::Start, _) if !self.run_ops(id, cells) => return false,
                (Part::Start, _) => {
                    node::count(&self.code.nodes[id as usize].runs, 1);
                    point.part = Part::End;
                    self.run_end(id, cells)
                }
                (Part::End, End::Scan { .. }) => match self.run_remembering(point, cells) {
                    true => Some(point.block),
                    false => return false,
                },
                (Part::End, _) if is_first => self.run_end(id, cells),
                (Part::End, _) => return false,
            };
            is_first = false;
            if let Some(next) = next {
                *point = self.run_nodes(next, cells);
            }
        }
    }
}
