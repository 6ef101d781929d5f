//! The ways through a loop's body that has branches, each as one effect.

use tapium_ir::{BlockId, End, Operator, Scan, Slot};

use super::Draft;
use super::effect::Effect;
use super::sum::Sum;

/// The most blocks in a body that is searched.
const MAX_BLOCKS: usize = 8;
/// The most tests on a path whose outcome is open.
const MAX_CHOICES: u32 = 4;

/// One way through a body, which runs each inner loop once at the most.
pub(super) struct Path {
    pub(super) pass: Effect,
    /// What must hold for a pass to take it.
    pub(super) conditions: Vec<Condition>,
    /// The loop goes on after the pass if this is not 0.
    pub(super) goes_on: Sum,
}

#[derive(Clone)]
pub(super) struct Condition {
    pub(super) value: Sum,
    pub(super) is_zero: bool,
}

/// The paths through the body `drafts`, the first with the id `first`, if it only assigns.
pub(super) fn paths(drafts: &[Draft], first: BlockId) -> Vec<Path> {
    let is_searched =
        drafts.len() <= MAX_BLOCKS && drafts.iter().all(|it| it.effect.only_assigns());
    let (mut paths, mut choices) = (Vec::new(), 0);
    while is_searched && choices < 1 << MAX_CHOICES {
        let mut walk = Walk { choices, conditions: Vec::new() };
        let pass = walk.follow(drafts, first);
        choices += 1 << MAX_CHOICES.saturating_sub(walk.conditions.len() as u32);
        paths.extend(pass.map(|(pass, goes_on)| Path {
            pass,
            conditions: walk.conditions,
            goes_on,
        }));
    }
    paths
}

/// A path as it is being followed.
struct Walk {
    /// The outcomes of its tests, as bits. The first test's is the highest.
    choices: u32,
    conditions: Vec<Condition>,
}

impl Walk {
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

    /// The effect of a pass along it, and the value that the loop then tests.
    fn follow(&mut self, drafts: &[Draft], first: BlockId) -> Option<(Effect, Sum)> {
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

    fn close(mut pass: Effect, end: End) -> Option<(Effect, Sum)> {
        let counter = match end {
            End::TupleEnd { .. } if pass.does_nothing() => return None,
            End::TupleEnd { .. } => {
                pass.add(Slot::Passes, &1.into(), -1);
                Slot::Passes
            }
            _ => pass.cell(),
        };
        let goes_on = pass.get(counter);
        (!goes_on.is_zero()).then_some((pass, goes_on))
    }
}
