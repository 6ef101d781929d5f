//! Removes jumps to blocks that do little.

use tapium_ir::{BlockId, Counting, End};

use super::Draft;

/// The most operations and assignments in a block that is copied to those that jump to it.
const MAX_COPIED: usize = 2;

/// Merges small blocks into those that jump to them, and leads branches past empty ones. The first
/// of `drafts` has the id `first`.
pub(super) fn thread_jumps(drafts: &mut [Draft], first: BlockId, counting: Counting) {
    for index in (0..drafts.len()).rev() {
        let (earlier, later) = drafts.split_at_mut(index + 1);
        let draft = &mut earlier[index];
        let later = |id: BlockId| later.get(((id - first) as usize).checked_sub(index + 1)?);
        draft.settle_branch();
        if let End::Jump(id) = draft.end
            && let Some(next) = later(id).filter(|next| can_merge(draft, next, counting))
        {
            draft.effect.append(&next.effect);
            (draft.end, draft.origin.end) = (next.end, next.origin.end);
            draft.settle_branch();
        }
        for target in draft.end.targets_mut().filter(|_| counting == Counting::Rough) {
            if let Some(Draft { effect, end: End::Jump(beyond), .. }) = later(*target)
                && effect.is_empty()
            {
                *target = *beyond;
            }
        }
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
