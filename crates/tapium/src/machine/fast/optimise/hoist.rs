//! Gives an effect the cheapest form that has all its bounds checks before its first change.

use esorun_core::Limit;

use super::effect::{Effect, Offset, Update};
use super::formula::simplify;
use crate::machine::fast::{Action, Add, Block, Move, Transfer};

pub(super) fn action(effect: &Effect) -> Result<Action, Limit> {
    let effect = simplify(effect.clone())?;
    if let Some(only_move) = only_move(&effect) {
        return Ok(Action::Move(only_move));
    }
    // Where the pointer goes no further left than the cells that are used, using them is the check.
    if let [update @ Update { target, constant, .. }] = *effect.updates
        && update == Update::add(target, constant)
        && effect.leftmost == effect.shift.min(target).min(0)
    {
        return Ok(Action::Add(Add { at: target, shift: effect.shift, amount: constant }));
    }
    block(&effect).map(Action::Block)
}

/// `effect` as a move, if it changes no cell and makes no detour to the left.
pub(super) fn only_move(effect: &Effect) -> Option<Move> {
    let is_direct = effect.leftmost == effect.shift.min(0);
    (effect.updates.is_empty() && is_direct).then_some(Move { shift: effect.shift })
}

/// `effect` behind one check of all the cells from its leftmost to the last that it uses.
pub(super) fn block(effect: &Effect) -> Result<Block, Limit> {
    let used = effect.updates.iter().flat_map(|update| [update.target, update.source]);
    let rightmost = used.fold(effect.shift, Offset::max);
    let index = |cell: Offset| cell.abs_diff(effect.leftmost);
    let mask = |update: Update| -i64::from(update.keeps);
    let mut transfers = Vec::new();
    let mut updates = effect.updates.to_vec();
    while !updates.is_empty() {
        let first = updates.remove(0);
        let second = (companion(first, &updates).map(|at| updates.remove(at)))
            .unwrap_or(Update::add(first.source, 0));
        transfers.push(Transfer {
            target: index(first.target),
            source: index(second.target),
            factor: first.factor,
            target_mask: mask(first),
            target_constant: first.constant,
            source_mask: mask(second),
            source_constant: second.constant,
        });
    }
    let (leftmost, width) = (effect.leftmost, index(rightmost) + 1);
    Ok(Block { leftmost, width, destination: index(effect.shift), transfers: transfers.into() })
}

/// A later update that can share a transfer with `first`: one that sets or adds to its source,
/// or to any other cell if it has none.
fn companion(first: Update, later: &[Update]) -> Option<usize> {
    (0..later.len()).find(|&at| {
        let (update, cell) = (later[at], later[at].target);
        !update.has_source()
            && cell != first.target
            && (cell == first.source || !first.has_source())
            && !later[..at].iter().any(|between| between.touches(cell))
    })
}
