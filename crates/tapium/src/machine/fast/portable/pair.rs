//! One form for all operations on cells, so that a run of them needs no dispatch.

use tapium_ir::{Block, Offset, Op};

use super::ops::offset;

/// Changes two cells, and adds a multiple of the source's old value to the target. If they are one
/// cell, only the target's change counts.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub(super) target: Change,
    pub(super) source: Change,
    factor: i32,
}

/// `cell = (cell & mask) + constant`, which adds to a cell or sets it.
#[derive(Clone, Copy)]
pub(super) struct Change {
    pub(super) cell: Offset,
    mask: i32,
    constant: i32,
}

impl Pair {
    /// It changes nothing.
    pub(super) const NONE: Self =
        Self { target: Change::none(0), source: Change::none(0), factor: 0 };

    /// `ops` as pairs, if they concern only cells and their numbers are small.
    pub(super) fn all(mut ops: &[Op]) -> Option<Vec<Self>> {
        let mut pairs = Vec::new();
        while let [op, rest @ ..] = ops {
            let next = rest.first().and_then(Change::of);
            let (target, source, factor) = match *op {
                Op::Update { cell, keeps, source, factor, constant } => {
                    (Change::new(cell, keeps, constant)?, source, factor.try_into().ok()?)
                }
                _ => Change::of(op).map(|it| (it, next.unwrap_or(it).cell, 0))?,
            };
            let next = next.filter(|next| next.cell == source && source != target.cell);
            pairs.push(Self { target, source: next.unwrap_or(Change::none(source)), factor });
            ops = &rest[next.is_some().into()..];
        }
        Some(pairs)
    }

    /// The same for a pointer that stands on the cell `origin`.
    pub(super) fn counted_from(mut self, origin: Offset) -> Self {
        self.target.cell -= origin;
        self.source.cell -= origin;
        self
    }

    /// Whether the target's change is all that it does.
    pub(super) fn is_one_change(&self) -> bool {
        self.factor == 0 && self.source.cell == self.target.cell
    }

    /// Whether it adds the source to the target and then sets the source, as a copy loop does.
    fn is_transfer(&self) -> bool {
        (self.target.mask, self.source.mask, self.factor) == (-1, 0, 1)
    }

    /// Does it, or gives `None` and changes nothing if one of its cells is not stored.
    #[inline(always)]
    pub(super) fn apply(&self, cells: &mut [i64], pointer: usize) -> Option<()> {
        let (target, source) =
            (offset(pointer, self.target.cell), offset(pointer, self.source.cell));
        let (old_target, old_source) = (*cells.get(target)?, *cells.get(source)?);
        let product = old_source.wrapping_mul(self.factor.into());
        cells[source] = self.source.result(old_source);
        cells[target] = self.target.result(old_target).wrapping_add(product);
        Some(())
    }

    /// The same but faster, for one that [`Self::is_transfer`].
    #[inline(always)]
    fn transfer(&self, cells: &mut [i64], pointer: usize) -> Option<()> {
        let (target, source) =
            (Change { mask: -1, ..self.target }, Change { mask: 0, ..self.source });
        Self { target, source, factor: 1 }.apply(cells, pointer)
    }
}

impl Change {
    fn new(cell: Offset, keeps: bool, constant: i64) -> Option<Self> {
        Some(Self { cell, mask: -i32::from(keeps), constant: constant.try_into().ok()? })
    }

    const fn none(cell: Offset) -> Self {
        Self { cell, mask: -1, constant: 0 }
    }

    fn of(op: &Op) -> Option<Self> {
        match *op {
            Op::Add { cell, amount } => Self::new(cell, true, amount),
            Op::Set { cell, value } => Self::new(cell, false, value),
            _ => None,
        }
    }

    #[inline(always)]
    fn result(self, old: i64) -> i64 {
        (old & i64::from(self.mask)).wrapping_add(self.constant.into())
    }

    /// Does it, or gives `None` if its cell is not stored.
    #[inline(always)]
    pub(super) fn apply(self, cells: &mut [i64], pointer: usize) -> Option<()> {
        let cell = cells.get_mut(offset(pointer, self.cell))?;
        *cell = self.result(*cell);
        Some(())
    }
}

/// Pairs whose cells count from the first of a window. In a loop, only the window needs to be checked
/// in each pass.
pub(super) struct Window {
    /// Its first cell, counted from where the block leaves the pointer.
    pub(super) first: Offset,
    pub(super) width: u32,
    pub(super) pairs: Box<[Pair]>,
    pub(super) are_transfers: bool,
}

impl Window {
    /// The window of `block`, whose operations are `pairs`.
    pub(super) fn new(block: &Block, pairs: Vec<Pair>) -> Self {
        let (left, right) = (block.window.left, block.window.right);
        let are_transfers = pairs.iter().all(Pair::is_transfer);
        let pairs = pairs.into_iter().map(|pair| pair.counted_from(left)).collect();
        Self { first: left - block.shift, width: left.abs_diff(right) + 1, pairs, are_transfers }
    }

    /// Does its pairs, or gives `None` and changes nothing. The pointer has moved already.
    #[inline(always)]
    pub(super) fn apply(&self, cells: &mut [i64], pointer: usize) -> Option<()> {
        let first = offset(pointer, self.first);
        apply_all::<false>(&self.pairs, cells.get_mut(first..)?.get_mut(..self.width as usize)?)
    }
}

/// Does `pairs`, whose cells count from the start of `window`.
#[inline(always)]
pub(super) fn apply_all<const ARE_TRANSFERS: bool>(
    pairs: &impl AsRef<[Pair]>,
    window: &mut [i64],
) -> Option<()> {
    for pair in pairs.as_ref() {
        if ARE_TRANSFERS { pair.transfer(window, 0) } else { pair.apply(window, 0) }?;
    }
    Some(())
}
