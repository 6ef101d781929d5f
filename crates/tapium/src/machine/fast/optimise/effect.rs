//! What a stretch of code without branches does, in offsets from where the pointer began.

use esorun_core::Limit;
use esorun_core::meter::work;
use esorun_core::store::MeteredVec;

/// A cell's distance from the pointer.
pub(super) type Offset = i32;

/// Effects are kept this small, so that the passes take a bounded time for each.
const MAX_UPDATES: usize = 48;
/// Sums of a few offsets must not overflow.
const MAX_OFFSET: Offset = 1 << 28;
/// Sums of a few counts of steps must not overflow.
const MAX_STEPS: i64 = 1 << 58;

/// `target = (target, if it keeps) + factor × source + constant`, wrapping at 64 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Update {
    pub(super) target: Offset,
    pub(super) keeps: bool,
    /// The target itself if `factor` is 0.
    pub(super) source: Offset,
    pub(super) factor: i64,
    pub(super) constant: i64,
}

impl Update {
    pub(super) fn add(target: Offset, constant: i64) -> Self {
        Self { target, keeps: true, source: target, factor: 0, constant }
    }

    pub(super) fn set(target: Offset, constant: i64) -> Self {
        Self { keeps: false, ..Self::add(target, constant) }
    }

    pub(super) fn add_multiple(target: Offset, source: Offset, factor: i64) -> Self {
        Self { source, factor, ..Self::add(target, 0) }
    }

    pub(super) fn has_source(self) -> bool {
        self.factor != 0
    }

    pub(super) fn touches(self, cell: Offset) -> bool {
        self.target == cell || self.source == cell
    }

    fn does_nothing(self) -> bool {
        self == Self::add(self.target, 0)
    }
}

/// Updates in order, and then one move.
#[derive(Clone, Debug, Default)]
pub(super) struct Effect {
    pub(super) updates: MeteredVec<Update>,
    pub(super) shift: Offset,
    /// The furthest that the pointer may go on the way, even if it changes nothing there.
    pub(super) leftmost: Offset,
    pub(super) rightmost: Offset,
    /// The steps that it stands for.
    pub(super) steps: i64,
}

impl Effect {
    /// One step that moves the pointer, unless that is too far.
    pub(super) fn moving(distance: i64) -> Option<Self> {
        let shift = Offset::try_from(distance).ok()?;
        let effect =
            Self { shift, leftmost: shift.min(0), rightmost: shift.max(0), ..Self::idle(1) };
        (-MAX_OFFSET..=MAX_OFFSET).contains(&shift).then_some(effect)
    }

    /// Steps that do nothing.
    pub(super) fn idle(steps: i64) -> Self {
        Self { steps, ..Self::default() }
    }

    /// An effect with the same way and steps, but other updates.
    pub(super) fn with_updates(
        &self,
        updates: impl IntoIterator<Item = Update>,
    ) -> Result<Self, Limit> {
        let mut effect = Self { updates: MeteredVec::new(), ..*self };
        updates.into_iter().try_for_each(|update| effect.push(update))?;
        Ok(effect)
    }

    pub(super) fn does_nothing(&self) -> bool {
        self.updates.is_empty() && self.shift == 0
    }

    pub(super) fn is_full(&self) -> bool {
        self.updates.len() >= MAX_UPDATES
    }

    /// Whether this effect and then `next` make one that is small enough.
    pub(super) fn has_room_for(&self, next: &Self) -> bool {
        self.updates.len() + next.updates.len() <= MAX_UPDATES
            && self.shift + next.leftmost >= -MAX_OFFSET
            && self.shift + next.rightmost <= MAX_OFFSET
            && self.steps.saturating_add(next.steps) <= MAX_STEPS
    }

    /// Goes on with `next`.
    pub(super) fn append(&mut self, next: &Self) -> Result<(), Limit> {
        for update in next.updates.iter() {
            let (target, source) = (self.shift + update.target, self.shift + update.source);
            self.push(Update { target, source, ..*update })?;
        }
        self.leftmost = self.leftmost.min(self.shift + next.leftmost);
        self.rightmost = self.rightmost.max(self.shift + next.rightmost);
        self.shift += next.shift;
        self.steps += next.steps;
        Ok(())
    }

    /// Adds `update`, folded into the last one to touch its target where that can be done.
    pub(super) fn push(&mut self, update: Update) -> Result<(), Limit> {
        work::check(self.updates.len())?;
        while !update.has_source()
            && let Some(at) = self.updates.iter().rposition(|last| last.touches(update.target))
            && self.updates[at].target == update.target
        {
            if update.keeps {
                let last = &mut self.updates[at];
                last.constant = last.constant.wrapping_add(update.constant);
                if last.does_nothing() {
                    self.updates.remove(at);
                }
                return Ok(());
            }
            self.updates.remove(at);
        }
        if update.does_nothing() { Ok(()) } else { self.updates.push(update) }
    }
}
