//! Solves clear, copy and multiply loops: those that count their cell down to 0 and change other
//! cells by a fixed amount in each pass.

use esorun_core::Limit;

use super::effect::{Effect, Update};
use super::formula::evaluate;

/// A loop in closed form.
pub(super) enum Solution {
    /// The effect of the whole loop, even of none of its passes. Their number is the cell's value
    /// times `passes_per_unit`, wrapped to an unsigned 64 bits.
    Whole { effect: Effect, passes_per_unit: i64 },
    /// The effect of the whole loop once it is entered. It sets some cell, which a loop that is
    /// skipped must not do.
    OnceEntered(Effect),
}

/// Solves the loop that runs `body` while the cell is not 0.
pub(super) fn solve(body: &Effect) -> Result<Option<Solution>, Limit> {
    if body.shift != 0 {
        return Ok(None);
    }
    let updates = || body.updates.iter().copied();
    // Cells that every pass leaves with one value are constants to all passes but the first.
    let settled: Vec<_> = (evaluate(updates())?.into_iter())
        .filter(|(_, formula)| formula.is_constant())
        .map(|(cell, formula)| Update::set(cell, formula.constant))
        .collect();
    let mut changing = evaluate(settled.iter().copied().chain(updates()))?;
    changing.retain(|&cell, _| !settled.iter().any(|update| update.target == cell));
    if !changing.iter().all(|(&cell, formula)| formula.is_increment_of(cell)) {
        return Ok(None);
    }
    let Some(passes_per_unit) = changing.remove(&0).and_then(|own| inverse(own.constant)) else {
        return Ok(None);
    };
    let passes_per_unit = passes_per_unit.wrapping_neg();
    let closed = (changing.iter())
        .filter(|(_, formula)| formula.constant != 0)
        .map(|(&cell, formula)| {
            Update::add_multiple(cell, 0, formula.constant.wrapping_mul(passes_per_unit))
        })
        .chain([Update::set(0, 0)]);
    Ok(Some(if settled.is_empty() {
        Solution::Whole { effect: body.with_updates(closed)?, passes_per_unit }
    } else {
        Solution::OnceEntered(body.with_updates(updates().chain(closed))?)
    }))
}

/// The number that `step` must be multiplied by to wrap to 1. An even step has none, and its loop
/// may never end.
fn inverse(step: i64) -> Option<i64> {
    // Newton's method: `step` is its own inverse in three bits, and each round doubles them.
    let refine = |guess: i64, _| guess.wrapping_mul(2_i64.wrapping_sub(step.wrapping_mul(guess)));
    (step % 2 != 0).then(|| (0..5).fold(step, refine))
}
