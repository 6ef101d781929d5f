//! Puts an effect's operations and assignments in an order, as a block's [`Op`]s.

use tapium_ir::{CellRange, Offset, Op, Register, Requirements, Slot};

use super::effect::{Effect, Operation};
use super::sum::{Atom, Sum};

/// The operations of `effect`, and the cells that must be on the tape for it.
pub(super) fn lower(effect: &Effect) -> (Box<[Op]>, CellRange) {
    let window = CellRange { left: effect.travel.left, right: effect.shift.max(0) };
    let mut lowering = Lowering { ops: Vec::new(), atoms: Vec::new(), registers: 0, window };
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
    /// The registers in use. The size of an effect keeps them few enough.
    registers: Register,
    window: CellRange,
}

impl Lowering {
    fn new_register(&mut self) -> Register {
        self.registers += 1;
        self.registers - 1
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

    fn load(&mut self, atom: Atom) -> Register {
        if let Some(&(_, register)) = self.atoms.iter().find(|(known, _)| *known == atom) {
            return register;
        }
        let Atom::Slot(from) = atom else { unreachable!("a result is used after its operation") };
        let to = self.new_register();
        self.touch(from);
        self.ops.push(Op::Load { to, from });
        self.atoms.push((atom, to));
        to
    }

    fn evaluate(&mut self, sum: &Sum) -> Register {
        let mut terms: Vec<_> =
            sum.terms().iter().map(|&(atom, factor)| (self.load(atom), factor)).collect();
        // A first term with the factor 1 needs no multiplication or negation.
        terms.sort_by_key(|&(_, factor)| factor != 1);
        if let ([(only, 1)], 0) = (&*terms, sum.constant) {
            return *only;
        }
        let to = self.new_register();
        self.ops.push(match terms.first() {
            Some(&(from, factor)) => Op::Scale { to, from, factor, constant: sum.constant },
            None => Op::Constant { to, value: sum.constant },
        });
        let rest = terms.iter().skip(1);
        self.ops.extend(rest.map(|&(from, factor)| Op::Accumulate { to, from, factor }));
        to
    }

    /// A cell that depends only on cells is updated in place, once nothing needs its old value. Any
    /// other value waits in a register until the end.
    fn assign(&mut self, assignments: &[(Slot, Sum)]) {
        let (mut in_place, mut stores) = (Vec::new(), Vec::new());
        for &(slot, ref value) in assignments {
            self.touch(slot);
            match slot {
                Slot::Cell(cell) if value.atoms().all(|atom| as_cell(atom).is_some()) => {
                    in_place.push((cell, value));
                }
                _ => stores.push(Op::Store { to: slot, from: self.evaluate(value) }),
            }
        }
        let mut last_source = None;
        while !in_place.is_empty() {
            let is_free = |cell: Offset| {
                let atom = Atom::Slot(Slot::Cell(cell));
                in_place.iter().all(|&(by, value)| by == cell || value.factor(atom) == 0)
            };
            // A source is cleared straight after its last use, so that the two make a transfer.
            let source = in_place.iter().position(|it| Some(it.0) == last_source && is_free(it.0));
            let free = source.or_else(|| in_place.iter().position(|it| is_free(it.0)));
            let (cell, value) = in_place.remove(free.unwrap_or(0));
            if free.is_some() {
                last_source = self.update(cell, value);
            } else {
                // The cells that are left need each other, as in a swap.
                stores.push(Op::Store { to: Slot::Cell(cell), from: self.evaluate(value) });
            }
        }
        self.ops.extend(stores);
    }

    /// Gives `cell` a value that depends only on cells, and tells the last of those.
    fn update(&mut self, cell: Offset, value: &Sum) -> Option<Offset> {
        let mut terms: Vec<_> = value
            .terms()
            .iter()
            .filter_map(|&(atom, factor)| Some((as_cell(atom)?, factor)))
            .collect();
        // The cell's own term must be taken before the cell changes.
        terms.sort_by_key(|&(source, _)| source != cell);
        let (mut keeps, mut constant) = (terms.first() == Some(&(cell, 1)), value.constant);
        let sources = &terms[keeps.into()..];
        match (sources, self.ops.last_mut()) {
            ([], _) if keeps => self.ops.push(Op::Add { cell, amount: constant }),
            ([], Some(last))
                if let Op::Update { cell: to, keeps: true, source, factor, constant: 0 } =
                    *last
                    && source == cell =>
            {
                *last = Op::Transfer { cell: to, source, factor, value: constant };
            }
            ([], _) => self.ops.push(Op::Set { cell, value: constant }),
            _ => {}
        }
        for &(source, factor) in sources {
            self.touch(Slot::Cell(source));
            self.ops.push(Op::Update { cell, keeps, source, factor, constant });
            (keeps, constant) = (true, 0);
        }
        sources.last().map(|&(source, _)| source)
    }
}

fn as_cell(atom: Atom) -> Option<Offset> {
    match atom {
        Atom::Slot(Slot::Cell(cell)) => Some(cell),
        _ => None,
    }
}
