//! Puts an effect's operations and assignments in an order, as a block's [`Op`]s.

use tapium_ir::{CellRange, Offset, Op, Operand, Register, Requirements, Slot};

use super::effect::{Effect, Operation};
use super::sum::{Atom, Sum};

/// The operations of `effect`, and the cells that must be on the tape for it.
pub(super) fn lower(effect: &Effect) -> (Box<[Op]>, CellRange) {
    let window = CellRange { left: effect.travel.left, right: effect.shift.max(0) };
    let mut lowering =
        Lowering { ops: Vec::new(), atoms: Vec::new(), last_register: Operand::ZERO, window };
    let needs = Requirements {
        items: effect.stack.lowest.unsigned_abs(),
        room: effect.stack.highest.unsigned_abs(),
        input: effect.read,
        output: effect.writes.iter().map(|(format, _)| format.max_len()).sum(),
    };
    if needs != Requirements::default() {
        lowering.ops.push(Op::Require(needs));
    }
    for ((index, operation), is_live) in (0..).zip(&effect.operations).zip(effect.live_operations())
    {
        if is_live {
            lowering.operate(index, operation);
        }
    }
    for &(format, ref value) in &effect.writes {
        let from = lowering.evaluate(value);
        lowering.ops.push(Op::Write { format, from });
    }
    lowering.assign(&effect.assignments);
    if effect.stack.last != 0 || effect.read != 0 {
        lowering.ops.push(Op::Advance { pushed: effect.stack.last, read: effect.read });
    }
    (lowering.ops.into(), lowering.window)
}

struct Lowering {
    ops: Vec<Op>,
    /// The atoms that are in registers.
    atoms: Vec<(Atom, Register)>,
    /// The size of an effect keeps the registers few enough.
    last_register: Register,
    window: CellRange,
}

impl Lowering {
    fn new_register(&mut self) -> Register {
        self.last_register += 1;
        self.last_register
    }

    fn touch(&mut self, slot: Slot) {
        if let Slot::Cell(cell) = slot {
            self.window = self.window.including(cell);
        }
    }

    fn operate(&mut self, index: u32, &Operation { operator, ref left, ref right }: &Operation) {
        let (left, right, to) = (self.evaluate(left), self.evaluate(right), self.new_register());
        self.ops.push(Op::Binary { operator, to, left, right });
        self.atoms.push((Atom::Result(index), to));
    }

    fn register_of(&self, atom: Atom) -> Option<Register> {
        self.atoms.iter().find(|(known, _)| *known == atom).map(|&(_, register)| register)
    }

    fn load(&mut self, atom: Atom) -> Register {
        if let Some(register) = self.register_of(atom) {
            return register;
        }
        let Atom::Slot(from) = atom else { unreachable!("a result is used after its operation") };
        let to = self.new_register();
        self.touch(from);
        self.ops.push(Op::Load { to, from });
        self.atoms.push((atom, to));
        to
    }

    fn evaluate(&mut self, sum: &Sum) -> Operand {
        // A first term with the factor 1 needs no operation.
        let first = sum.terms().iter().find(|&&(_, factor)| factor == 1);
        let mut base = first.map_or(Operand::ZERO, |&(atom, _)| self.load(atom));
        let mut result = None;
        for &(atom, factor) in sum.terms().iter().filter(|&term| Some(term) != first) {
            let (from, to) = (self.load(atom), *result.get_or_insert_with(|| self.new_register()));
            self.ops.push(Op::AddMultiple { to, base, from, factor });
            base = to;
        }
        Operand { register: base, constant: sum.constant }
    }

    /// Makes the assignments one by one, so that no slot changes while its old value is needed.
    fn assign(&mut self, assignments: &[(Slot, Sum)]) {
        for atom in assignments.iter().flat_map(|(_, value)| value.atoms()) {
            if !matches!(atom, Atom::Slot(Slot::Cell(_))) {
                self.load(atom);
            }
        }
        let mut cells = Vec::new();
        for &(slot, ref value) in assignments {
            self.touch(slot);
            if let Slot::Cell(cell) = slot {
                cells.push((cell, value));
            } else {
                let from = self.evaluate(value);
                self.ops.push(Op::Store { to: slot, from });
            }
        }
        while let Some(&(first, _)) = cells.first() {
            let is_free = |cell: Offset| {
                let atom = Atom::Slot(Slot::Cell(cell));
                cells.iter().all(|&(by, value)| by == cell || value.factor(atom) == 0)
                    || self.register_of(atom).is_some()
            };
            // A source changes straight after its last use, and the portable engine does both at once.
            let is_source = |cell| matches!(self.ops.last(), Some(&Op::Update { source, .. }) if source == cell);
            let source = cells.iter().position(|it| is_source(it.0) && is_free(it.0));
            let free = source.or_else(|| cells.iter().position(|it| is_free(it.0)));
            if free.is_none() {
                // The cells that are left need each other, as in a swap.
                self.load(Atom::Slot(Slot::Cell(first)));
            }
            let (cell, value) = cells.remove(free.unwrap_or(0));
            self.update(cell, value);
        }
    }

    /// Gives `cell` a value whose atoms are cells, or are in registers.
    fn update(&mut self, cell: Offset, value: &Sum) {
        // The cell's own term must be taken before the cell changes.
        let own = Atom::Slot(Slot::Cell(cell));
        let (own_factor, mut constant) = (value.factor(own), value.constant);
        let mut keeps = own_factor == 1;
        let first = (!matches!(own_factor, 0 | 1)).then_some((own, own_factor));
        let others = value.terms().iter().copied().filter(|&(atom, _)| atom != own);
        let mut terms = first.into_iter().chain(others).peekable();
        if terms.peek().is_none() {
            let op = if keeps {
                Op::Add { cell, amount: constant }
            } else {
                Op::Set { cell, value: constant }
            };
            self.ops.push(op);
        }
        for (atom, factor) in terms {
            let op = match (atom, self.register_of(atom)) {
                (Atom::Slot(slot @ Slot::Cell(source)), None) => {
                    self.touch(slot);
                    Op::Update { cell, keeps, source, factor, constant }
                }
                _ => Op::Assign { cell, keeps, from: self.load(atom), factor, constant },
            };
            self.ops.push(op);
            (keeps, constant) = (true, 0);
        }
    }
}
