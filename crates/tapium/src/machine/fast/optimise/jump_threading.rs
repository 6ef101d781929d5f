//! Removes jumps to blocks that do little.

use tapium_ir::{BlockId, Counting, End};

use super::Draft;

/// The most operations and assignments in a block that is copied to those that jump to it.
const MAX_COPIED: usize = 2;

/// Leads branches past empty blocks, which loses count of their steps. The first of `drafts` has the
/// id `first`.
pub(super) fn skip_empty_blocks(drafts: &mut [Draft], first: BlockId) {
    each_from_last(drafts, first, |draft, later| {
        for target in draft.end.targets_mut() {
            if let Some(Draft { effect, end: End::Jump(beyond), .. }) = later(*target)
                && effect.is_empty()
            {
                *target = *beyond;
            }
        }
    });
}

/// Merges small blocks into those that jump to them.
pub(super) fn merge_small_blocks(drafts: &mut [Draft], first: BlockId, counting: Counting) {
    each_from_last(drafts, first, |draft, later| {
        if let End::Jump(id) = draft.end
            && let Some(next) = later(id).filter(|next| can_merge(draft, next, counting))
        {
            draft.effect.append(&next.effect);
            (draft.end, draft.origin.end) = (next.end, next.origin.end);
            draft.settle_branch();
        }
    });
}

/// Lets `change` change each draft, in view of the later ones, which it has had already.
fn each_from_last(
    drafts: &mut [Draft],
    first: BlockId,
    change: impl for<'a> Fn(&mut Draft, &dyn Fn(BlockId) -> Option<&'a Draft>),
) {
    for index in (0..drafts.len()).rev() {
        let (earlier, later) = drafts.split_at_mut(index + 1);
        earlier[index].settle_branch();
        change(&mut earlier[index], &|id| {
            later.get(((id - first) as usize).checked_sub(index + 1)?)
        });
    }
}

fn can_merge(draft: &Draft, next: &Draft, counting: Counting) -> bool {
    let (effect, more) = (&draft.effect, &next.effect);
    // An accelerator's fuel is taken last, so that nothing can fail after it.
    let takes_fuel = counting != Counting::Rough
        && !(effect.operations.is_empty() && more.operations.is_empty());
    matches!(next.end, End::Jump(_) | End::Branch { .. } | End::Scan { .. })
        && more.operations.len() + more.assignments.len() + more.writes.len() <= MAX_COPIED
        && !takes_fuel
        && effect.has_room_for(more)
        && super::may_take(counting, effect.steps.saturating_add(more.steps))
}
