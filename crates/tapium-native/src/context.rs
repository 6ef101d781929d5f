//! What machine code is given, and what it gives back.

use std::mem::offset_of;

use tapium_ir::{BlockId, Buffer, Memory, Part, Point};

/// A [`Memory`], with addresses for machine code to use in its place.
#[repr(C)]
pub(crate) struct Context<'m, 'a> {
    /// The region's stored cells. Its `at` is the pointer's cell.
    pub(crate) cells: Cursor<i64>,
    /// The region's stack, and the room above it.
    pub(crate) stack: Cursor<i64>,
    /// It is only read.
    pub(crate) input: Cursor<u8>,
    pub(crate) output: Cursor<u8>,
    pub(crate) calls: Cursor<u32>,
    pub(crate) tuples: Cursor<i64>,
    pub(crate) seed: i64,
    pub(crate) fuel: i64,
    /// The point at which the code stopped, as [`encode`] gives it.
    stop: i64,
    pub(crate) memory: &'m mut Memory<'a>,
}

// The offsets of its fields.
pub(crate) const CELLS: usize = offset_of!(Context, cells);
pub(crate) const STACK: usize = offset_of!(Context, stack);
pub(crate) const INPUT: usize = offset_of!(Context, input);
pub(crate) const OUTPUT: usize = offset_of!(Context, output);
pub(crate) const CALLS: usize = offset_of!(Context, calls);
pub(crate) const TUPLES: usize = offset_of!(Context, tuples);
pub(crate) const SEED: usize = offset_of!(Context, seed);
pub(crate) const FUEL: usize = offset_of!(Context, fuel);
pub(crate) const STOP: usize = offset_of!(Context, stop);
// Those of a cursor's fields, which are the same for any type of item.
pub(crate) const START: usize = offset_of!(Cursor<u8>, start);
pub(crate) const AT: usize = offset_of!(Cursor<u8>, at);
pub(crate) const END: usize = offset_of!(Cursor<u8>, end);

/// The size of an item of the cursor at the offset `cursor`.
pub(crate) fn item_bytes(cursor: usize) -> i64 {
    (match cursor {
        INPUT | OUTPUT => size_of::<u8>(),
        CALLS => size_of::<u32>(),
        _ => size_of::<i64>(),
    }) as i64
}

/// A place in a slice. Machine code changes only `at`, and keeps it from `start` to `end`.
#[repr(C)]
pub(crate) struct Cursor<T> {
    pub(crate) start: *mut T,
    pub(crate) at: *mut T,
    pub(crate) end: *mut T,
}

impl<T> Cursor<T> {
    #[inline]
    fn new(start: *mut T, at: usize, len: usize) -> Self {
        assert!(at <= len, "a length lies within its slice");
        Self { start, at: start.wrapping_add(at), end: start.wrapping_add(len) }
    }

    /// The cursor at the end of the items of `buffer`, which starts at the item `first`.
    #[inline]
    fn of(buffer: &mut Buffer<'_, T>, first: usize) -> Self {
        let slots = &mut buffer.slots[first..];
        Self::new(slots.as_mut_ptr(), buffer.len.wrapping_sub(first), slots.len())
    }

    fn index(&self) -> usize {
        (self.at.addr() - self.start.addr()) / size_of::<T>()
    }

    /// The number of items from `at` on.
    pub(crate) fn rest(&self) -> usize {
        (self.end.addr() - self.at.addr()) / size_of::<T>()
    }
}

impl<'m, 'a> Context<'m, 'a> {
    #[inline]
    pub(crate) fn new(memory: &'m mut Memory<'a>) -> Self {
        let (cells, stack) = region_cursors(memory);
        Self {
            cells,
            stack,
            input: Cursor::new(memory.input.as_ptr().cast_mut(), 0, memory.input.len()),
            output: Cursor::of(&mut memory.output, 0),
            calls: Cursor::of(&mut memory.calls, 0),
            tuples: Cursor::of(&mut memory.tuples, 0),
            seed: *memory.seed,
            fuel: memory.fuel,
            stop: 0,
            memory,
        }
    }

    /// Lets `change` open or close a region of the memory, and tells whether it did.
    #[inline]
    pub(crate) fn change_region(
        &mut self,
        change: impl FnOnce(&mut Memory<'_>) -> Option<()>,
    ) -> bool {
        self.write_back_region();
        let has_changed = change(self.memory).is_some();
        (self.cells, self.stack) = region_cursors(self.memory);
        has_changed
    }

    #[inline]
    fn write_back_region(&mut self) {
        self.memory.region.pointer = self.cells.index() as u64;
        *self.memory.stack.len = self.memory.region.first_item + self.stack.index();
    }

    /// Copies what machine code has changed to the memory, and gives the point at which it stopped.
    #[inline]
    pub(crate) fn finish(mut self) -> Point {
        self.write_back_region();
        let memory = self.memory;
        *memory.calls.len = self.calls.index();
        *memory.tuples.len = self.tuples.index();
        memory.input = &memory.input[self.input.index()..];
        *memory.output.len = self.output.index();
        (*memory.seed, memory.fuel) = (self.seed, self.fuel);
        let part = if self.stop & 1 == 1 { Part::End } else { Part::Start };
        Point { block: (self.stop >> 1) as BlockId, part }
    }
}

/// The cursors of the region's cells and of its stack.
#[inline]
fn region_cursors(memory: &mut Memory<'_>) -> (Cursor<i64>, Cursor<i64>) {
    let cells = &mut memory.cells.slots[memory.region.first_cell..*memory.cells.len];
    assert!(memory.region.pointer < cells.len() as u64, "the pointer's cell is stored");
    let cells = Cursor::new(cells.as_mut_ptr(), memory.region.pointer as usize, cells.len());
    (cells, Cursor::of(&mut memory.stack, memory.region.first_item))
}

/// The number that machine code leaves when it stops at `point`.
pub(crate) fn encode(point: Point) -> i64 {
    i64::from(point.block) << 1 | i64::from(point.part == Part::End)
}
