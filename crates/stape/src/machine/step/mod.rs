//! What each instruction means. One whose operand has the wrong type does nothing.

mod io;
mod loops;

use esorun_core::Limit;
use esorun_core::int::Int;
use esorun_core::io::Io;
use esorun_core::machine::Stop;

use super::Interpreter;
use super::cursor::Cursor;
use crate::edition::Edition;
use crate::instruction::Instruction;
use crate::state::{Buffer, Cell, Padding, Speed, State, moved, operand_slot, stride};
use io::SubLoops;

/// What is left to do of an instruction that changes cells, or goes into another loop.
#[derive(Clone, Copy)]
pub(super) enum TapeEdit {
    Cut,
    Paste,
    Enter,
    Leave,
    Staple,
    StapleAndEnter,
    UnstapleOperand,
    UnstapleCurrent,
}

impl Cursor<'_> {
    /// Runs `instruction`, which is under the instruction pointer, as far as a cursor can.
    #[inline(always)]
    pub(super) fn execute(
        &mut self,
        instruction: Instruction,
        io: Option<&mut Io>,
    ) -> Result<Option<TapeEdit>, Stop> {
        let (edition, ip, len) = (self.edition, self.ip, self.cells.len());
        if edition == Edition::Mirror && ip == self.pointer {
            return Ok(None);
        }
        let at = operand_slot(edition, ip, self.pointer, len);
        let (operand, buffer) = (&self.cells[at], &mut *self.buffer);
        let is_staple = || matches!(operand, Cell::Staple);
        match instruction {
            Instruction::Copy => buffer.copy(operand),
            Instruction::Cut => return Ok((!is_staple()).then_some(TapeEdit::Cut)),
            Instruction::Paste if is_staple() || buffer.cell().is_none() => {}
            Instruction::Paste => return Ok(Some(TapeEdit::Paste)),

            Instruction::Add => calculate(buffer, operand, edition, i64::checked_add, Int::plus)?,
            Instruction::Multiply => {
                calculate(buffer, operand, edition, i64::checked_mul, Int::times)?;
            }
            Instruction::ToNumber => match (operand.char(), edition) {
                (Some(c), _) => {
                    buffer.fill(Cell::Numeral(Padding::of_codes(edition), c.code().into()))
                }
                (None, Edition::Pointer) if let Some(value) = operand.integer(edition)? => {
                    buffer.fill(Cell::numeral(value, Padding::None)?);
                }
                (None, _) => {}
            },
            Instruction::ToCharacter => {
                if let Some(c) = operand.integer(edition)?.as_ref().and_then(character) {
                    buffer.fill(Cell::of_char(c.into(), edition, None));
                }
            }

            Instruction::Read if let Some(io) = io => {
                io::read(buffer, operand, edition, &mut io.input)?;
            }
            Instruction::ReadThrough if let Some(io) = io => {
                io::read_through(buffer, operand, &mut io.input)?;
            }
            Instruction::Read | Instruction::ReadThrough => {}
            Instruction::Write if edition == Edition::Mirror && is_staple() => {}
            Instruction::Write | Instruction::WriteFlat => {
                let sub_loops = match (instruction, edition) {
                    (Instruction::WriteFlat, _) => SubLoops::Expanded,
                    (_, Edition::Mirror) => SubLoops::AsStaples,
                    (_, Edition::Pointer) => SubLoops::LeftOut,
                };
                if let Some((cell, io)) = buffer.cell().zip(io) {
                    io::write(cell, sub_loops, &mut io.output)?;
                }
                buffer.clear();
            }

            Instruction::Enter | Instruction::UnstapleOperand if !operand.is_loop() => {}
            Instruction::Enter => return Ok(Some(TapeEdit::Enter)),
            Instruction::Leave => return Ok(Some(TapeEdit::Leave)),
            Instruction::Staple => return Ok(Some(TapeEdit::Staple)),
            Instruction::StapleAndEnter => return Ok(Some(TapeEdit::StapleAndEnter)),
            Instruction::UnstapleOperand => return Ok(Some(TapeEdit::UnstapleOperand)),
            Instruction::UnstapleCurrent => return Ok(Some(TapeEdit::UnstapleCurrent)),

            Instruction::MoveZero => self.pointer = at,
            Instruction::FetchPointer => self.pointer = ip,
            Instruction::SetSpeed => {
                if let Some(value) = operand.integer(edition)? {
                    *self.speed = Speed { stride: stride(&value, len)?, value };
                    self.update_strides();
                }
            }
            Instruction::Roll => {
                if let Some(distance) = operand.integer(edition)? {
                    let distance = stride(&distance, len)?;
                    (self.ip, self.pointer) = (moved(ip, distance, len), moved(at, distance, len));
                }
            }
            Instruction::Reverse => {
                *self.direction = self.direction.reversed();
                self.update_strides();
            }
            Instruction::SwapPointers => (self.ip, self.pointer) = (at, ip),
            Instruction::Jump => self.ip = at,
            Instruction::Wait => match buffer.cell() {
                _ if ip == at => buffer.clear(),
                Some(wanted) if wanted.matches(operand) => buffer.clear(),
                _ => self.ip = moved(ip, -self.strides[0], len),
            },
        }
        Ok(None)
    }
}

impl Interpreter {
    #[inline(always)]
    pub(super) fn change(&mut self, change: TapeEdit, edition: Edition) -> Result<(), Stop> {
        let State { current, buffer, parents, .. } = &mut self.state;
        match change {
            TapeEdit::Cut => {
                let cell = current.slot_mut(current.operand_slot(edition))?;
                buffer.copy(cell);
                cell.overwrite(Cell::HOLES);
            }
            TapeEdit::Paste => {
                let cell = current.slot_mut(current.operand_slot(edition))?;
                if let Some(pasted) = buffer.take() {
                    cell.overwrite(pasted);
                }
            }
            TapeEdit::Leave | TapeEdit::UnstapleCurrent if parents.is_empty() => {
                return Err(Stop::Halted);
            }
            TapeEdit::Enter => {
                let slot = current.operand_slot(edition);
                self.state.enter(slot, self.state.cell().position())?;
            }
            TapeEdit::Leave => self.state.leave()?,
            TapeEdit::Staple => self.move_cells(|state| state.staple().map(drop))?,
            TapeEdit::StapleAndEnter => self.move_cells(|state| {
                let site = state.cell().position();
                state.staple()?.map_or(Ok(()), |slot| state.enter(slot, site))
            })?,
            TapeEdit::UnstapleOperand => {
                self.move_cells(|state| state.unstaple(state.current.operand(state.edition)))?;
            }
            TapeEdit::UnstapleCurrent => self.move_cells(State::unstaple_current)?,
        }
        Ok(())
    }

    /// Runs an instruction that moves cells. A limit may interrupt it halfway, so then the pointers
    /// are put back within the tape, and the instruction's position is kept for the message.
    #[inline(never)]
    fn move_cells(&mut self, change: fn(&mut State) -> Result<(), Limit>) -> Result<(), Limit> {
        let (span, current) = (self.state.cell().span(), &self.state.current);
        let indices = [current.ip(), current.pointer()];
        change(&mut self.state).inspect_err(|_| {
            let current = &mut self.state.current;
            [current.ip_slot, current.pointer_slot] =
                indices.map(|index| current.tape.slot(index % current.tape.len()));
            self.interrupted = span;
        })
    }
}

/// The character whose code point is `code`.
pub(super) fn character(code: &Int) -> Option<char> {
    char::from_u32(code.to_i64()?.try_into().ok()?)
}

/// `+` and `*`, given as an operation on 64 bits and one on any integers.
#[inline(always)]
fn calculate(
    buffer: &mut Buffer,
    operand: &Cell,
    edition: Edition,
    small: fn(i64, i64) -> Option<i64>,
    unbounded: fn(&Int, &Int) -> Result<Int, Limit>,
) -> Result<(), Limit> {
    let padding = Padding::of_results(edition);
    if let Some(a) = operand.known_integer(edition)
        && let Some(b) = buffer.cell().map_or(Some(0), |cell| cell.known_integer(edition))
        && let Some(result) = small(a, b)
    {
        buffer.fill(Cell::Numeral(padding, result));
    } else if let Some(a) = operand.integer(edition)? {
        let b = buffer.cell().map_or(Ok(None), |cell| cell.integer(edition))?;
        buffer.fill(Cell::numeral(unbounded(&a, &b.unwrap_or(Int::ZERO))?, padding)?);
    }
    Ok(())
}
