//! The operations within a block.

use tapium_ir::{
    BlockId, Counting, Format, Memory, Offset, Op, Operand, Operator, Register, Requirements, Slot,
    runtime,
};

use super::blocks::{Engine, Head};

pub(super) type Registers = [i64; 1 << Register::BITS];

/// An index left of cell 0 wraps to one beyond any tape, so one check serves both ends.
#[inline(always)]
pub(super) fn offset(pointer: usize, by: Offset) -> usize {
    pointer.wrapping_add_signed(by as isize)
}

impl Engine<'_, '_> {
    /// Does the operations of the block `id`, which leaves the head at `after`, and gives the fuel
    /// that is left. Or else it gives `None` and changes nothing.
    #[inline(never)]
    pub(super) fn apply(&mut self, id: BlockId, cells: &mut [i64], after: Head) -> Option<i64> {
        let block = &self.code.blocks[id as usize];
        let pointer = offset(after.pointer, -block.shift);
        cells.get(offset(pointer, block.window.left))?;
        cells.get(offset(pointer, block.window.right))?;
        let (registers, memory) = (&mut self.portable.registers, &mut *self.memory);
        memory.fuel = after.fuel;
        let (index, at) = (usize::from, |cell| offset(pointer, cell));
        let value = |registers: &Registers, Operand { register, constant }| {
            registers[index(register)].wrapping_add(constant)
        };
        let update = |cell: &mut i64, keeps: bool, product: i64, constant: i64| {
            *cell = (*cell & -i64::from(keeps)).wrapping_add(product).wrapping_add(constant);
        };
        for op in &block.ops {
            match *op {
                Op::Add { cell, amount } => update(&mut cells[at(cell)], true, 0, amount),
                Op::Set { cell, value } => cells[at(cell)] = value,
                Op::Update { cell, keeps, source, factor, constant } => {
                    let product = cells[at(source)].wrapping_mul(factor);
                    update(&mut cells[at(cell)], keeps, product, constant);
                }
                Op::Assign { cell, keeps, from, factor, constant } => {
                    let product = registers[index(from)].wrapping_mul(factor);
                    update(&mut cells[at(cell)], keeps, product, constant);
                }
                Op::Require(needs) => has(memory, needs).then_some(())?,
                Op::Load { to, from: Slot::Cell(cell) } => registers[index(to)] = cells[at(cell)],
                Op::Load { to, from: Slot::Input(at) } => {
                    registers[index(to)] = memory.input[usize::from(at)].into();
                }
                Op::Load { to, from } => registers[index(to)] = *slot(from, memory)?,
                Op::Store { to, from } => *slot(to, memory)? = value(registers, from),
                Op::AddMultiple { to, base, from, factor } => {
                    let product = registers[index(from)].wrapping_mul(factor);
                    registers[index(to)] = registers[index(base)].wrapping_add(product);
                }
                Op::Binary { operator, to, left, right } => {
                    let (left, right) = (value(registers, left), value(registers, right));
                    registers[index(to)] = match operator {
                        Operator::Afford => {
                            afford(left, right, memory, self.code.settings.counting)
                        }
                        _ => operator.apply(left, right)?,
                    };
                }
                Op::Write { format: Format::Byte, from } => {
                    memory.output.push(value(registers, from) as u8)?;
                }
                Op::Write { format: Format::Integer, from } => {
                    let room = &mut memory.output.slots[*memory.output.len..];
                    *memory.output.len +=
                        runtime::write_integer(value(registers, from), room.first_chunk_mut()?);
                }
                Op::Advance { pushed, read } => {
                    *memory.stack.len = memory.stack.len.wrapping_add_signed(pushed.into());
                    memory.input = &memory.input[read.into()..];
                }
            }
        }
        Some(memory.fuel)
    }
}

#[inline]
fn has(memory: &Memory<'_>, needs: Requirements) -> bool {
    *memory.stack.len - memory.region.first_item >= needs.items.into()
        && memory.stack.room() >= needs.room.into()
        && memory.input.len() >= needs.input.into()
        && memory.output.room() >= needs.output.into()
}

/// A slot that is neither a cell nor input.
#[inline(always)]
fn slot<'a>(slot: Slot, memory: &'a mut Memory<'_>) -> Option<&'a mut i64> {
    match slot {
        Slot::Stack(at) => {
            memory.stack.slots.get_mut(memory.stack.len.wrapping_add_signed(at.into()))
        }
        Slot::Seed => Some(memory.seed),
        Slot::Passes => memory.tuples.top(),
        Slot::Cell(_) | Slot::Input(_) => None,
    }
}

/// See [`Operator::Afford`].
fn afford(passes: i64, steps: i64, memory: &mut Memory<'_>, counting: Counting) -> i64 {
    let total = passes.cast_unsigned().saturating_mul(steps.cast_unsigned());
    match i64::try_from(total) {
        Ok(total) if total <= memory.fuel => memory.fuel -= total,
        _ if counting == Counting::Limited => {
            let passes = memory.fuel / steps;
            memory.fuel -= passes * steps;
            return passes;
        }
        _ => memory.unpaid_steps = memory.unpaid_steps.saturating_add(total),
    }
    passes
}
