//! The flatteners, which combine each cell that lies on others with the bottom one.

use std::mem;

use esorun_core::Limit;
use esorun_core::meter::work;

use super::fault::BadShift;
use crate::state::band::{Band, Overlap};
use crate::state::value::{Str, Value, ValueKind};

/// The work of one overlap of small values.
const OVERLAP_WORK: usize = 2 * size_of::<Value>();

/// `+`. It stops at a shift that has no result, and leaves those two cells as they were.
#[inline(never)]
pub(super) fn sum(band: &mut Band) -> Result<Option<Box<BadShift>>, Limit> {
    let (ranges, cells) = band.overlaps()?;
    for range in ranges {
        work::note(range.tops.end - range.tops.start);
        for overlap in range.clone() {
            let Some([bottom, top]) = cells.pair_mut(overlap.bottom, overlap.top) else {
                // The rest of the band is ε, which changes no sum.
                return Ok(None);
            };
            match (&*bottom, &*top) {
                (_, Value::Empty) => continue,
                (Value::Empty, _) => mem::swap(bottom, top),
                (Value::Integer(a), Value::Integer(b)) if let Some(sum) = a.checked_add(*b) => {
                    bottom.set(sum.into());
                }
                _ => match add(bottom, top, overlap)? {
                    None => {}
                    fault => return Ok(fault),
                },
            }
            top.set(Value::Empty);
        }
    }
    Ok(None)
}

#[inline(never)]
fn add(
    bottom: &mut Value,
    top: &mut Value,
    overlap: Overlap,
) -> Result<Option<Box<BadShift>>, Limit> {
    work::check(OVERLAP_WORK)?;
    if bottom.join_in_place(top)? {
        return Ok(None);
    }
    let sum = match (bottom.kind(), top.kind()) {
        (ValueKind::Number(a), ValueKind::Number(b)) => a.plus(&b)?.into(),
        (ValueKind::String(a), ValueKind::String(b)) => a.joined(&b)?.into(),
        (ValueKind::String(string), ValueKind::Number(shift))
        | (ValueKind::Number(shift), ValueKind::String(string)) => {
            let shift = shift.floor()?;
            match string.shifted(&shift)? {
                Ok(shifted) => shifted.into(),
                Err(character) => {
                    return Ok(Some(Box::new(BadShift { character, shift, overlap })));
                }
            }
        }
        (ValueKind::Empty, _) | (_, ValueKind::Empty) => return Ok(None),
    };
    bottom.set(sum);
    Ok(None)
}

/// What a string times a number asks for, before the flattening can go on.
pub(super) enum CallOrBreak {
    /// To run `copies` of `text` as a subroutine, and then go on after the cell `top`.
    Call { text: Str, copies: u64, top: usize },
    /// To leave so many subroutines.
    Break(u64),
}

/// `x`, for the overlaps whose top is the cell `from` or beyond, up to the first execution.
pub(super) fn product(band: &mut Band, from: usize) -> Result<Option<CallOrBreak>, Limit> {
    let (ranges, cells) = band.overlaps()?;
    let done = if from == 0 { 0 } else { ranges.partition_point(|range| range.tops.end <= from) };
    for range in &ranges[done..] {
        let mut range = range.clone();
        range.skip_to(from);
        for overlap in range {
            work::check(OVERLAP_WORK)?;
            let Some([bottom, top]) = cells.pair_mut(overlap.bottom, overlap.top) else {
                cells.get_mut(overlap.bottom).into_iter().for_each(times_empty);
                continue;
            };
            let count = multiply(bottom, top)?;
            top.set(Value::Empty);
            if count < 0 {
                return Ok(Some(CallOrBreak::Break(count.unsigned_abs())));
            } else if count > 0
                && let Some(text) = bottom.to_str()
            {
                let copies = count.unsigned_abs();
                return Ok(Some(CallOrBreak::Call { text, copies, top: overlap.top }));
            }
        }
    }
    Ok(None)
}

/// Leaves the product in `bottom`, and gives how often to run it, if it is a string.
fn multiply(bottom: &mut Value, top: &Value) -> Result<i64, Limit> {
    match (&*bottom, top) {
        (Value::ShortStr(_) | Value::LongStr(_), Value::Integer(count)) => return Ok(*count),
        (_, Value::Empty) => times_empty(bottom),
        (Value::Integer(a), Value::Integer(b)) if let Some(product) = a.checked_mul(*b) => {
            bottom.set(product.into());
        }
        _ => return multiply_any(bottom, top),
    }
    Ok(0)
}

fn times_empty(bottom: &mut Value) {
    if !matches!(bottom, Value::ShortStr(_) | Value::LongStr(_)) {
        bottom.set(Value::Empty);
    }
}

#[inline(never)]
fn multiply_any(bottom: &mut Value, top: &Value) -> Result<i64, Limit> {
    let (product, count) = match (bottom.kind(), top.kind()) {
        (ValueKind::Number(a), ValueKind::Number(b)) => (a.times(&b)?.into(), 0),
        (ValueKind::String(a), ValueKind::String(b)) => {
            work::check(a.size().min(b.size()))?;
            (i64::from(a.with_bytes(|a| b.with_bytes(|b| a > b))).into(), 0)
        }
        (ValueKind::String(string), ValueKind::Number(count))
        | (ValueKind::Number(count), ValueKind::String(string)) => {
            let count = count.floor()?;
            // No run lasts for 2^63 steps, so a greater count does what that one does.
            let saturated = if count.is_negative() { i64::MIN } else { i64::MAX };
            (string.into(), count.to_i64().unwrap_or(saturated))
        }
        (ValueKind::String(string), ValueKind::Empty)
        | (ValueKind::Empty, ValueKind::String(string)) => (string.into(), 0),
        (ValueKind::Empty, _) | (_, ValueKind::Empty) => (Value::Empty, 0),
    };
    bottom.set(product);
    Ok(count)
}
