//! Takes at once the levels of `[->+<[->+<[->+<` and the like, with which brainfuck compares a cell
//! with a constant. A processor cannot predict the level at which they end.

use tapium_ir::{BlockId, End, Operator, Slot};

use super::Draft;
use super::effect::Effect;
use super::induction::Induction;
use super::sum::Sum;

/// Fewer levels are as fast with their branches.
const MIN_LEVELS: usize = 3;

/// Has the first of each run of like levels do them all. The first of `drafts` has the id `first`.
pub(super) fn merge(drafts: &mut [Draft], first: BlockId) {
    let mut index = 0;
    while let Some(outer) = drafts.get(index) {
        let inner = (first + index as BlockId + 1..).zip(&drafts[index..]);
        let levels = inner.take_while(|&(next, draft)| is_level(draft, next, outer)).count();
        if levels >= MIN_LEVELS
            && let Some(effect) = all_levels(&outer.effect, levels as i64)
        {
            (drafts[index].effect, drafts[index].end) = (effect, drafts[index + levels - 1].end);
        }
        index += levels.max(1);
    }
}

/// Whether `draft` does what `outer` does, and then goes to `next` or else to where `outer` goes.
fn is_level(draft: &Draft, next: BlockId, outer: &Draft) -> bool {
    let only_adds = |it: &Effect| it.shift == 0 && it.only_assigns() && it.operations.is_empty();
    let (effect, model) = (&draft.effect, &outer.effect);
    matches!(outer.end, End::Branch { zero, .. } if draft.end == End::Branch { zero, other: next })
        && only_adds(effect)
        && (&effect.assignments, effect.travel, effect.stack)
            == (&model.assignments, model.travel, model.stack)
}

/// The effect of running `level` until the cell is 0: at least once, and at most `levels` times.
fn all_levels(level: &Effect, levels: i64) -> Option<Effect> {
    let induction = Induction::of(level).filter(|it| it.unsettled.is_empty())?;
    let one = Sum::from(1);
    let further = induction.passes_until_zero(&Slot::Cell(0).into())?.minus(&one);
    let mut effect = level.without_changes();
    let passes = effect.apply(Operator::Min, further, (levels - 1).into()).plus(&one, 1);
    induction.advance(&mut effect, &passes);
    (!effect.is_full()).then_some(effect)
}
