//! Loops that only move: searches for a cell that is 0.

use super::action::offset;

/// The cells that are looked at after one bounds check.
const GROUP: usize = 16;
/// A longer scan is made in pieces, between which the fuel is looked at.
const MAX_STRIDES: usize = 1 << 18;

/// Skips cells that are not 0, `stride` apart, from `pointer` on. Gives the last of them that it
/// came to, and the number of strides to there. It may stop sooner than it could.
#[inline(never)]
pub(super) fn skip(cells: &[i64], pointer: usize, stride: i32) -> (usize, usize) {
    match stride {
        1 => groups::<1>(cells, pointer),
        -1 => groups::<-1>(cells, pointer),
        2 => groups::<2>(cells, pointer),
        -2 => groups::<-2>(cells, pointer),
        _ => singly(cells, pointer, stride),
    }
}

#[inline(always)]
fn groups<const STRIDE: i32>(cells: &[i64], mut pointer: usize) -> (usize, usize) {
    let step = STRIDE.unsigned_abs() as usize;
    let width = GROUP * step;
    let mut strides = 0;
    while strides < MAX_STRIDES {
        let first = if STRIDE > 0 { pointer + 1 } else { pointer.wrapping_sub(width) };
        let Some(group) = cells.get(first..first.wrapping_add(width)) else { break };
        for nth in 0..GROUP {
            let at = if STRIDE > 0 { (nth + 1) * step - 1 } else { width - (nth + 1) * step };
            if group[at] == 0 {
                return (offset(pointer, STRIDE * nth as i32), strides + nth);
            }
        }
        pointer = offset(pointer, STRIDE * GROUP as i32);
        strides += GROUP;
    }
    let (pointer, more) = singly(cells, pointer, STRIDE);
    (pointer, strides + more)
}

#[inline(always)]
fn singly(cells: &[i64], mut pointer: usize, stride: i32) -> (usize, usize) {
    let mut strides = 0;
    while strides < MAX_STRIDES {
        for _ in 0..4 {
            match cells.get(offset(pointer, stride)) {
                Some(0) | None => return (pointer, strides),
                Some(_) => (pointer, strides) = (offset(pointer, stride), strides + 1),
            }
        }
    }
    (pointer, strides)
}
