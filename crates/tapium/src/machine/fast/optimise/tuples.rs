//! Multiplies out tuples whose count is written in the source.

use esorun_core::Limit;

use super::Counting;
use super::effect::Effect;
use super::formula::simplify;

/// The most steps that a tuple counts as when the count is rough.
const ROUGH_STEPS: i64 = 64;

/// The effect of the whole tuple that runs `body` `count` times, if that is small enough.
pub(super) fn multiply(
    body: &Effect,
    count: i64,
    counting: Counting,
) -> Result<Option<Effect>, Limit> {
    let mut pass = simplify(body.clone())?;
    // A tuple that does nothing can only be there to take time.
    if pass.does_nothing() && count > 1 {
        return Ok(None);
    }
    let steps = (pass.steps + 1).saturating_mul(count).saturating_add(1);
    pass.steps = 0;
    let mut whole = Effect::default();
    for bit in (0..i64::BITS - count.leading_zeros()).rev() {
        let half = whole.clone();
        for part in [Some(&half), (count >> bit & 1 == 1).then_some(&pass)].into_iter().flatten() {
            if !whole.has_room_for(part) {
                return Ok(None);
            }
            whole.append(part)?;
        }
        whole = simplify(whole)?;
    }
    whole.steps = match counting {
        Counting::Exact => steps,
        Counting::Rough => steps.min(ROUGH_STEPS),
    };
    Ok(Effect::default().has_room_for(&whole).then_some(whole))
}
