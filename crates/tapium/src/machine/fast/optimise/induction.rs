//! Finds how a pass of a loop changes each slot, where that is the same in every pass.

use tapium_ir::{Operator, Slot};

use super::effect::Effect;
use super::sum::{Atom, Sum};

/// A pass that only adds an unchanging amount to some slots, once the others have settled.
pub(super) struct Induction<'a> {
    pass: &'a Effect,
    /// The slots that grow, each with its amount.
    pub(super) increments: Vec<(Slot, Sum)>,
    /// The sums that are all 0 once the other slots have settled.
    pub(super) unsettled: Vec<Sum>,
    /// Whether one pass is enough to settle them.
    pub(super) settles_at_once: bool,
}

impl<'a> Induction<'a> {
    pub(super) fn of(pass: &'a Effect) -> Option<Self> {
        if pass.shift != 0 || !pass.only_assigns() {
            return None;
        }
        let mut induction =
            Self { pass, increments: Vec::new(), unsettled: Vec::new(), settles_at_once: true };
        for (slot, value) in &pass.assignments {
            let change = value.clone().minus(&(*slot).into());
            if value.factor(Atom::Slot(*slot)) != 1 {
                induction.settles_at_once &= value.as_constant().is_some();
                induction.unsettled.push(change);
            } else if let amount = induction.settled(&change)
                && !amount.is_zero()
            {
                induction.increments.push((*slot, amount));
            }
        }
        let amounts = induction.increments.iter().map(|(_, amount)| amount);
        let operands = pass.operations.iter().flat_map(|it| [&it.left, &it.right]);
        let is_regular = (amounts.chain(&induction.unsettled).chain(operands))
            .all(|sum| !induction.reads_growing(sum));
        is_regular.then_some(induction)
    }

    /// `sum`, given that each slot to which a pass gives a constant holds that already.
    pub(super) fn settled(&self, sum: &Sum) -> Sum {
        sum.substitute(|atom| match atom {
            Atom::Slot(slot) if let Some(value) = self.pass.get(slot).as_constant() => value.into(),
            _ => atom.into(),
        })
    }

    fn reads_growing(&self, sum: &Sum) -> bool {
        self.increments.iter().any(|(slot, _)| sum.factor(Atom::Slot(*slot)) != 0)
    }

    /// Whether `sum` is the same in each settled pass.
    pub(super) fn is_steady(&self, sum: &Sum) -> bool {
        self.increment_of(sum).is_zero()
    }

    /// What each pass adds to `sum`.
    fn increment_of(&self, sum: &Sum) -> Sum {
        let add = |total: Sum, (slot, amount): &(Slot, Sum)| {
            total.plus(amount, sum.factor(Atom::Slot(*slot)))
        };
        self.increments.iter().fold(Sum::default(), add)
    }

    /// The passes after which `sum` is first 0, as an unsigned number. There is no such formula if
    /// the sum grows by an even amount, for it may then never be 0.
    pub(super) fn passes_until_zero(&self, sum: &Sum) -> Option<Sum> {
        let increment = self.increment_of(sum).as_constant()?;
        Some(self.settled(sum).times(inverse(increment)?.wrapping_neg()))
    }

    /// Makes `effect`, which has the operations of the pass, do `passes` settled passes.
    pub(super) fn advance(&self, effect: &mut Effect, passes: &Sum) {
        for (slot, amount) in &self.increments {
            let total = effect.apply(Operator::Multiply, passes.clone(), amount.clone());
            effect.add(*slot, &total, 1);
        }
    }
}

/// The number that `odd` must be multiplied by to wrap to 1.
fn inverse(odd: i64) -> Option<i64> {
    // Newton's method: an odd number is its own inverse in three bits, and each round doubles them.
    let refine = |guess: i64, _| guess.wrapping_mul(2_i64.wrapping_sub(odd.wrapping_mul(guess)));
    (odd % 2 != 0).then(|| (0..5).fold(odd, refine))
}
