//! Turns a loop, a tuple or a region whose body has no branch into one effect.

use tapium_ir::{Offset, Operator, Scan, Slot};

use super::effect::{Effect, Operation, StackUse};
use super::induction::Induction;
use super::sum::{Atom, Sum};

/// A body that needs more operations than this is cheaper behind a branch.
const MAX_CONDITIONAL_OPERATIONS: usize = 2;
/// The most cells that a region may copy in or out.
const MAX_COPIED_CELLS: i64 = 16;

/// The scan that the loop around `body` is, if it only moves and carries, without a detour to the left.
pub(super) fn scan(body: &Effect) -> Option<Scan> {
    let change = |cell| body.get(Slot::Cell(cell)).minus(&Slot::Cell(cell).into()).as_constant();
    let carried = change(body.shift)?;
    let is_scan = body.shift != 0
        && body.travel.left == body.shift.min(0)
        && change(0) == carried.checked_neg()
        && body.assignments.len() == if carried == 0 { 0 } else { 2 }
        && body.operations.is_empty()
        && body.only_assigns()
        && body.stack == StackUse::default();
    let (carried, steps) = (carried.try_into().ok()?, (body.steps + 1).try_into().ok()?);
    is_scan.then_some(Scan { stride: body.shift, carried, steps })
}

/// A loop in closed form.
pub(super) enum Solution {
    /// The effect of the loop, even if it is skipped.
    Whole(Effect),
    /// Its effect if it is entered.
    OnceEntered(Effect),
}

/// Solves the loop that runs `body` while the cell is not 0, if that counts the cell to 0 and
/// changes other slots by a fixed amount in each pass: a clear, copy or multiply loop.
pub(super) fn solve(body: &Effect) -> Option<Solution> {
    let induction = Induction::of(body).filter(|it| it.settles_at_once)?;
    let mut rest = body.without_changes();
    induction.advance(&mut rest, &induction.passes_until_zero(&Slot::Cell(0).into())?);
    if induction.unsettled.is_empty() {
        return (!rest.is_full()).then_some(Solution::Whole(rest));
    }
    let mut whole = body.clone();
    whole.has_room_for(&rest).then(|| {
        whole.append(&rest);
        Solution::OnceEntered(whole)
    })
}

/// The effect of running `body` once if the cell is not 0, where that is cheap without a branch when
/// it comes after `before`.
pub(super) fn conditional(before: &Effect, body: &Effect) -> Option<Effect> {
    let can_fail = body.stack.lowest < 0 || body.operations.iter().any(Operation::has_side_effect);
    if can_fail || body.shift != 0 || !body.only_assigns() {
        return None;
    }
    let test = Slot::Cell(0);
    let mut effect = body.without_changes();
    for &(slot, ref value) in &body.assignments {
        let is_replaced = slot != test && value.factor(Atom::Slot(slot)) == 0;
        let (kept, added) = match is_replaced {
            true => (effect.apply(Operator::Unless, test.into(), slot.into()), value.clone()),
            false => (slot.into(), value.clone().minus(&slot.into())),
        };
        // A multiple of the tested cell is 0 by itself when the body is skipped.
        let multiple = Sum::from(test).times(added.factor(Atom::Slot(test)));
        let rest = effect.apply(Operator::When, test.into(), added.minus(&multiple));
        effect.set(slot, kept.plus(&multiple, 1).plus(&rest, 1));
    }
    let mut both = before.has_room_for(&effect).then(|| before.clone())?;
    both.append(&effect);
    let operations = |effect: &Effect| effect.live_operations().iter().filter(|&&it| it).count();
    (operations(&both) <= operations(before) + MAX_CONDITIONAL_OPERATIONS).then_some(effect)
}

/// The effect of running `body` `count` times, found by doubling.
pub(super) fn repeat(body: &Effect, count: i64) -> Option<Effect> {
    // A tuple that does nothing can only be there to take time.
    if body.does_nothing() && count > 1 {
        return None;
    }
    let mut whole = Effect::default();
    for bit in (0..i64::BITS - count.leading_zeros()).rev() {
        let half = whole.clone();
        for part in [Some(&half), (count >> bit & 1 == 1).then_some(body)].into_iter().flatten() {
            whole.has_room_for(part).then(|| whole.append(part))?;
        }
    }
    Some(whole)
}

/// The effect of a region that copies `cells_in` cells in, runs `body` and copies `cells_out` out.
pub(super) fn region(cells_in: i64, body: &Effect, cells_out: i64) -> Option<Effect> {
    let faults = body.travel.left < 0 || body.stack.lowest < 0;
    if faults || cells_in.max(cells_out) > MAX_COPIED_CELLS {
        return None;
    }
    // The body runs on the father's tape, with zeros in the cells that are not copied in.
    let mut inside = Effect::default();
    let operands = body.operations.iter().flat_map(Operation::atoms);
    let assigned = body.assignments.iter().map(|(_, value)| value);
    let values = assigned.chain(body.writes.iter().map(|(_, value)| value));
    let copied_out = (0..cells_out as Offset).map(|nth| Slot::Cell(body.shift + nth));
    let read = operands.chain(values.flat_map(|value| value.atoms()));
    for atom in read.chain(copied_out.clone().map(Atom::Slot)) {
        if let Atom::Slot(slot @ Slot::Cell(offset)) = atom
            && i64::from(offset) >= cells_in
        {
            inside.set(slot, 0.into());
        }
    }
    inside.append(body);

    let mut effect = Effect { read: inside.read, steps: inside.steps, ..Effect::default() };
    effect.set(Slot::Seed, inside.get(Slot::Seed));
    for (offset, slot) in (0..).zip(copied_out) {
        effect.set(Slot::Cell(offset), inside.get(slot));
    }
    (effect.operations, effect.writes) = (inside.operations, inside.writes);
    (!effect.is_full()).then_some(effect)
}
