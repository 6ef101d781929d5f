//! The operations within a block.

use std::mem;

use tapium_ir::{
    Counting, Format, Memory, Offset, Op, Operator, Register, Requirements, Slot, runtime,
};

pub(super) type Registers = [i64; 1 << Register::BITS];

/// An index left of cell 0 wraps to one beyond any tape, so one check serves both ends.
#[inline(always)]
pub(super) fn offset(pointer: usize, by: Offset) -> usize {
    pointer.wrapping_add_signed(by as isize)
}

/// Does `op` if it concerns only cells, and tells whether it did.
#[inline(always)]
pub(super) fn change_cell(op: &Op, cells: &mut [i64], pointer: usize) -> bool {
    let at = |cell| offset(pointer, cell);
    match *op {
        // With only three arms there is no jump table, which would be slower.
        Op::Add { cell, amount: constant } | Op::Set { cell, value: constant } => {
            let kept = cells[at(cell)] & -i64::from(matches!(op, Op::Add { .. }));
            cells[at(cell)] = kept.wrapping_add(constant);
        }
        Op::Update { cell, keeps, source, factor, constant } => {
            let product = cells[at(source)].wrapping_mul(factor);
            let kept = cells[at(cell)] & -i64::from(keeps);
            cells[at(cell)] = kept.wrapping_add(product).wrapping_add(constant);
        }
        Op::Transfer { cell, source, factor, value } => {
            let product = mem::replace(&mut cells[at(source)], value).wrapping_mul(factor);
            cells[at(cell)] = cells[at(cell)].wrapping_add(product);
        }
        _ => return false,
    }
    true
}

/// Does `ops` of any kind, or gives `None` and changes nothing.
#[inline(never)]
pub(super) fn run_any(
    ops: &[Op],
    cells: &mut [i64],
    pointer: usize,
    memory: &mut Memory<'_>,
    registers: &mut Registers,
    counting: Counting,
) -> Option<()> {
    let index = usize::from;
    for op in ops {
        match *op {
            Op::Add { .. } | Op::Set { .. } | Op::Update { .. } | Op::Transfer { .. } => {
                change_cell(op, cells, pointer);
            }
            Op::Require(needs) => has(memory, needs).then_some(())?,
            Op::Load { to, from: Slot::Input(at) } => {
                registers[index(to)] = memory.input[usize::from(at)].into();
            }
            Op::Load { to, from } => registers[index(to)] = *slot(from, cells, pointer, memory)?,
            Op::Store { to, from } => *slot(to, cells, pointer, memory)? = registers[index(from)],
            Op::Constant { to, value } => registers[index(to)] = value,
            Op::Scale { to, from, factor, constant } => {
                registers[index(to)] =
                    registers[index(from)].wrapping_mul(factor).wrapping_add(constant);
            }
            Op::Accumulate { to, from, factor } => {
                let product = registers[index(from)].wrapping_mul(factor);
                registers[index(to)] = registers[index(to)].wrapping_add(product);
            }
            Op::Binary { operator, to, left, right } => {
                let (left, right) = (registers[index(left)], registers[index(right)]);
                registers[index(to)] = match operator {
                    Operator::Afford => afford(left, right, memory, counting),
                    _ => operator.apply(left, right)?,
                };
            }
            Op::Write { format: Format::Byte, from } => {
                memory.output.push(registers[index(from)] as u8)?
            }
            Op::Write { format: Format::Integer, from } => {
                let room = &mut memory.output.slots[*memory.output.len..];
                *memory.output.len +=
                    runtime::write_integer(registers[index(from)], room.first_chunk_mut()?);
            }
            Op::Advance { pushed, read } => {
                *memory.stack.len = memory.stack.len.wrapping_add_signed(pushed.into());
                memory.input = &memory.input[read.into()..];
            }
        }
    }
    Some(())
}

fn has(memory: &Memory<'_>, needs: Requirements) -> bool {
    *memory.stack.len - memory.region.first_item >= needs.items.into()
        && memory.stack.room() >= needs.room.into()
        && memory.input.len() >= needs.input.into()
        && memory.output.room() >= needs.output.into()
}

#[inline(always)]
fn slot<'a>(
    slot: Slot,
    cells: &'a mut [i64],
    pointer: usize,
    memory: &'a mut Memory<'_>,
) -> Option<&'a mut i64> {
    match slot {
        Slot::Cell(cell) => cells.get_mut(offset(pointer, cell)),
        Slot::Stack(at) => {
            memory.stack.slots.get_mut(memory.stack.len.wrapping_add_signed(at.into()))
        }
        Slot::Seed => Some(memory.seed),
        Slot::Passes => memory.tuples.top(),
        Slot::Input(_) => None,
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
