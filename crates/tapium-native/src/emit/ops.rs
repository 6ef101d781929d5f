//! The operations within a block.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I16, I32, I64};
use cranelift_codegen::ir::{InstBuilder, Value};
use tapium_ir::{Format, Op, Operand, Operator, Register, Requirements, Slot, random};

use super::{Bailout, CELL_BYTES, Emitter, Facts, TRUSTED, UNALIGNED};
use crate::context::{INPUT, OUTPUT, SEED, STACK, TUPLES};

/// What a block's operations have worked out so far.
#[derive(Default)]
struct Locals {
    registers: Vec<(Register, Value)>,
    /// What has been checked to be there and is not yet used up.
    checked: Requirements,
    /// The bytes that are written beyond the place of the output's cursor.
    written: i32,
    /// The constant bytes that come after those, and are yet to be stored.
    literal: Vec<u8>,
}

impl Locals {
    /// The value of `register`, unless it is the one that is always 0.
    fn get(&self, register: Register) -> Option<Value> {
        (register != Operand::ZERO).then(|| self.value(register))
    }

    fn value(&self, register: Register) -> Value {
        let found = self.registers.iter().rfind(|known| known.0 == register);
        found.expect("a register is set before its use").1
    }

    fn set(&mut self, register: Register, value: Value) {
        self.registers.push((register, value));
    }
}

impl Emitter<'_> {
    pub(super) fn ops(&mut self, ops: &[Op], facts: &mut Facts, bailout: &mut Bailout) {
        let mut locals = Locals::default();
        for (index, &op) in ops.iter().enumerate() {
            match op {
                Op::Add { cell, amount } => {
                    let old = self.cell(cell, facts);
                    let new = self.add(old, amount);
                    self.set_cell(cell, new, facts);
                }
                Op::Set { cell, value } => {
                    let value = self.constant(value);
                    self.set_cell(cell, value, facts);
                }
                Op::Update { cell, keeps, factor, constant, .. }
                | Op::Assign { cell, keeps, factor, constant, .. } => {
                    let kept = keeps.then(|| self.cell(cell, facts));
                    let source = match op {
                        Op::Update { source, .. } => self.cell(source, facts),
                        Op::Assign { from, .. } => locals.value(from),
                        _ => unreachable!("it is one of those"),
                    };
                    let sum = self.add_multiple(kept, source, factor);
                    let new = self.add(sum, constant);
                    // If there is another term, that stores the cell.
                    if ops.get(index + 1).and_then(Op::cell_written) == Some(cell) {
                        facts.values.push((cell, new));
                    } else {
                        self.set_cell(cell, new, facts);
                    }
                }
                Op::Require(needs) => {
                    self.require(needs, &mut locals, facts, bailout);
                }
                Op::Load { to, from } => {
                    let value = self.load(from, &locals, facts, bailout);
                    locals.set(to, value);
                }
                Op::Store { to, from } => {
                    let value = self.operand(from, &locals);
                    let (base, displacement) = self.address(to, &locals, facts, bailout);
                    self.builder.ins().store(TRUSTED, value, base, displacement);
                }
                Op::AddMultiple { to, base, from, factor } => {
                    locals.set(to, self.add_multiple(locals.get(base), locals.value(from), factor));
                }
                Op::Binary { operator, to, left, right } => {
                    let known_right = right.as_constant();
                    let (left, right) = (self.operand(left, &locals), self.operand(right, &locals));
                    locals
                        .set(to, self.binary(operator, left, (right, known_right), facts, bailout));
                }
                Op::Write { format, from } => {
                    let room = locals.checked.output.checked_sub(format.max_len());
                    locals.checked.output = room.expect("a block requires room for its output");
                    self.write(format, from, &mut locals, facts);
                }
                Op::Advance { pushed, read } => {
                    let Requirements { items, room, input, output } = locals.checked;
                    assert!(
                        (-i32::from(items)..=room.into()).contains(&pushed.into()) && read <= input
                    );
                    self.advance(STACK, pushed.into(), facts);
                    self.advance(INPUT, read.into(), facts);
                    locals.checked = Requirements { output, ..Requirements::default() };
                }
            }
        }
        self.finish_writing(&mut locals, facts);
    }

    fn operand(&mut self, Operand { register, constant }: Operand, locals: &Locals) -> Value {
        match locals.get(register) {
            Some(value) => self.add(value, constant),
            None => self.constant(constant),
        }
    }

    /// `base`, if there is one, plus `factor` times `value`.
    fn add_multiple(&mut self, base: Option<Value>, value: Value, factor: i64) -> Value {
        let magnitude = factor.unsigned_abs();
        let product = match magnitude {
            1 => value,
            _ if magnitude.is_power_of_two() => {
                self.builder.ins().ishl_imm_u(value, i64::from(magnitude.ilog2()))
            }
            _ => self.builder.ins().imul_imm_s(value, magnitude.cast_signed()),
        };
        match (base, factor < 0) {
            (Some(base), false) => self.builder.ins().iadd(base, product),
            (Some(base), true) => self.builder.ins().isub(base, product),
            (None, false) => product,
            (None, true) => self.builder.ins().ineg(product),
        }
    }

    fn require(
        &mut self,
        needs: Requirements,
        locals: &mut Locals,
        facts: &mut Facts,
        bailout: &mut Bailout,
    ) {
        self.finish_writing(locals, facts);
        self.check_cursor(STACK, -i64::from(needs.items), facts, bailout);
        for (cursor, items) in [(STACK, needs.room), (INPUT, needs.input), (OUTPUT, needs.output)] {
            self.check_cursor(cursor, items.into(), facts, bailout);
        }
        locals.checked = needs;
    }

    fn load(
        &mut self,
        slot: Slot,
        locals: &Locals,
        facts: &mut Facts,
        bailout: &mut Bailout,
    ) -> Value {
        match slot {
            Slot::Cell(cell) => self.cell(cell, facts),
            Slot::Input(nth) => {
                assert!(nth < locals.checked.input, "a block requires its input");
                let at = self.place(INPUT, facts);
                self.builder.ins().uload8(I64, TRUSTED, at, i32::from(nth))
            }
            _ => {
                let (base, displacement) = self.address(slot, locals, facts, bailout);
                self.builder.ins().load(I64, TRUSTED, base, displacement)
            }
        }
    }

    /// The address of a slot that is neither a cell nor input, as a value plus a constant.
    fn address(
        &mut self,
        slot: Slot,
        locals: &Locals,
        facts: &mut Facts,
        bailout: &mut Bailout,
    ) -> (Value, i32) {
        match slot {
            Slot::Stack(nth) => {
                let (nth, Requirements { items, room, .. }) = (i32::from(nth), locals.checked);
                assert!(
                    (-i32::from(items)..room.into()).contains(&nth),
                    "a block requires its items"
                );
                (self.place(STACK, facts), nth * CELL_BYTES as i32)
            }
            Slot::Seed => (self.context, SEED as i32),
            Slot::Passes => self.top(TUPLES, facts, bailout),
            Slot::Cell(_) | Slot::Input(_) => unreachable!("{slot:?} has no address of this kind"),
        }
    }

    fn binary(
        &mut self,
        operator: Operator,
        left: Value,
        (right, known_right): (Value, Option<i64>),
        facts: &mut Facts,
        bailout: &mut Bailout,
    ) -> Value {
        match operator {
            Operator::Multiply => self.builder.ins().imul(left, right),
            Operator::Divide => {
                // The processor traps on a divisor of 0, and may on one of -1.
                if known_right.is_none_or(|divisor| matches!(divisor, -1 | 0)) {
                    let (successor, one) = (self.add(right, 1), self.constant(1));
                    self.bail_if(IntCC::UnsignedLessThanOrEqual, successor, one, bailout);
                }
                self.builder.ins().sdiv(left, right)
            }
            Operator::Less => {
                let holds = self.builder.ins().icmp(IntCC::SignedLessThan, left, right);
                self.builder.ins().uextend(I64, holds)
            }
            Operator::When | Operator::Unless => {
                let comparison =
                    if operator == Operator::When { IntCC::NotEqual } else { IntCC::Equal };
                let holds = self.builder.ins().icmp_imm_s(comparison, left, 0);
                if known_right == Some(1) {
                    return self.builder.ins().uextend(I64, holds);
                }
                let zero = self.constant(0);
                self.builder.ins().select(holds, right, zero)
            }
            Operator::Or => self.builder.ins().bor(left, right),
            Operator::Min => self.builder.ins().umin(left, right),
            Operator::Fit => {
                // The processor traps on a divisor of 0.
                let (zero, one) = (self.constant(0), self.constant(1));
                let dividend = self.builder.ins().select(right, left, zero);
                let divisor = self.builder.ins().umax(right, one);
                self.builder.ins().udiv(dividend, divisor)
            }
            Operator::Random => {
                let mixed = random::ROUNDS.into_iter().fold(left, |bits, (shift, factor)| {
                    let shifted = self.builder.ins().ushr_imm_u(bits, i64::from(shift));
                    let bits = self.builder.ins().bxor(bits, shifted);
                    self.builder.ins().imul_imm_s(bits, factor.cast_signed())
                });
                self.builder.ins().ushr_imm_u(mixed, i64::from(random::DROPPED_BITS))
            }
            Operator::Afford => {
                // Numbers whose product might overflow are left to the portable engine.
                let (either, most) =
                    (self.builder.ins().bor(left, right), self.constant(i32::MAX.into()));
                self.bail_if(IntCC::UnsignedGreaterThan, either, most, bailout);
                let steps = self.builder.ins().imul(left, right);
                self.bail_if(IntCC::SignedGreaterThan, steps, facts.fuel, bailout);
                facts.fuel = self.builder.ins().isub(facts.fuel, steps);
                left
            }
        }
    }

    fn write(&mut self, format: Format, from: Operand, locals: &mut Locals, facts: &mut Facts) {
        if let (Format::Byte, Some(constant)) = (format, from.as_constant()) {
            return locals.literal.push(constant as u8);
        }
        let value = self.operand(from, locals);
        if format == Format::Byte {
            self.store_literal(locals, facts);
            let at = self.place(OUTPUT, facts);
            self.builder.ins().istore8(TRUSTED, value, at, locals.written);
            locals.written += 1;
        } else {
            self.finish_writing(locals, facts);
            self.write_integer(value, facts);
        }
    }

    /// Stores the constant bytes, several at a time.
    fn store_literal(&mut self, locals: &mut Locals, facts: &mut Facts) {
        let mut rest = &*locals.literal;
        for width in [I32, I16, I8] {
            while let Some(bytes) = rest.split_off(..width.bytes() as usize) {
                let bits = bytes.iter().rfold(0, |bits, &byte| bits << 8 | i64::from(byte));
                let (at, bits) =
                    (self.place(OUTPUT, facts), self.builder.ins().iconst(width, bits));
                self.builder.ins().store(UNALIGNED, bits, at, locals.written);
                locals.written += bytes.len() as i32;
            }
        }
        locals.literal.clear();
    }

    fn finish_writing(&mut self, locals: &mut Locals, facts: &mut Facts) {
        self.store_literal(locals, facts);
        let written = std::mem::take(&mut locals.written);
        self.advance(OUTPUT, written.into(), facts);
    }
}
