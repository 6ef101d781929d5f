//! What each instruction means.

use esorun_core::Limit;
use esorun_core::int::Int;
use esorun_core::io::{Input, Io, Output};
use esorun_core::machine::Stop;
use esorun_core::meter::work;
use esorun_core::store::{self, MeteredVec};
use esorun_core::text::Char;

use super::fast::{AfterEdit, Cursor, Pause};
use super::fault::Fault;
use crate::instruction::Instruction;
use crate::state::{Cell, PackedSpan, State, Tape, TapeKind, Visit, Walk, sum};

/// Takes a step, unless it has to change the tree: that is left to [`edit`].
#[inline]
pub(super) fn step(cursor: &mut Cursor<'_>, output: &mut Output) -> Result<(), Pause> {
    let Some(instruction) = cursor.fetch() else {
        return cursor.advance();
    };
    let needs_edit = Pause::Before(instruction);
    match instruction {
        Instruction::Left => cursor.memory.move_left(cursor.edition),
        Instruction::Right => cursor.memory.move_right(cursor.edition),
        Instruction::Descend => match cursor.operand() {
            Some(Cell::Open(id)) => cursor.descend(*id),
            Some(Cell::Closed(_)) => return Err(needs_edit),
            _ => {}
        },
        Instruction::Ascend => cursor.ascend(),
        Instruction::Run => match cursor.operand() {
            Some(Cell::Open(id)) => return cursor.call(*id),
            Some(Cell::Closed(_)) => return Err(needs_edit),
            _ => {}
        },
        Instruction::Break => {
            cursor.suspend();
            return cursor.leave();
        }
        Instruction::Add => cursor.update_in_place(increment).ok_or(needs_edit)?,
        Instruction::Negate => cursor.update_in_place(Int::negated).ok_or(needs_edit)?,
        Instruction::Output => {
            let value = cursor.small_operand().map(|value| Int::Small(value.get()));
            value.and_then(|value| print(&value, output)).ok_or(needs_edit)?;
        }
        _ => return Err(needs_edit),
    }
    cursor.advance()
}

/// Runs the instruction that [`step`] stopped before.
#[inline]
pub(super) fn edit(
    state: &mut State,
    instruction: Instruction,
    io: &mut Io,
) -> Result<AfterEdit, Stop> {
    match instruction {
        Instruction::Duplicate => duplicate(state)?,
        Instruction::WrapNormal => wrap(state, TapeKind::Normal)?,
        Instruction::WrapCyclic => wrap(state, TapeKind::Cyclic)?,
        Instruction::Dump => return Ok(dump(state)?),
        Instruction::Add => return Ok(add(state)?),
        Instruction::Negate => negate(state)?,
        Instruction::Output => output(state, &mut io.output)?,
        Instruction::Input => input(state, &mut io.input)?,
        // `v` and `:` only needed their operand open.
        _ => return Ok(state.open_operand().map(|_| AfterEdit::Stay)?),
    }
    Ok(AfterEdit::Advance)
}

/// `@`
fn duplicate(state: &mut State) -> Result<(), Limit> {
    let copy = match state.operand() {
        Some(&Cell::Open(id)) => Cell::closed(state.tree.copy(id, state.running.tape)?)?,
        Some(cell) => cell.clone(),
        None => return Ok(()),
    };
    let index = state.memory_pointer() + 1;
    state.tree[state.memory.tape].insert(state.edition, index, copy)
}

/// `$` and `&`
fn wrap(state: &mut State, kind: TapeKind) -> Result<(), Limit> {
    let holds_running = state.operand_holds_running();
    state.tree.wrap(state.memory.tape, state.memory_pointer(), kind)?;
    state.running.depth += usize::from(holds_running);
    Ok(())
}

/// `%`
fn dump(state: &mut State) -> Result<AfterEdit, Limit> {
    let Some(id) = state.open_operand()? else {
        return Ok(AfterEdit::Advance);
    };
    let holds_running = state.tree.holds(id, state.running.tape);
    state.tree.dump(state.memory.tape, id, state.edition)?;
    state.running.depth -= usize::from(holds_running);
    Ok(if id == state.running.tape { AfterEdit::ReturnToMemory } else { AfterEdit::Advance })
}

/// `+`
fn add(state: &mut State) -> Result<AfterEdit, Limit> {
    if let Some(total) = state.copy_operand()?.map(|tape| sum(&tape)).transpose()? {
        let replaced = state.operand().cloned();
        state.set_operand(Cell::value(total, None))?;
        if let Some(Cell::Open(id)) = replaced
            && state.tree.discard(id, state.running.tape)
        {
            return Ok(AfterEdit::ReturnToMemory);
        }
    } else if let Some(value) = state.value()? {
        let origin = state.operand().and_then(|cell| state.tree.origin(cell));
        state.set_operand(Cell::value(state.memory.signed(increment(&value)?)?, origin))?;
    }
    Ok(AfterEdit::Advance)
}

/// `+` on a value
#[inline]
fn increment(value: &Int) -> Result<Int, Limit> {
    value.plus(&Int::Small(1))
}

/// `-`
fn negate(state: &mut State) -> Result<(), Limit> {
    state.tree.negate(state.memory.tape, state.memory_pointer())?;
    state.running.is_negated ^= state.operand_holds_running();
    Ok(())
}

/// `!`
fn output(state: &mut State, output: &mut Output) -> Result<(), Stop> {
    if let Some(tape) = state.copy_operand()? {
        store::approve_walk(&*tape.cells)?;
    }
    let Some(operand) = state.operand() else {
        return Ok(());
    };
    let mut walk = Walk::new(&state.tree, operand, state.memory.is_negated);
    while let Some(visit) = walk.next()? {
        work::check(size_of::<Cell>())?;
        match visit {
            Visit::Value(value, origin) => print(&value, output).ok_or_else(|| {
                let (instruction, cell) = (state.position(), origin.map(PackedSpan::span));
                Stop::fault(Fault::NotACharacter { value, instruction, cell })
            })?,
            Visit::Leave(TapeKind::Normal) => output.byte(b'\n'),
            Visit::Leave(TapeKind::Cyclic) | Visit::Enter(_) => {}
        }
    }
    Ok(())
}

/// `!` on a value. `None` means that it is no character.
#[inline]
fn print(value: &Int, output: &mut Output) -> Option<()> {
    match value.to_i64()? {
        ascii @ 0..0x80 => output.byte(ascii as u8),
        code => output.char(Char::from_code(code)?),
    }
    Some(())
}

/// `?`
fn input(state: &mut State, input: &mut Input) -> Result<(), Stop> {
    let Some(line) = input.line()?.or_default() else {
        return Ok(());
    };
    let chars = line.as_text().chars();
    let mut cells = MeteredVec::with_capacity(chars.clone().count())?;
    for c in chars {
        work::check(size_of::<Cell>())?;
        cells.push(Cell::value(Int::Small(c.code().into()), None))?;
    }
    let mut tape = Tape::new(TapeKind::Normal, cells)?;
    // Two negations cancel, so the line reads as it was typed.
    tape.is_negated = state.memory.is_negated;
    let index = state.memory_pointer();
    Ok(state.tree[state.memory.tape].insert(state.edition, index, Cell::closed(tape)?)?)
}
