//! Finds a path through a loop's body that only counts, and makes an effect that takes at once all
//! the passes that will follow it. This turns division, comparison and the like, which count a cell
//! down until it or another is 0, into a few passes.

use tapium_ir::{BlockId, Counting, End, Operator, Scan, Slot};

use super::Draft;
use super::effect::Effect;
use super::induction::Induction;
use super::sum::Sum;

/// The most blocks in a body that is searched.
const MAX_BLOCKS: usize = 8;
/// The most tests on a path whose outcome is open.
const MAX_CHOICES: u32 = 4;

/// The effect that skips passes of the loop whose body is `drafts`, the first with the id `first`.
/// The loop goes on after it, for at least one pass.
pub(super) fn accelerator(drafts: &[Draft], first: BlockId, counting: Counting) -> Option<Effect> {
    if drafts.len() > MAX_BLOCKS || !drafts.iter().all(|draft| draft.effect.only_assigns()) {
        return None;
    }
    // The outcomes of a path's tests are the bits of a number, the first test's highest.
    let mut choices = 0;
    while choices < 1 << MAX_CHOICES {
        let mut path = Path { choices, conditions: Vec::new() };
        let pass = path.follow(drafts, first);
        choices += 1 << MAX_CHOICES.saturating_sub(path.conditions.len() as u32);
        if let Some((pass, goes_on)) = pass {
            path.conditions.push(goes_on);
            if let Some(effect) = skip(&pass, &path.conditions, counting) {
                return Some(effect);
            }
        }
    }
    None
}

/// What must hold for a pass to take a path.
struct Condition {
    value: Sum,
    is_zero: bool,
}

/// One way through a body, which runs each inner loop once at the most.
struct Path {
    choices: u32,
    conditions: Vec<Condition>,
}

impl Path {
    /// Whether `value` is 0 on this path.
    fn is_zero(&mut self, value: Sum) -> bool {
        if let Some(constant) = value.as_constant() {
            return constant == 0;
        }
        if let Some(known) = self.conditions.iter().find(|known| known.value == value) {
            return known.is_zero;
        }
        let bit = (1_u32 << MAX_CHOICES).unbounded_shr(self.conditions.len() as u32 + 1);
        let is_zero = self.choices & bit == 0;
        self.conditions.push(Condition { value, is_zero });
        is_zero
    }

    /// The effect of a pass along it, and the condition on which the loop then goes on.
    fn follow(&mut self, drafts: &[Draft], first: BlockId) -> Option<(Effect, Condition)> {
        let mut pass = Effect::default();
        let mut index = 0;
        loop {
            let draft = &drafts[index];
            pass.has_room_for(&draft.effect).then_some(())?;
            pass.append_with(&draft.effect, |pass, operator, left, right| match operator {
                Operator::When | Operator::Unless => {
                    right.times((self.is_zero(left) == (operator == Operator::Unless)).into())
                }
                _ => pass.apply(operator, left, right),
            });
            if index + 1 == drafts.len() {
                return Self::close(pass, draft.end);
            }
            let next = match draft.end {
                End::Jump(next) => next,
                End::Branch { zero, .. } if self.is_zero(pass.get(pass.cell())) => zero,
                End::Branch { other, .. } => other,
                End::Scan { next, .. } if self.is_zero(pass.get(pass.cell())) => next,
                End::Scan { scan: Scan { stride, carried: 0, steps }, next }
                    if pass.can_move_by(stride) =>
                {
                    pass.move_by(stride);
                    pass.steps = pass.steps.saturating_add(steps.into());
                    self.is_zero(pass.get(pass.cell())).then_some(next)?
                }
                _ => return None,
            };
            index = Some(next.checked_sub(first)? as usize).filter(|&next| next > index)?;
        }
    }

    fn close(mut pass: Effect, end: End) -> Option<(Effect, Condition)> {
        let counter = match end {
            End::TupleEnd { .. } if pass.does_nothing() => return None,
            End::TupleEnd { .. } => {
                pass.add(Slot::Passes, &1.into(), -1);
                Slot::Passes
            }
            _ => pass.cell(),
        };
        let goes_on = Condition { value: pass.get(counter), is_zero: false };
        (!goes_on.value.is_zero()).then_some((pass, goes_on))
    }
}

/// The effect of as many `pass`es as meet all `conditions`, one after another.
fn skip(pass: &Effect, conditions: &[Condition], counting: Counting) -> Option<Effect> {
    let induction = Induction::of(pass)?;
    if pass.operations.iter().any(|operation| operation.has_side_effect()) {
        return None;
    }
    let (steady, changing): (Vec<_>, Vec<_>) =
        conditions.iter().partition(|it| induction.increment_of(&it.value).is_zero());
    // A path that only a steady cell chooses is seldom the one that is taken.
    if changing.len() < 2 && !steady.is_empty() {
        return None;
    }
    let limits = changing.iter().map(|condition| match condition {
        Condition { is_zero: true, .. } => None,
        Condition { value, .. } => induction.passes_until_zero(value),
    });
    let mut effect = pass.without_changes();
    let limits = limits.collect::<Option<Vec<_>>>()?.into_iter();
    let mut passes = limits.reduce(|least, limit| effect.apply(Operator::Min, least, limit))?;

    // This is 0 if the slots have settled and the values that must be 0 are.
    let mut misses = Sum::default();
    let zeros = steady.iter().filter(|it| it.is_zero).map(|it| induction.settled(&it.value));
    for zero in zeros.chain(induction.unsettled.iter().cloned()) {
        zero.as_constant().is_none_or(|constant| constant == 0).then_some(())?;
        let is_negated = zero.terms().first().is_some_and(|&(_, factor)| factor < 0);
        misses = effect.apply(Operator::Or, misses, zero.times(if is_negated { -1 } else { 1 }));
    }
    for Condition { value, .. } in steady.iter().filter(|it| !it.is_zero) {
        passes = effect.apply(Operator::When, induction.settled(value), passes);
    }
    passes = effect.apply(Operator::Unless, misses, passes);
    if passes.is_zero() {
        return None;
    }
    if counting != Counting::Rough {
        // A count that has saturated is wrong.
        (pass.steps < i64::MAX).then_some(())?;
        passes = effect.apply(Operator::Afford, passes, pass.steps.into());
    }
    induction.advance(&mut effect, &passes);
    (!effect.is_full()).then_some(effect)
}
