//! The forms in which the engine runs a stretch of code without branches.

/// Where the pointer is, and the value of its cell.
#[derive(Clone, Copy, Debug)]
pub(super) struct Head {
    pub(super) pointer: usize,
    pub(super) cell: i64,
}

/// Something that is done whole or not at all.
pub(super) trait Apply {
    /// Runs it from `pointer`. If it may leave `cells` at either end, nothing changes.
    fn apply(&self, cells: &mut [i64], pointer: usize) -> Option<Head>;

    /// The offset of the rightmost cell that it needs.
    fn reach(&self) -> i32;
}

#[derive(Debug)]
#[repr(u8)]
pub(crate) enum Action {
    Move(Move),
    Add(Add),
    Block(Block),
}

/// Moves the pointer.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Move {
    pub(crate) shift: i32,
}

/// Adds to the cell at one offset, and moves the pointer.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Add {
    pub(crate) at: i32,
    pub(crate) shift: i32,
    pub(crate) amount: i64,
}

/// Any number of changes within a window of cells, and a move to one of them.
#[derive(Debug)]
pub(crate) struct Block<T = Box<[Transfer]>> {
    /// The offset of the window's first cell, from which the other indices count.
    pub(crate) leftmost: i32,
    pub(crate) width: u32,
    pub(crate) destination: u32,
    pub(crate) transfers: T,
}

/// Adds a multiple of one cell to another, and adds to or sets each of the two. Every change has
/// this one form, so that a block needs no dispatch.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Transfer {
    pub(crate) target: u32,
    pub(crate) source: u32,
    pub(crate) factor: i64,
    /// All ones to keep the cell's value, and 0 to drop it.
    pub(crate) target_mask: i64,
    pub(crate) target_constant: i64,
    pub(crate) source_mask: i64,
    pub(crate) source_constant: i64,
}

/// An index left of cell 0 wraps to one beyond any tape, so one check serves both ends.
#[inline(always)]
pub(super) fn offset(pointer: usize, by: i32) -> usize {
    pointer.wrapping_add_signed(by as isize)
}

impl Apply for Action {
    #[inline(always)]
    fn apply(&self, cells: &mut [i64], pointer: usize) -> Option<Head> {
        match self {
            Self::Move(action) => action.apply(cells, pointer),
            Self::Add(action) => action.apply(cells, pointer),
            Self::Block(action) => action.apply(cells, pointer),
        }
    }

    fn reach(&self) -> i32 {
        match self {
            Self::Move(action) => action.reach(),
            Self::Add(action) => action.reach(),
            Self::Block(action) => action.reach(),
        }
    }
}

impl Apply for Move {
    #[inline(always)]
    fn apply(&self, cells: &mut [i64], pointer: usize) -> Option<Head> {
        let pointer = offset(pointer, self.shift);
        Some(Head { pointer, cell: *cells.get(pointer)? })
    }

    fn reach(&self) -> i32 {
        self.shift
    }
}

impl Apply for Add {
    #[inline(always)]
    fn apply(&self, cells: &mut [i64], pointer: usize) -> Option<Head> {
        let (at, pointer) = (offset(pointer, self.at), offset(pointer, self.shift));
        cells.get(pointer)?;
        let cell = cells.get_mut(at)?;
        *cell = cell.wrapping_add(self.amount);
        Some(Head { pointer, cell: cells[pointer] })
    }

    fn reach(&self) -> i32 {
        self.at.max(self.shift)
    }
}

impl Block {
    /// The same window for a fixed number of transfers, which a loop can keep in registers.
    #[inline(always)]
    pub(super) fn with<const N: usize>(&self, transfers: [Transfer; N]) -> Block<[Transfer; N]> {
        let Self { leftmost, width, destination, .. } = *self;
        Block { leftmost, width, destination, transfers }
    }
}

impl<T: AsRef<[Transfer]>> Apply for Block<T> {
    #[inline(always)]
    fn apply(&self, cells: &mut [i64], pointer: usize) -> Option<Head> {
        let first = offset(pointer, self.leftmost);
        let window = cells.get_mut(first..)?.get_mut(..self.width as usize)?;
        for transfer in self.transfers.as_ref() {
            transfer.apply(window);
        }
        let destination = self.destination as usize;
        Some(Head { pointer: first + destination, cell: window[destination] })
    }

    fn reach(&self) -> i32 {
        self.leftmost.saturating_add_unsigned(self.width - 1)
    }
}

impl Transfer {
    #[inline(always)]
    fn apply(&self, window: &mut [i64]) {
        let (target, source) = (window[self.target as usize], window[self.source as usize]);
        window[self.source as usize] =
            (source & self.source_mask).wrapping_add(self.source_constant);
        window[self.target as usize] = (target & self.target_mask)
            .wrapping_add(self.target_constant)
            .wrapping_add(source.wrapping_mul(self.factor));
    }
}
