//! The portable engine, which interprets blocks.

mod ops;
mod scan;
mod scan_cache;

use std::hint::{black_box, cold_path};
use std::mem;

use tapium_ir::{Block, BlockId, Counting, End, LONG_SCAN, Memory, Part, Point, Scan};

use super::code::Translated;
use ops::{Registers, change_cell, offset, run_any};
use scan::Search;
use scan_cache::ScanCache;

/// The strides of a scan that are made one by one, since most scans are short.
pub(super) const SHORT_SCAN: i64 = 32;
/// A longer scan is made in pieces, so that its steps cannot overflow.
const MAX_STRIDES: i64 = 1 << 24;
/// Remembering scans through one block costs about as much as this many strides.
const STRIDES_PER_BLOCK: i64 = 96;
/// The most strides that may have been saved and are not yet spent.
const MAX_CREDIT: i64 = 1 << 15;

/// Watches the blocks that run, for the compiler.
pub(super) trait Observer {
    /// Takes note that `block` is next, and tells whether the engine must stop before it. Once it
    /// says so, it must say so again until the engine has stopped.
    fn stops_at(&mut self, _block: BlockId) -> bool {
        false
    }

    /// Takes note of the strides that the scan which ends `block` has made.
    fn scanned(&mut self, _block: BlockId, _strides: i64) {}
}

impl Observer for () {}

pub(super) struct Portable {
    registers: Registers,
    /// How often in a row remembering a long scan did not pay.
    disappointments: u8,
}

/// Why the engine's loop stopped.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Exit {
    Blocked(Part),
    /// It is before a block, which it could run.
    Between,
    /// It is within a long scan.
    LongScan,
}

impl Portable {
    pub(super) fn new() -> Self {
        Self { registers: [0; _], disappointments: 0 }
    }

    /// Runs from `point` as far as it can, and leaves that where it stopped. Tells whether it was
    /// `observer` that stopped it, which is not asked about the first block.
    pub(super) fn run(
        &mut self,
        code: &Translated,
        point: &mut Point,
        memory: &mut Memory<'_>,
        observer: &mut impl Observer,
    ) -> bool {
        let is_scan = matches!(code.blocks[point.block as usize].end, End::Scan { .. });
        let mut is_long_scan = is_scan && point.part == Part::End;
        loop {
            // The tape is taken out of the memory, so that it can stay in registers.
            let slots = mem::take(&mut memory.cells.slots);
            let cells = &mut slots[memory.region.first_cell..*memory.cells.len];
            let tape =
                TapeAndFuel { cells, pointer: memory.region.pointer as usize, fuel: memory.fuel };
            let exit = if is_long_scan {
                self.run_remembering(code, &mut point.block, tape, memory)
            } else {
                self.run_blocks(code, &mut point.block, point.part, tape, memory, observer)
            };
            memory.cells.slots = slots;
            is_long_scan = exit == Exit::LongScan;
            match (exit, code.blocks[point.block as usize].end) {
                (Exit::LongScan, _) => continue,
                (Exit::Between, _) => {}
                (Exit::Blocked(Part::End), End::Runtime { call, next })
                    if memory.call_runtime(call).is_some() =>
                {
                    point.block = next;
                }
                (Exit::Blocked(part), _) => {
                    point.part = part;
                    return false;
                }
            }
            point.part = Part::Start;
            if observer.stops_at(point.block) {
                return true;
            }
        }
    }

    #[inline(never)]
    fn run_blocks(
        &mut self,
        code: &Translated,
        at: &mut BlockId,
        part: Part,
        TapeAndFuel { cells, pointer, fuel }: TapeAndFuel<'_>,
        memory: &mut Memory<'_>,
        observer: &mut impl Observer,
    ) -> Exit {
        // Unlike the argument, this copy can stay in registers.
        let (mut tape, counting) = (TapeAndFuel { cells, pointer, fuel }, code.settings.counting);
        let (blocks, mut id) = (&*code.blocks, *at);
        let mut block = &blocks[id as usize];
        let mut exit = Exit::Blocked(Part::Start);
        if part == Part::End || tape.run_ops(block, memory, &mut self.registers, counting) {
            exit = loop {
                id = match tape
                    .run_end(block, code, memory, |strides| observer.scanned(id, strides))
                {
                    Ok(next) => next,
                    Err(exit) => break exit,
                };
                if observer.stops_at(id) {
                    break Exit::Between;
                }
                block = &blocks[id as usize];
                if !tape.run_ops(block, memory, &mut self.registers, counting) {
                    break Exit::Blocked(Part::Start);
                }
            };
        }
        tape.give_back(memory);
        *at = id;
        exit
    }

    /// Runs from the scan that ends the block `at`, and remembers what scans have passed, so that a
    /// later scan can skip it. It stops between blocks once this no longer pays.
    #[inline(never)]
    fn run_remembering(
        &mut self,
        code: &Translated,
        at: &mut BlockId,
        mut tape: TapeAndFuel<'_>,
        memory: &mut Memory<'_>,
    ) -> Exit {
        let counting = code.settings.counting;
        let mut cache = ScanCache::default();
        // The strides that may be spent: a part of the first scan's, and then all that are saved.
        let (mut credit, mut saved) = (None, 0);
        let mut block = &code.blocks[*at as usize];
        let exit = loop {
            let next = if let End::Scan { scan, next } = block.end {
                let (start, mut skipped) = (tape.pointer, 0);
                let strides = tape.scan(scan, counting, MAX_STRIDES, |search| {
                    if scan.carried != 0 {
                        cache.cut(start, search.cells[start]);
                    }
                    let strides;
                    (strides, skipped) = cache.search(search);
                    strides
                });
                if scan.carried != 0 {
                    cache.cut(tape.pointer, tape.cells[tape.pointer]);
                }
                let credit =
                    credit.get_or_insert((strides + i64::from(LONG_SCAN)) >> self.disappointments);
                (*credit, saved) = ((*credit + skipped).min(MAX_CREDIT), saved + skipped);
                if counting == Counting::Rough {
                    tape.fuel += skipped;
                }
                (tape.cells[tape.pointer] == 0).then_some(next)
            } else {
                tape.run_end(block, code, memory, |_| ()).ok()
            };
            let Some(next) = next else { break Exit::Blocked(Part::End) };
            (*at, block) = (next, &code.blocks[next as usize]);
            credit = credit.map(|credit| credit - STRIDES_PER_BLOCK).filter(|&credit| credit >= 0);
            let pointer = tape.pointer;
            if credit.is_none() {
                break Exit::Between;
            } else if !tape.run_ops(block, memory, &mut self.registers, counting) {
                break Exit::Blocked(Part::Start);
            }
            for op in &block.ops {
                for cell in op.cells_written().into_iter().flatten() {
                    let index = offset(pointer, cell);
                    cache.cut(index, tape.cells[index]);
                }
            }
        };
        tape.give_back(memory);
        let has_paid = saved > 2 * i64::from(LONG_SCAN) || exit != Exit::Between;
        // It is tried in earnest again now and then.
        self.disappointments = if has_paid { 0 } else { (self.disappointments + 1) % 32 };
        exit
    }
}

/// The part of [`Memory`] that every block uses: the region's tape, and the fuel.
struct TapeAndFuel<'a> {
    cells: &'a mut [i64],
    pointer: usize,
    fuel: i64,
}

impl TapeAndFuel<'_> {
    fn give_back(self, memory: &mut Memory<'_>) {
        (memory.region.pointer, memory.fuel) = (self.pointer as u64, self.fuel);
    }

    /// Runs `block` up to its end, or else changes nothing. Tells which.
    #[inline(always)]
    fn run_ops(
        &mut self,
        block: &Block,
        memory: &mut Memory<'_>,
        registers: &mut Registers,
        counting: Counting,
    ) -> bool {
        let is_stored = |cell| offset(self.pointer, cell) < self.cells.len();
        if !is_stored(block.window.left) || !is_stored(block.window.right) {
            cold_path();
            return false;
        }
        if self.fuel < block.steps {
            cold_path();
            if self.fuel <= 0 || counting == Counting::Limited {
                return false;
            }
        }
        self.fuel -= block.steps;
        let mut ops = &*block.ops;
        while let [op, rest @ ..] = ops {
            if !change_cell(op, self.cells, self.pointer) {
                memory.fuel = self.fuel;
                if run_any(ops, self.cells, self.pointer, memory, registers, counting).is_none() {
                    self.fuel += block.steps;
                    return false;
                }
                self.fuel = memory.fuel;
                break;
            }
            ops = rest;
        }
        self.pointer = offset(self.pointer, block.shift);
        true
    }

    /// Runs the end of `block` if it can, and gives the next block.
    #[inline(always)]
    fn run_end(
        &mut self,
        block: &Block,
        code: &Translated,
        memory: &mut Memory<'_>,
        on_scan: impl FnOnce(i64),
    ) -> Result<BlockId, Exit> {
        if let End::Branch { zero, other } = block.end {
            if self.cells[self.pointer] != 0 {
                return Ok(other);
            }
            // This keeps the branch, which a processor predicts, from becoming a conditional move.
            black_box(());
            return Ok(zero);
        }
        let End::Scan { scan, next } = block.end else {
            let next;
            (next, self.pointer) = follow(block, code, self.pointer, self.cells.len(), memory)
                .ok_or(Exit::Blocked(Part::End))?;
            return Ok(next);
        };
        let (counting, mut strides) = (code.settings.counting, 0);
        if scan.carried == 0 && self.fuel >= SHORT_SCAN * i64::from(scan.steps) {
            let mut at = self.pointer;
            while let Some(&cell) = self.cells.get(at).filter(|_| strides < SHORT_SCAN) {
                if cell == 0 {
                    (self.pointer, self.fuel) = (at, self.fuel - strides * i64::from(scan.steps));
                    on_scan(strides);
                    return Ok(next);
                }
                (at, strides) = (offset(at, scan.stride), strides + 1);
            }
        }
        (strides, self.pointer, self.fuel) =
            TapeAndFuel { cells: self.cells, ..*self }.scan_far(scan, counting);
        on_scan(strides);
        if self.cells[self.pointer] == 0 { Ok(next) } else { Err(Exit::LongScan) }
    }

    /// Makes the passes of `scan` unless they are very many. Gives their number, the pointer and
    /// the fuel.
    #[inline(never)]
    fn scan_far(mut self, scan: Scan, counting: Counting) -> (i64, usize, i64) {
        let strides = match self.cells[self.pointer] {
            0 => 0,
            _ => self.scan(scan, counting, LONG_SCAN.into(), |search| search.in_groups()),
        };
        (strides, self.pointer, self.fuel)
    }

    /// Makes the passes of `scan` that `search` finds, up to `most`, and gives their number.
    #[inline(always)]
    fn scan(
        &mut self,
        scan: Scan,
        counting: Counting,
        mut most: i64,
        search: impl FnOnce(Search<'_>) -> i64,
    ) -> i64 {
        let (carried, steps) = (i64::from(scan.carried), i64::from(scan.steps));
        if counting == Counting::Limited && self.fuel < most * steps {
            most = self.fuel / steps;
        }
        let Self { ref mut cells, pointer, .. } = *self;
        if carried != 0 {
            cells[pointer] = cells[pointer].wrapping_sub(carried);
        }
        let strides =
            search(Search { cells, start: pointer, stride: scan.stride, sought: -carried, most });
        self.pointer = pointer.wrapping_add_signed(strides as isize * scan.stride as isize);
        if carried != 0 {
            cells[self.pointer] = cells[self.pointer].wrapping_add(carried);
        }
        self.fuel -= strides * steps;
        strides
    }
}

/// Does the end of `block` if it is a jump, a move, a tuple's or a call's. Gives the next block and
/// the pointer, which must be below `len`.
#[inline(never)]
fn follow(
    block: &Block,
    code: &Translated,
    pointer: usize,
    len: usize,
    memory: &mut Memory<'_>,
) -> Option<(BlockId, usize)> {
    let next = match block.end {
        End::Jump(next) => Some(next),
        End::Shift { is_left, next } => {
            let top = *memory.items().last()?;
            let distance = if is_left { top.checked_neg()? } else { top };
            let to = pointer.checked_add_signed(distance.try_into().ok()?)?;
            return (to < len).then_some((next, to));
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
                return Some((body, pointer));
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
        _ => None,
    };
    Some((next?, pointer))
}
