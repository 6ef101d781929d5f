//! The forms in which the engine runs a loop around one action.

use std::hint::cold_path;

use super::action::{Add, Apply, Block, Move};
use super::scan;
use super::sprint::Progress;

/// The passes of a scan that are made one by one, since most scans are short.
const SHORT_SCAN: usize = 4;
/// The most steps that one solved loop counts as, so that the fuel cannot overflow.
const MAX_SOLVED_STEPS: u64 = 1 << 62;

/// A loop that runs while the cell is not 0.
pub(super) trait Run {
    const IS_LOOP: bool = true;

    /// Runs it from a cell that is not 0, with `steps` for each pass. It gives `None` if it
    /// stopped between two passes.
    fn run(&self, steps: i64, cells: &mut [i64], progress: &mut Progress) -> Option<()>;
}

#[derive(Debug)]
#[repr(u8)]
pub(crate) enum Repeat {
    Never(Never),
    Scan(Move),
    Add(Add),
    Block(Block),
    Solved(Box<Solved>),
}

/// The lack of a loop.
#[derive(Debug)]
pub(crate) struct Never;

/// A loop in closed form whose steps must be counted.
#[derive(Debug)]
pub(crate) struct Solved {
    /// All the passes at once.
    pub(crate) whole: Block,
    /// The passes for each unit in the cell.
    pub(crate) passes_per_unit: i64,
}

impl Repeat {
    /// The offset of the rightmost cell that a pass needs.
    pub(super) fn reach(&self) -> i32 {
        match self {
            Self::Never(Never) => 0,
            Self::Scan(stride) => stride.reach(),
            Self::Add(add) => add.reach(),
            Self::Block(block) => block.reach(),
            Self::Solved(solved) => solved.whole.reach(),
        }
    }

    /// Apart from the hot loop, so that each has the registers to itself.
    #[inline(never)]
    fn run_apart(&self, steps: i64, cells: &mut [i64], progress: &mut Progress) -> Option<()> {
        match self {
            Self::Block(block) => block.run(steps, cells, progress),
            Self::Solved(solved) => solved.run(steps, cells, progress),
            _ => None,
        }
    }
}

impl Run for Repeat {
    #[inline(always)]
    fn run(&self, steps: i64, cells: &mut [i64], progress: &mut Progress) -> Option<()> {
        match self {
            Self::Scan(stride) => stride.run(steps, cells, progress),
            Self::Add(add) => add.run(steps, cells, progress),
            _ => {
                // A copy, so that the original need not lie in memory.
                let mut copy = *progress;
                let ended = self.run_apart(steps, cells, &mut copy);
                *progress = copy;
                ended
            }
        }
    }
}

impl Run for Never {
    const IS_LOOP: bool = false;

    fn run(&self, _: i64, _: &mut [i64], _: &mut Progress) -> Option<()> {
        Some(())
    }
}

impl Run for Move {
    #[inline(always)]
    fn run(&self, steps: i64, cells: &mut [i64], progress: &mut Progress) -> Option<()> {
        for _ in 0..SHORT_SCAN {
            if pass(self, steps, cells, progress)? == 0 {
                return Some(());
            }
        }
        let (pointer, strides) = scan::skip(cells, progress.pointer, self.shift);
        *progress = Progress { pointer, fuel: progress.fuel - steps * strides as i64 };
        passes(self, steps, cells, progress)
    }
}

impl Run for Add {
    #[inline(always)]
    fn run(&self, steps: i64, cells: &mut [i64], progress: &mut Progress) -> Option<()> {
        passes(self, steps, cells, progress)
    }
}

impl Run for Block {
    #[inline(always)]
    fn run(&self, steps: i64, cells: &mut [i64], progress: &mut Progress) -> Option<()> {
        match *self.transfers {
            [only] => passes(&self.with([only]), steps, cells, progress),
            [first, second] => passes(&self.with([first, second]), steps, cells, progress),
            _ => passes(self, steps, cells, progress),
        }
    }
}

impl Run for Solved {
    fn run(&self, steps: i64, cells: &mut [i64], progress: &mut Progress) -> Option<()> {
        let passes = cells[progress.pointer].wrapping_mul(self.passes_per_unit).cast_unsigned();
        progress.apply(&self.whole, cells)?;
        let steps = passes.saturating_mul(steps.cast_unsigned()).min(MAX_SOLVED_STEPS);
        progress.fuel -= steps.cast_signed();
        Some(())
    }
}

#[inline(always)]
fn passes(body: &impl Apply, steps: i64, cells: &mut [i64], progress: &mut Progress) -> Option<()> {
    while pass(body, steps, cells, progress)? != 0 {
        if progress.fuel < 0 {
            cold_path();
            return None;
        }
    }
    Some(())
}

/// Makes one pass, and gives the value of the cell on which it ends.
#[inline(always)]
fn pass(body: &impl Apply, steps: i64, cells: &mut [i64], progress: &mut Progress) -> Option<i64> {
    let cell = progress.apply(body, cells)?;
    progress.fuel -= steps;
    Some(cell)
}
