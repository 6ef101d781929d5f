//! What each instruction does.

use esorun_core::int::Int;
use esorun_core::io::{Io, Output};
use esorun_core::machine::Stop;
use tapium_ir::random;

use super::Interpreter;
use super::fault::Fault;
use crate::instruction::{Count, Embedded, Index, Instruction, Meaning, Type};
use crate::parse::Program;

impl Interpreter {
    /// Runs the next instruction of `program`, which is this machine's. One that fails changes
    /// nothing.
    #[inline(always)]
    pub(super) fn step(&mut self, program: &Program, io: &mut Io) -> Result<(), Stop> {
        let &instruction = program.instructions.get(self.state.next).ok_or(Stop::Finished)?;
        if io.warnings.is_on() {
            super::warnings::check(program, &self.state, &mut io.warnings);
        }
        // Every jump is to just after some instruction.
        let mut last = self.state.next as Index;
        match instruction {
            Instruction::Add(count) => self.state.regions.add(self.count(program, count)?)?,
            Instruction::Subtract(count) => {
                self.state.regions.add(self.count(program, count)?.wrapping_neg())?;
            }
            Instruction::Right(count) => self.shift(self.count(program, count)?.into())?,
            Instruction::Left(count) => self.shift(-i128::from(self.count(program, count)?))?,
            Instruction::Read(io_type) => self.read(io_type, &mut io.input)?,
            Instruction::Write(io_type) => self.write(io_type, &mut io.output)?,
            Instruction::String { literal } => {
                self.state.regions.set(program.literals.address(literal))?
            }
            Instruction::LoopStart { end } => {
                if !program.edition.loops_on(self.state.regions.tape().get()) {
                    last = end;
                }
            }
            Instruction::LoopEnd { start } => {
                if program.edition.loops_on(self.state.regions.tape().get()) {
                    last = start;
                }
            }
            Instruction::TupleStart { tuple } => {
                let tuple = program.tuples[tuple as usize];
                match self.count(program, tuple.count)? {
                    ..1 => last = tuple.end,
                    passes => self.state.tuples.push(passes)?,
                }
            }
            Instruction::TupleEnd { tuple } => match self.state.tuples.last_mut() {
                Some(passes @ 2..) => {
                    *passes -= 1;
                    last = program.tuples[tuple as usize].start;
                }
                _ => _ = self.state.tuples.pop(),
            },
            Instruction::OpenRegion(count) => self.open_region(self.count(program, count)?)?,
            Instruction::CloseRegion(count) => self.close_region(self.count(program, count)?)?,
            Instruction::Define { definition } => {
                let definition = program.definitions[definition as usize];
                self.state.meanings[definition.name as usize] =
                    Meaning::Macro { start: definition.start };
                last = definition.end;
            }
            Instruction::Call { name } => match self.state.meanings[name as usize] {
                Meaning::Embedded(function) => self.call_embedded(function)?,
                Meaning::Macro { start } => {
                    self.state.calls.push(last)?;
                    last = start;
                }
            },
            Instruction::Return => last = self.state.calls.pop().ok_or(Stop::Halted)?,
            Instruction::Halt => return Err(Stop::Halted),
        }
        self.state.next = last as usize + 1;
        Ok(())
    }

    #[inline]
    fn count(&self, program: &Program, count: Count) -> Result<i64, Stop> {
        program.counts.get(count).map_or_else(|| self.stack_top(Fault::NoCount), Ok)
    }

    #[inline]
    fn stack_top(&self, if_empty: Fault) -> Result<i64, Stop> {
        self.state.regions.stack().last().copied().ok_or_else(|| self.fault(if_empty))
    }

    #[inline]
    fn shift(&mut self, distance: i128) -> Result<(), Stop> {
        let from = self.state.regions.tape().pointer;
        match i128::from(from) + distance {
            to @ ..0 => Err(self.fault(Fault::LeftOfTape { from, to })),
            to => Ok(self.state.regions.move_to(to)?),
        }
    }

    #[inline]
    fn write(&self, io_type: Type, output: &mut Output) -> Result<(), Stop> {
        let cell = self.state.regions.tape().get();
        match io_type {
            Type::Char => output.byte(cell as u8),
            Type::String
                if let Some(string) = self.state.string_at(&self.program.literals, cell) =>
            {
                output.bytes(string)?
            }
            Type::String | Type::Integer => output.int(&Int::Small(cell))?,
        }
        Ok(())
    }

    #[inline]
    fn call_embedded(&mut self, function: Embedded) -> Result<(), Stop> {
        let cell = self.state.regions.tape().get();
        let result = match function {
            Embedded::Rand => {
                self.state.seed = self.state.seed.wrapping_add(random::INCREMENT);
                random::number(self.state.seed)
            }
            Embedded::Push => return Ok(self.state.regions.push(cell)?),
            Embedded::Pop | Embedded::Peek => self.stack_top(Fault::EmptyStack)?,
            Embedded::Operator(operator) => {
                let operand = if self.program.edition.has_stack() {
                    self.stack_top(Fault::EmptyStack)?
                } else {
                    self.state.regions.tape().cell(self.state.regions.tape().pointer + 1)
                };
                operator.apply(cell, operand).ok_or_else(|| self.fault(Fault::DivisionByZero))?
            }
        };
        self.state.regions.set(result)?;
        if function == Embedded::Pop {
            self.state.regions.pop();
        }
        Ok(())
    }

    fn open_region(&mut self, count: i64) -> Result<(), Stop> {
        Ok(self.state.regions.open(self.cells_to_copy(count)?)?)
    }

    fn close_region(&mut self, count: i64) -> Result<(), Stop> {
        let had_father = self.state.regions.close(self.cells_to_copy(count)?)?;
        if had_father { Ok(()) } else { Err(self.fault(Fault::OutermostRegion)) }
    }

    fn cells_to_copy(&self, count: i64) -> Result<u64, Stop> {
        count.try_into().map_err(|_| self.fault(Fault::NegativeCount(count)))
    }
}
