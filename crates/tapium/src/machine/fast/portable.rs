//! The portable engine, which interprets blocks.

use std::hint::{black_box, cold_path};
use std::mem;

use tapium_ir::{
    Block, BlockId, Counting, End, Format, Memory, Needs, Offset, Op, Operator, Part, Point,
    Register, Slot,
};

use super::code::Code;

type Registers = [i64; 1 << Register::BITS];

pub(super) struct Portable {
    registers: Registers,
}

impl Portable {
    pub(super) fn new() -> Self {
        Self { registers: [0; _] }
    }

    /// Runs from `point` as far as it can, and leaves that where it stopped. It asks `is_reported`
    /// before each block but the first, and tells whether that is why it stopped.
    #[inline(never)]
    pub(super) fn run(
        &mut self,
        code: &Code,
        point: &mut Point,
        memory: &mut Memory<'_>,
        mut is_reported: impl FnMut(BlockId) -> bool,
    ) -> bool {
        let (cells, counting) = (mem::take(&mut memory.cells), code.settings.counting);
        let mut head = Head { cells, pointer: memory.pointer, fuel: memory.fuel };
        let (blocks, mut id) = (&*code.blocks, point.block);
        let mut block = &blocks[id as usize];
        let mut stop = (Part::Start, false);
        if point.part == Part::End || head.run_ops(block, memory, &mut self.registers, counting) {
            stop = loop {
                let Some(next) = head.run_end(block, code, memory) else {
                    break (Part::End, false);
                };
                id = next;
                if is_reported(id) {
                    break (Part::Start, true);
                }
                block = &blocks[id as usize];
                if !head.run_ops(block, memory, &mut self.registers, counting) {
                    break (Part::Start, false);
                }
            };
        }
        (memory.cells, memory.pointer, memory.fuel) = (head.cells, head.pointer, head.fuel);
        *point = Point { block: id, part: stop.0 };
        stop.1
    }
}

/// The part of [`Memory`] that every block uses, taken out so that it can stay in registers.
struct Head<'a> {
    cells: &'a mut [i64],
    pointer: usize,
    fuel: i64,
}

impl Head<'_> {
    /// Runs `block` up to its end, or else changes nothing. Tells which.
    #[inline(always)]
    fn run_ops(
        &mut self,
        block: &Block,
        memory: &mut Memory<'_>,
        registers: &mut Registers,
        counting: Counting,
    ) -> bool {
        let is_stored = |cell| offset(self.pointer, cell) < self.cells.len();
        if !is_stored(block.window.left) || !is_stored(block.window.right) {
            cold_path();
            return false;
        }
        if self.fuel < block.steps {
            cold_path();
            if self.fuel <= 0 || counting == Counting::Limited {
                return false;
            }
        }
        self.fuel -= block.steps;
        let mut ops = &*block.ops;
        while let [op, rest @ ..] = ops {
            if !change_cell(op, self.cells, self.pointer) {
                memory.fuel = self.fuel;
                if run_any(ops, self.cells, self.pointer, memory, registers, counting).is_none() {
                    self.fuel += block.steps;
                    return false;
                }
                self.fuel = memory.fuel;
                break;
            }
            ops = rest;
        }
        self.pointer = offset(self.pointer, block.shift);
        true
    }

    /// Runs the end of `block` if it can, and gives the next block.
    #[inline(always)]
    fn run_end(&mut self, block: &Block, code: &Code, memory: &mut Memory<'_>) -> Option<BlockId> {
        if let End::Branch { zero, other } = block.end {
            if self.cells[self.pointer] != 0 {
                return Some(other);
            }
            // This keeps the branch, which a processor predicts, from becoming a conditional move.
            black_box(());
            return Some(zero);
        }
        match block.end {
            End::Jump(next) => Some(next),
            End::Scan { next, .. } if self.cells[self.pointer] == 0 => Some(next),
            End::Scan { stride, steps, next } => {
                let is_limited = code.settings.counting == Counting::Limited;
                let most = if is_limited { self.fuel / i64::from(steps) } else { MAX_STRIDES };
                let strides;
                (self.pointer, strides) = scan(self.cells, self.pointer, stride, most);
                self.fuel -= strides * i64::from(steps);
                (self.cells[self.pointer] == 0).then_some(next)
            }
            End::Shift { is_left, next } => {
                let to = shifted(self.pointer, is_left, memory)?;
                self.pointer = Some(to).filter(|&to| to < self.cells.len())?;
                Some(next)
            }
            _ => follow(block, code, memory),
        }
    }
}

/// A longer scan is made in pieces, so that its steps cannot overflow.
const MAX_STRIDES: i64 = 1 << 24;

/// An index left of cell 0 wraps to one beyond any tape, so one check serves both ends.
#[inline(always)]
fn offset(pointer: usize, by: Offset) -> usize {
    pointer.wrapping_add_signed(by as isize)
}

/// Does `op` if it concerns only cells, and tells whether it did.
#[inline(always)]
fn change_cell(op: &Op, cells: &mut [i64], pointer: usize) -> bool {
    let at = |cell| offset(pointer, cell);
    match *op {
        Op::Add { cell, amount } => cells[at(cell)] = cells[at(cell)].wrapping_add(amount),
        Op::Set { cell, value } => cells[at(cell)] = value,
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
fn run_any(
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
                *memory.output.len += tapium_ir::write_integer(registers[index(from)], room);
            }
            Op::Advance { pushed, read } => {
                *memory.stack.len = memory.stack.len.wrapping_add_signed(pushed.into());
                memory.input = &memory.input[read.into()..];
            }
        }
    }
    Some(())
}

fn has(memory: &Memory<'_>, needs: Needs) -> bool {
    *memory.stack.len >= needs.items.into()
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

/// Moves from `pointer` by `stride` until a cell is 0, the next is not stored, or it has moved
/// `most` times. Gives where it came to, and the number of strides.
#[inline(always)]
fn scan(cells: &[i64], mut pointer: usize, stride: Offset, most: i64) -> (usize, i64) {
    /// The strides between two looks at their number.
    const GROUP: i64 = 4;
    let mut strides = 0;
    while strides < most {
        for _ in 0..if most - strides < GROUP { 1 } else { GROUP } {
            let Some(&cell) = cells.get(offset(pointer, stride)) else { return (pointer, strides) };
            (pointer, strides) = (offset(pointer, stride), strides + 1);
            if cell == 0 {
                return (pointer, strides);
            }
        }
    }
    (pointer, strides)
}

/// Where `>$` or `<$` leads from `pointer`.
fn shifted(pointer: usize, is_left: bool, memory: &mut Memory<'_>) -> Option<usize> {
    let top = *memory.stack.top()?;
    let distance = if is_left { top.checked_neg()? } else { top };
    pointer.checked_add_signed(distance.try_into().ok()?)
}

/// Does the end of a tuple's or a call's block, and gives the next block.
#[inline]
fn follow(block: &Block, code: &Code, memory: &mut Memory<'_>) -> Option<BlockId> {
    match block.end {
        End::TupleStart { count, body, next } => match count.or(memory.stack.top().copied())? {
            ..1 => Some(next),
            passes => memory.tuples.push(passes).map(|()| body),
        },
        End::TupleEnd { body, next } => {
            let passes = memory.tuples.top()?;
            *passes -= 1;
            if *passes > 0 {
                return Some(body);
            }
            *memory.tuples.len -= 1;
            Some(next)
        }
        End::Call { site, body, .. } => memory.calls.push(site).map(|()| body),
        End::Return => {
            let next = code.entry(*memory.calls.top()? + 1)?;
            *memory.calls.len -= 1;
            Some(next)
        }
        _ => None,
    }
}
