//! What a stretch of code without branches does, in terms of the state before it.

use tapium_ir::{CellRange, Format, Offset, Operator, Slot};

use super::sum::{Atom, Sum};

/// An effect is kept this small, so that each pass over it takes a bounded time and its block has
/// registers enough.
const MAX_SIZE: usize = 96;
/// The furthest that an effect reaches. Sums of a few such distances, in bytes, fit 32 bits.
pub(super) const MAX_OFFSET: Offset = 1 << 24;

/// A step of arithmetic that is not linear.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Operation {
    pub(super) operator: Operator,
    pub(super) left: Sum,
    pub(super) right: Sum,
}

impl Operation {
    pub(super) fn atoms(&self) -> impl Iterator<Item = Atom> {
        self.left.atoms().chain(self.right.atoms())
    }

    /// Whether it must run even if nothing uses its result.
    pub(super) fn has_side_effect(&self) -> bool {
        match self.operator {
            Operator::Divide => self.right.as_constant().is_none_or(|divisor| divisor == 0),
            operator => operator == Operator::Afford,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Effect {
    /// Each may use the results of those before it.
    pub(super) operations: Vec<Operation>,
    /// The last value of each slot that changes. They are assigned all at once.
    pub(super) assignments: Vec<(Slot, Sum)>,
    pub(super) writes: Vec<(Format, Sum)>,
    pub(super) shift: Offset,
    /// Where the pointer may go on the way, even if it changes nothing there.
    pub(super) travel: CellRange,
    pub(super) stack: StackUse,
    /// The bytes of input that it reads.
    pub(super) read: u16,
    /// The interpreter's steps. It saturates.
    pub(super) steps: i64,
    /// Whether the pointer's cell is known to be 0 at first.
    pub(super) starts_on_zero: bool,
}

/// Heights of the stack, counted from its height before the effect.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct StackUse {
    /// That of the lowest item that is looked at.
    pub(super) lowest: i16,
    pub(super) highest: i16,
    pub(super) last: i16,
}

impl Effect {
    /// The slot of the pointer's cell.
    pub(super) fn cell(&self) -> Slot {
        Slot::Cell(self.shift)
    }

    /// The value that `slot` has by now.
    pub(super) fn get(&self, slot: Slot) -> Sum {
        let assigned = self.assignments.iter().rfind(|(known, _)| *known == slot);
        assigned.map_or_else(|| self.initial(slot), |(_, value)| value.clone())
    }

    /// The value that `sum`, a sum of slots, has by now.
    pub(super) fn value_of(&self, sum: &Sum) -> Sum {
        sum.substitute(|atom| match atom {
            Atom::Slot(slot) => self.get(slot),
            Atom::Result(_) => atom.into(),
        })
    }

    fn initial(&self, slot: Slot) -> Sum {
        if self.starts_on_zero && slot == Slot::Cell(0) { 0.into() } else { slot.into() }
    }

    pub(super) fn set(&mut self, slot: Slot, value: Sum) {
        self.assignments.retain(|(known, _)| *known != slot);
        if value != self.initial(slot) {
            self.assignments.push((slot, value));
        }
    }

    /// Adds `factor` times `amount` to `slot`.
    pub(super) fn add(&mut self, slot: Slot, amount: &Sum, factor: i64) {
        self.set(slot, self.get(slot).plus(amount, factor));
    }

    /// Adds `amount` to the pointer's cell.
    pub(super) fn add_constant(&mut self, amount: i64) {
        let mut value = self.get(self.cell());
        value.constant = value.constant.wrapping_add(amount);
        self.set(self.cell(), value);
    }

    pub(super) fn move_by(&mut self, distance: Offset) {
        self.shift += distance;
        self.travel = self.travel.including(self.shift);
    }

    pub(super) fn push(&mut self, value: Sum) {
        self.set(Slot::Stack(self.stack.last), value);
        self.stack.last += 1;
        self.stack.highest = self.stack.highest.max(self.stack.last);
    }

    pub(super) fn peek(&mut self) -> Sum {
        self.stack.lowest = self.stack.lowest.min(self.stack.last - 1);
        self.get(Slot::Stack(self.stack.last - 1))
    }

    pub(super) fn pop(&mut self) -> Sum {
        let top = self.peek();
        self.set_height(self.stack.last - 1);
        top
    }

    fn set_height(&mut self, height: i16) {
        self.stack.last = height;
        self.assignments.retain(|(slot, _)| !matches!(*slot, Slot::Stack(at) if at >= height));
    }

    /// The result of `operator`, for which an operation is added only if it must be.
    pub(super) fn apply(&mut self, operator: Operator, left: Sum, right: Sum) -> Sum {
        match (operator, left.as_constant(), right.as_constant()) {
            (Operator::Afford, ..) => {}
            (_, Some(left), Some(right)) if let Some(result) = operator.apply(left, right) => {
                return result.into();
            }
            (Operator::Multiply, Some(factor), _) => return right.times(factor),
            (Operator::Multiply, _, Some(factor))
            | (Operator::Divide, _, Some(factor @ (1 | -1))) => {
                return left.times(factor);
            }
            (Operator::When | Operator::Unless, _, Some(0)) => return 0.into(),
            (Operator::When | Operator::Unless, Some(test), _) => {
                return right.times(((test == 0) == (operator == Operator::Unless)).into());
            }
            (Operator::When, ..) if left == right => return right,
            (Operator::Unless, ..) if left == right => return 0.into(),
            (Operator::When | Operator::Unless, ..)
                if let Some((inner, test)) = self.truth_value(&left) =>
            {
                let operator = if inner == operator { Operator::When } else { Operator::Unless };
                return self.apply(operator, test, right);
            }
            (Operator::Or, Some(0), _) => return right,
            (Operator::Or, _, Some(0)) => return left,
            // All constants share one operation.
            (Operator::When | Operator::Unless, _, Some(constant)) if constant != 1 => {
                return self.apply(operator, left, 1.into()).times(constant);
            }
            _ => {}
        }
        let operation = Operation { operator, left, right };
        let index = self.operations.iter().position(|known| *known == operation);
        let index = index.unwrap_or_else(|| {
            self.operations.push(operation);
            self.operations.len() - 1
        });
        Atom::Result(index as u32).into()
    }

    /// If `sum` is 0 or not by a test alone, gives `When` or `Unless`, and what that tests.
    fn truth_value(&self, sum: &Sum) -> Option<(Operator, Sum)> {
        let &[(Atom::Result(index), factor)] = sum.terms() else { return None };
        let Operation { operator, ref left, ref right } = self.operations[index as usize];
        let opposite = match operator {
            Operator::When => Operator::Unless,
            Operator::Unless => Operator::When,
            _ => return None,
        };
        match right.as_constant() {
            Some(1) if sum.constant == 0 => Some((operator, left.clone())),
            Some(1) if sum.constant.wrapping_add(factor) == 0 => Some((opposite, left.clone())),
            _ => None,
        }
    }

    /// Whether it only assigns to slots and moves: it neither reads, writes, pushes nor pops.
    pub(super) fn only_assigns(&self) -> bool {
        self.writes.is_empty() && self.read == 0 && self.stack.last == 0
    }

    pub(super) fn does_nothing(&self) -> bool {
        self.only_assigns() && self.assignments.is_empty() && self.shift == 0
    }

    /// Whether it neither changes nor needs anything.
    pub(super) fn is_empty(&self) -> bool {
        self.size() == 0 && self.travel == CellRange::default()
    }

    fn size(&self) -> usize {
        let operands = self.operations.iter().flat_map(|it| [&it.left, &it.right]);
        let sums = (operands.chain(self.assignments.iter().map(|(_, value)| value)))
            .chain(self.writes.iter().map(|(_, value)| value));
        let heights = self.stack.highest.abs_diff(self.stack.lowest);
        sums.map(|sum| 1 + sum.terms().len()).sum::<usize>() + usize::from(heights + self.read)
    }

    pub(super) fn is_full(&self) -> bool {
        self.size() >= MAX_SIZE
    }

    pub(super) fn can_move_by(&self, distance: Offset) -> bool {
        (self.shift + distance).abs() <= MAX_OFFSET
    }

    /// Whether this effect and then `next` make one that is small enough.
    pub(super) fn has_room_for(&self, next: &Self) -> bool {
        self.size() + next.size() <= MAX_SIZE
            && self.can_move_by(next.travel.left)
            && self.can_move_by(next.travel.right)
    }

    /// Goes on with `next`.
    pub(super) fn append(&mut self, next: &Self) {
        self.append_with(next, Self::apply);
    }

    /// As [`Self::append`], with `apply` in the place of [`Self::apply`].
    pub(super) fn append_with(
        &mut self,
        next: &Self,
        mut apply: impl FnMut(&mut Self, Operator, Sum, Sum) -> Sum,
    ) {
        let (shift, height, read) = (self.shift, self.stack.last, self.read);
        let moved = |slot| match slot {
            Slot::Cell(offset) => Slot::Cell(shift + offset),
            Slot::Stack(at) => Slot::Stack(height + at),
            Slot::Input(at) => Slot::Input(read + at),
            Slot::Seed | Slot::Passes => slot,
        };
        let rewrite = |effect: &Self, results: &[Sum], sum: &Sum| {
            sum.substitute(|atom| match atom {
                Atom::Slot(slot) => effect.get(moved(slot)),
                Atom::Result(index) => results[index as usize].clone(),
            })
        };
        let mut results = Vec::new();
        for Operation { operator, left, right } in &next.operations {
            let (left, right) = (rewrite(self, &results, left), rewrite(self, &results, right));
            results.push(apply(self, *operator, left, right));
        }
        for (format, value) in &next.writes {
            self.writes.push((*format, rewrite(self, &results, value)));
        }
        let assignments: Vec<_> = (next.assignments.iter())
            .map(|(slot, value)| (moved(*slot), rewrite(self, &results, value)))
            .collect();
        assignments.into_iter().for_each(|(slot, value)| self.set(slot, value));

        self.travel = self.travel.including(shift + next.travel.left);
        self.travel = self.travel.including(shift + next.travel.right);
        self.shift += next.shift;
        self.stack.lowest = self.stack.lowest.min(height + next.stack.lowest);
        self.stack.highest = self.stack.highest.max(height + next.stack.highest);
        self.set_height(height + next.stack.last);
        self.read += next.read;
        self.steps = self.steps.saturating_add(next.steps);
    }

    /// An effect with this one's operations and needs, which changes nothing.
    pub(super) fn without_changes(&self) -> Self {
        let Self { ref operations, travel, stack, .. } = *self;
        Self { operations: operations.clone(), travel, stack, ..Self::default() }
    }

    /// For each operation, whether its result or its side effect is needed.
    pub(super) fn live_operations(&self) -> Vec<bool> {
        let mut is_live: Vec<_> = self.operations.iter().map(Operation::has_side_effect).collect();
        let mark = |is_live: &mut [bool], atom| {
            if let Atom::Result(index) = atom {
                is_live[index as usize] = true;
            }
        };
        let assigned = self.assignments.iter().map(|(_, value)| value);
        for value in assigned.chain(self.writes.iter().map(|(_, value)| value)) {
            value.atoms().for_each(|atom| mark(&mut is_live, atom));
        }
        for (index, operation) in self.operations.iter().enumerate().rev() {
            if is_live[index] {
                operation.atoms().for_each(|atom| mark(&mut is_live, atom));
            }
        }
        is_live
    }
}
