//! Finds a path through a loop's body that only counts, and makes an effect that takes at once all
//! the passes that will follow it. This turns division, comparison and the like, which count a cell
//! down until it or another is 0, into a few passes.

use tapium_ir::{BlockId, Counting, Operator};

use super::Draft;
use super::effect::Effect;
use super::induction::Induction;
use super::paths::{Condition, Path, paths};
use super::sum::{Atom, Sum};

/// The effect that skips passes of the loop whose body is `drafts`, the first with the id `first`.
/// The loop goes on after it, for at least one pass.
pub(super) fn accelerator(drafts: &[Draft], first: BlockId, counting: Counting) -> Option<Effect> {
    let paths = paths(drafts, first);
    let (counts, passes) = paths.iter().find_map(|path| Some((path, skip(path, counting)?)))?;
    // A cycle's steps could be too many to count.
    let resets = paths.iter().filter(|_| counting == Counting::Rough);
    let mut cycles = resets.filter_map(|reset| skip_cycles(counts, reset));
    let Some(mut cycles) = cycles.find(|it| it.has_room_for(&passes)) else { return Some(passes) };
    cycles.append(&passes);
    Some(cycles)
}

/// The effect of as many passes as take `path`, one after another.
fn skip(Path { pass, conditions, goes_on }: &Path, counting: Counting) -> Option<Effect> {
    let induction = Induction::of(pass)?;
    if pass.operations.iter().any(|operation| operation.has_side_effect()) {
        return None;
    }
    let goes_on = Condition { value: goes_on.clone(), is_zero: false };
    let (steady, changing): (Vec<_>, Vec<_>) =
        conditions.iter().chain([&goes_on]).partition(|it| induction.is_steady(&it.value));
    // A path that only a steady cell chooses is seldom the one that is taken.
    if changing.len() < 2 && !steady.is_empty() {
        return None;
    }
    let limits = changing.iter().map(|condition| limit(&induction, condition));
    let mut effect = pass.without_changes();
    let limits = limits.collect::<Option<Vec<_>>>()?.into_iter();
    let passes = limits.reduce(|least, limit| effect.apply(Operator::Min, least, limit))?;
    let mut passes = only_if(&steady, &induction, passes, &mut effect)?;
    if counting != Counting::Rough {
        // A count that has saturated is wrong.
        (pass.steps < i64::MAX).then_some(())?;
        passes = effect.apply(Operator::Afford, passes, pass.steps.into());
    }
    induction.advance(&mut effect, &passes);
    (!effect.is_full()).then_some(effect)
}

/// The effect of as many whole cycles as the loop has passes for. A cycle takes the path `counts`
/// until a cell has run out, and then takes `resets` once, which fills that cell again.
fn skip_cycles(counts: &Path, resets: &Path) -> Option<Effect> {
    // Both must count the loop's passes in the same way.
    let &[(Atom::Slot(counter), 1)] = counts.goes_on.terms() else { return None };
    let is_plain = |Path { pass, goes_on, .. }: &Path| {
        pass.operations.is_empty() && [goes_on, &pass.get(counter)] == [&counts.goes_on; 2]
    };
    let inner = Induction::of(&counts.pass).filter(|_| is_plain(counts) && is_plain(resets))?;
    let (steady, changing): (Vec<_>, Vec<_>) =
        counts.conditions.iter().partition(|it| inner.is_steady(&it.value));
    let &[runs_out] = &*changing else { return None };
    let (counted, passes) = (limit(&inner, runs_out)?, inner.passes_until_zero(&counts.goes_on)?);

    let mut cycle = counts.pass.without_changes();
    inner.advance(&mut cycle, &counted);
    let unsettled = inner.unsettled.iter().map(|it| Condition { value: it.clone(), is_zero: true });
    let after_counting = (resets.conditions.iter())
        .map(|it| Condition { value: cycle.value_of(&it.value), is_zero: it.is_zero });
    let conditions: Vec<_> =
        steady.into_iter().cloned().chain(unsettled).chain(after_counting).collect();
    cycle.has_room_for(&resets.pass).then(|| cycle.append(&resets.pass))?;

    let outer = Induction::of(&cycle)?;
    conditions
        .iter()
        .map(|it| &it.value)
        .chain([&counted])
        .all(|it| outer.is_steady(it))
        .then_some(())?;
    let mut effect = cycle.without_changes();
    let cycles = effect.apply(Operator::Fit, passes, counted.plus(&1.into(), 1));
    let cycles = only_if(&Vec::from_iter(&conditions), &outer, cycles, &mut effect)?;
    outer.advance(&mut effect, &cycles);
    Some(effect)
}

/// The passes for which a `condition` that is not steady holds.
fn limit(induction: &Induction<'_>, condition: &Condition) -> Option<Sum> {
    induction.passes_until_zero(&condition.value).filter(|_| !condition.is_zero)
}

/// `passes` if the slots have settled and the `steady` conditions hold, and else 0. The operations
/// for that are added to `effect`. It gives `None` if that would always be 0.
fn only_if(
    steady: &[&Condition],
    induction: &Induction<'_>,
    mut passes: Sum,
    effect: &mut Effect,
) -> Option<Sum> {
    let zeros = steady.iter().filter(|it| it.is_zero).map(|it| induction.settled(&it.value));
    let mut zeros: Vec<_> = zeros.chain(induction.unsettled.iter().cloned()).collect();
    // In one form and order, they make the same operations each time.
    for zero in &mut zeros {
        zero.as_constant().is_none_or(|constant| constant == 0).then_some(())?;
        *zero =
            zero.times(if zero.terms().first().is_some_and(|term| term.1 < 0) { -1 } else { 1 });
    }
    zeros.sort_unstable();
    zeros.dedup();
    let misses =
        zeros.into_iter().fold(0.into(), |any, zero| effect.apply(Operator::Or, any, zero));
    for Condition { value, .. } in steady.iter().filter(|it| !it.is_zero) {
        passes = effect.apply(Operator::When, induction.settled(value), passes);
    }
    Some(effect.apply(Operator::Unless, misses, passes)).filter(|passes| !passes.is_zero())
}
