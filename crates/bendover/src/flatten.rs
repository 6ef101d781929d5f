//! The flatteners, which combine each cell that lies on others with the bottom one.

use std::mem;

use esorun_core::Limit;
use esorun_core::int::Int;
use esorun_core::meter::work;

use crate::band::{Band, Overlap};
use crate::fault::{BadShift, SumError};
use crate::value::{Str, Value};

const OVERLAP_WORK: usize = 2 * size_of::<Value>();

/// `+`. It stops at a shift that has no result, and leaves those two cells as they were.
pub(crate) fn sum(band: &mut Band) -> Result<Option<(Overlap, Box<BadShift>)>, Limit> {
    let (runs, cells) = band.overlaps()?;
    for run in runs {
        for overlap in run.overlaps(0) {
            if overlap.top >= cells.stored() {
                // The rest is ε, which changes no sum.
                return Ok(None);
            }
            work::check(OVERLAP_WORK)?;
            let mut top = cells.take(overlap.top);
            let Some(bottom) = cells.get_mut(overlap.bottom) else { continue };
            if let Err(error) = add(bottom, &mut top) {
                cells.set(overlap.top, top)?;
                return match error {
                    SumError::Shift(shift) => Ok(Some((overlap, shift))),
                    SumError::Limit(limit) => Err(limit),
                };
            }
        }
    }
    Ok(None)
}

#[inline(always)]
fn add(bottom: &mut Value, top: &mut Value) -> Result<(), SumError> {
    match (&mut *bottom, &*top) {
        (_, Value::Empty) => {}
        (Value::Empty, _) => mem::swap(bottom, top),
        (Value::Number(a), Value::Number(b)) => *bottom = a.plus(b)?.into(),
        (Value::String(a), Value::String(b)) => a.append(b)?,
        (Value::String(string), Value::Number(shift)) => {
            *string = string.shifted(&shift.floor()?)?;
        }
        (Value::Number(shift), Value::String(string)) => {
            *bottom = string.shifted(&shift.floor()?)?.into();
        }
    }
    Ok(())
}

/// What a string times a number asks for, before the flattening can go on.
pub(crate) enum Execution {
    /// To run `copies` of `text` as a subroutine, and then go on after the cell `top`.
    Call { text: Str, copies: u64, top: usize },
    /// To leave so many subroutines.
    Break(u64),
}

/// `x`, for the overlaps whose top is the cell `from` or beyond, up to the first execution.
pub(crate) fn product(band: &mut Band, from: usize) -> Result<Option<Execution>, Limit> {
    let (runs, cells) = band.overlaps()?;
    for run in &runs[runs.partition_point(|run| run.end <= from)..] {
        for Overlap { top, bottom } in run.overlaps(from) {
            work::check(OVERLAP_WORK)?;
            let value = cells.take(top);
            let Some(bottom) = cells.get_mut(bottom) else { continue };
            // No run lasts for 2^63 steps, so a greater count is the same as that one.
            let count = multiply(bottom, value)?;
            let times = count.to_i64().map_or(u64::MAX, i64::unsigned_abs);
            match bottom {
                _ if count.is_negative() => return Ok(Some(Execution::Break(times))),
                Value::String(text) if times > 0 => {
                    return Ok(Some(Execution::Call { text: text.clone(), copies: times, top }));
                }
                _ => {}
            }
        }
    }
    Ok(None)
}

/// Leaves the product in `bottom`, and gives how often to run it, if it is a string.
#[inline(always)]
fn multiply(bottom: &mut Value, top: Value) -> Result<Int, Limit> {
    match (&*bottom, top) {
        (Value::String(_), Value::Number(count)) => return count.floor(),
        (Value::Number(count), string @ Value::String(_)) => {
            let count = count.floor()?;
            *bottom = string;
            return Ok(count);
        }
        (Value::Empty, string @ Value::String(_)) => *bottom = string,
        (Value::String(a), Value::String(b)) => {
            work::check(a.bytes().len().min(b.bytes().len()))?;
            *bottom = if a.bytes() > b.bytes() { Value::ONE } else { Value::Empty };
        }
        (Value::Number(a), Value::Number(b)) => *bottom = Value::Number(a.times(&b)?),
        (Value::Number(_), Value::Empty) => *bottom = Value::Empty,
        (Value::Empty, _) | (Value::String(_), Value::Empty) => {}
    }
    Ok(Int::ZERO)
}
