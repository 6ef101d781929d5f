//! The machine's state as an engine borrows it. An engine makes no slice grow.

use std::fmt::Debug;

/// All that blocks read and change.
#[derive(Debug)]
pub struct Memory<'a> {
    /// The stored cells of each region, one region after another.
    pub cells: Buffer<'a, i64>,
    /// The stack of each region, one after another.
    pub stack: Buffer<'a, i64>,
    /// The region on which the program runs, which is the last. Its pointer's cell is stored.
    pub region: &'a mut Region,
    /// The regions below it, its father last.
    pub fathers: Buffer<'a, Region>,
    /// The site of each running call.
    pub calls: Buffer<'a, u32>,
    /// The passes that each running tuple has left.
    pub tuples: Buffer<'a, i64>,
    /// The literals.
    pub literals: &'a dyn StringTable,
    /// The words that were read.
    pub words: &'a mut dyn StringTable,
    /// The input that is not read yet.
    pub input: &'a [u8],
    /// The output.
    pub output: Buffer<'a, u8>,
    /// The state of the random numbers.
    pub seed: &'a mut i64,
    /// The steps that may still be taken. It is negative after an overrun.
    pub fuel: i64,
    /// Steps that were taken besides those paid for in fuel. It saturates.
    pub unpaid_steps: u64,
}

impl Memory<'_> {
    /// The items on the region's own stack.
    #[inline]
    pub fn items(&self) -> &[i64] {
        &self.stack.slots[self.region.first_item..*self.stack.len]
    }

    /// The index of the pointer's cell among those of all regions.
    #[inline]
    pub fn pointer(&self) -> usize {
        self.region.first_cell + self.region.pointer as usize
    }
}

/// Where a region's tape and stack begin. They end where those of the next region begin.
#[derive(Clone, Copy, Debug, Default)]
pub struct Region {
    /// The index of its cell 0.
    pub first_cell: usize,
    /// The index of the bottom of its stack.
    pub first_item: usize,
    /// The number of the pointer's cell: at most `i64::MAX`, whatever the width of an address.
    pub pointer: u64,
    /// The cells that were stored for an engine since the program last needed more.
    pub ahead: usize,
}

/// Strings that have addresses.
pub trait StringTable: Debug {
    /// The rest of the string that `address` lies within. Its closing NUL counts as within it.
    fn at(&self, address: i64) -> Option<&[u8]>;

    /// Stores `text` if there is memory for it, and gives its address.
    fn store(&mut self, text: &[u8]) -> Option<i64>;
}

/// Items at the start of a slice, whose rest is room for more.
#[derive(Debug)]
pub struct Buffer<'a, T> {
    /// The items and the room.
    pub slots: &'a mut [T],
    /// The number of items.
    pub len: &'a mut usize,
}

impl<T: Copy> Buffer<'_, T> {
    /// How many more items fit.
    #[inline]
    pub fn room(&self) -> usize {
        self.slots.len() - *self.len
    }

    /// The last item.
    #[inline]
    pub fn top(&mut self) -> Option<&mut T> {
        self.slots.get_mut(self.len.wrapping_sub(1))
    }

    /// Appends `item`, or gives `None` if there is no room.
    #[inline]
    pub fn push(&mut self, item: T) -> Option<()> {
        *self.slots.get_mut(*self.len)? = item;
        *self.len += 1;
        Some(())
    }
}
