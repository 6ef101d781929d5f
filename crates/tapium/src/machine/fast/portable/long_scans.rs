//! Runs the blocks around long scans, and remembers what those have passed, so that a later scan can
//! skip it.

use tapium_ir::{Counting, End, LONG_SCAN, Op, Part, Point};

use super::blocks::Engine;
use super::ops::offset;
use super::scan_cache::ScanCache;

/// A longer scan is made in pieces, so that its steps cannot overflow.
const MAX_STRIDES: i64 = 1 << 24;
/// Remembering scans through one block costs about as much as this many strides.
const STRIDES_PER_BLOCK: i64 = 96;
/// The most strides that may have been saved and are not yet spent.
const MAX_CREDIT: i64 = 1 << 15;

impl Engine<'_, '_> {
    /// Runs from the scan at `point`, and leaves that where it stopped. Tells whether it could have
    /// gone on, but remembering no longer pays.
    #[inline(never)]
    pub(super) fn run_remembering(&mut self, point: &mut Point, cells: &mut [i64]) -> bool {
        let (code, mut id, disappointments) =
            (self.code, point.block, self.portable.disappointments);
        let mut cache = ScanCache::default();
        // The strides that may be spent: a part of the first scan's, and then all that are saved.
        let (mut credit, mut saved) = (None, 0);
        let (part, can_go_on) = loop {
            let next = if let End::Scan { scan, next } = code.blocks[id as usize].end {
                let mut skipped = 0;
                let strides = self.scan(scan, cells, MAX_STRIDES, |search| {
                    if scan.carried != 0 {
                        cache.cut(search.start, search.cells[search.start]);
                    }
                    let strides;
                    (strides, skipped) = cache.search(search);
                    strides
                });
                if scan.carried != 0 {
                    cache.cut(self.head.pointer, cells[self.head.pointer]);
                }
                let credit =
                    credit.get_or_insert((strides + i64::from(LONG_SCAN)) >> disappointments);
                (*credit, saved) = ((*credit + skipped).min(MAX_CREDIT), saved + skipped);
                if code.settings.counting == Counting::Rough {
                    self.head.fuel += skipped;
                }
                (cells[self.head.pointer] == 0).then_some(next)
            } else {
                let next = self.run_end(id, cells);
                // It may have read to the cell.
                cache.cut(self.head.pointer, cells[self.head.pointer]);
                next
            };
            let Some(next) = next else { break (Part::End, false) };
            id = next;
            credit = credit.map(|credit| credit - STRIDES_PER_BLOCK).filter(|&credit| credit >= 0);
            let pointer = self.head.pointer;
            if credit.is_none() {
                break (Part::Start, true);
            } else if !self.run_ops(id, cells) {
                break (Part::Start, false);
            }
            for cell in code.blocks[id as usize].ops.iter().filter_map(Op::cell_written) {
                let index = offset(pointer, cell);
                cache.cut(index, cells[index]);
            }
        };
        let has_paid = saved > 2 * i64::from(LONG_SCAN) || !can_go_on;
        // It is tried in earnest again now and then.
        self.portable.disappointments = if has_paid { 0 } else { (disappointments + 1) % 32 };
        *point = Point { block: id, part };
        can_go_on
    }
}
