//! Runs any block, straight from the intermediate form.

use tapium_ir::{BlockId, Counting, End, LONG_SCAN, Memory, Offset, RuntimeCall, Scan};

use super::node::count;
use super::ops::offset;
use super::scan::Search;
use super::{Portable, Translated};

/// The portable engine during a run. The region's cells are taken out of the memory, and each
/// method is given them.
pub(super) struct Engine<'a, 'm> {
    pub(super) portable: &'a mut Portable,
    pub(super) code: &'a Translated,
    pub(super) memory: &'a mut Memory<'m>,
    pub(super) head: Head,
}

/// What every block changes.
#[derive(Clone, Copy)]
pub(super) struct Head {
    pub(super) pointer: usize,
    pub(super) fuel: i64,
}

impl Head {
    /// The head after a move by `shift` that takes `steps`.
    #[inline]
    pub(super) fn moved(self, shift: Offset, steps: i64) -> Self {
        Self { pointer: offset(self.pointer, shift), fuel: self.fuel - steps }
    }
}

impl Engine<'_, '_> {
    /// Runs the block `id` up to its end, or else changes nothing. Tells which.
    #[inline]
    pub(super) fn run_ops(&mut self, id: BlockId, cells: &mut [i64]) -> bool {
        let block = &self.code.blocks[id as usize];
        let after = self.head.moved(block.shift, block.steps);
        let may_overrun = self.head.fuel > 0 && self.code.settings.counting != Counting::Limited;
        let fuel = (after.fuel >= 0 || may_overrun).then(|| self.apply(id, cells, after)).flatten();
        fuel.map(|fuel| self.head = Head { fuel, ..after }).is_some()
    }

    /// Runs the end of the block `id` if it can, and gives the next block. It stops within a long
    /// scan, and before a region opens or closes.
    #[inline(never)]
    pub(super) fn run_end(&mut self, id: BlockId, cells: &mut [i64]) -> Option<BlockId> {
        let Self { code, ref mut memory, head: Head { pointer, .. }, .. } = *self;
        match code.blocks[id as usize].end {
            End::Jump(next) => Some(next),
            End::Branch { zero, other } => Some(if cells[pointer] == 0 { zero } else { other }),
            End::Scan { scan, next } => {
                if cells[pointer] != 0 {
                    let strides = self.scan(scan, cells, LONG_SCAN.into(), |it| it.in_groups());
                    count(&code.nodes[id as usize].passes, strides as u32);
                }
                (cells[self.head.pointer] == 0).then_some(next)
            }
            End::Shift { is_left, next } => {
                let top = *memory.items().last()?;
                let distance = if is_left { top.checked_neg()? } else { top };
                let to = pointer.checked_add_signed(distance.try_into().ok()?)?;
                self.head.pointer = Some(to).filter(|&to| to < cells.len())?;
                Some(next)
            }
            End::TupleStart { count, body, next } => {
                match count.map(|it| it.get().cast_signed()).or(memory.items().last().copied())? {
                    ..1 => Some(next),
                    passes => memory.tuples.push(passes).map(|()| body),
                }
            }
            End::TupleEnd { body, next } => {
                let passes = memory.tuples.top()?;
                *passes -= 1;
                if *passes > 0 {
                    return Some(body);
                }
                *memory.tuples.len -= 1;
                Some(next)
            }
            End::Call { site, body, .. } => memory.calls.push(site).map(|()| body),
            End::Return => {
                let next = code.entry(*memory.calls.top()? + 1)?;
                *memory.calls.len -= 1;
                Some(next)
            }
            End::Runtime { call: RuntimeCall::Io(call), next } => {
                memory.call_io(call, &mut cells[pointer]).map(|()| next)
            }
            End::Runtime { .. } | End::Interpret { .. } | End::Untranslated => None,
        }
    }

    /// Makes the passes of `scan` that `search` finds, up to `most`, and gives their number.
    #[inline(always)]
    pub(super) fn scan(
        &mut self,
        scan: Scan,
        cells: &mut [i64],
        mut most: i64,
        search: impl FnOnce(Search<'_>) -> i64,
    ) -> i64 {
        let (carried, steps) = (i64::from(scan.carried), i64::from(scan.steps));
        let Head { pointer: start, fuel } = self.head;
        if self.code.settings.counting == Counting::Limited && fuel < most * steps {
            most = fuel / steps;
        }
        if carried != 0 {
            cells[start] = cells[start].wrapping_sub(carried);
        }
        let strides = search(Search { cells, start, stride: scan.stride, sought: -carried, most });
        let pointer = start.wrapping_add_signed(strides as isize * scan.stride as isize);
        if carried != 0 {
            cells[pointer] = cells[pointer].wrapping_add(carried);
        }
        self.head = Head { pointer, fuel: fuel - strides * steps };
        strides
    }
}
