//! The machine's state as an engine borrows it. An engine makes nothing grow.

/// All that blocks read and change.
#[derive(Debug)]
pub struct Memory<'a> {
    /// The cells that are stored.
    pub cells: &'a mut [i64],
    /// The index of the pointer's cell, which is stored.
    pub pointer: usize,
    /// The region's stack.
    pub stack: Buffer<'a, i64>,
    /// The site of each running call.
    pub calls: Buffer<'a, u32>,
    /// The passes that each running tuple has left.
    pub tuples: Buffer<'a, i64>,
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
