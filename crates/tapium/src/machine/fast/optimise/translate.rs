//! Goes through the instructions of one part of a program, and cuts them into blocks.

use std::mem;

use esorun_core::Limit;
use esorun_core::meter::{memory, work};
use esorun_core::store::MeteredVec;
use tapium_ir::{Block, BlockId, Counting, End, Format, IoCall, Offset, RuntimeCall, StringTable};

use super::brackets::Open;
use super::effect::{Effect, MAX_OFFSET};
use super::{
    Callees, Draft, Origin, Position, Settings, SkippedLoops, flatten, jump_threading, may_take,
    nested_ifs,
};
use crate::instruction::{Count, Index, Instruction, Meaning, Type};
use crate::machine::warnings;
use crate::parse::Program;

/// After this many instructions, a part ends as soon as it can and inlines no further call.
const MAX_PART: usize = 1 << 13;
/// The work of translating one instruction.
const INSTRUCTION_WORK: usize = 64;
/// A literal of up to this many bytes is written byte by byte.
const SHORT_LITERAL: usize = 24;
/// About what a draft holds, with its effect.
const DRAFT_BYTES: usize = 1 << 9;

/// Translates from the instruction `start` to the end of the loop, tuple or macro that it is in, or
/// less if that is long. The first block has the id `first`, and is the entry for `start`.
pub(crate) fn translate(
    program: &Program,
    callees: &mut Callees,
    inlined_calls: &mut MeteredVec<Position>,
    skips: &SkippedLoops,
    Settings { counting, warns }: Settings,
    start: Index,
    first: BlockId,
) -> Result<Vec<(Block, Origin)>, Limit> {
    let at = Position { instruction: start, call: None };
    let mut translator = Translator {
        program,
        callees,
        inlined_calls,
        skips,
        counting,
        warns,
        first,
        drafts: Vec::new(),
        current: Draft::new(at),
        open: Vec::from_iter(Open::around(program, start)),
        macro_starts: Vec::new(),
        at,
        size: 0,
        is_done: false,
    };
    translator.current.origin.is_entry = true;
    while !translator.is_done {
        work::check(INSTRUCTION_WORK)?;
        memory::approve(translator.drafts.len() * DRAFT_BYTES)?;
        translator.take_next()?;
    }
    translator.link_calls();
    let mut drafts = translator.drafts;
    if counting == Counting::Rough {
        jump_threading::skip_empty_blocks(&mut drafts, first);
        nested_ifs::merge(&mut drafts, first);
    }
    jump_threading::merge_small_blocks(&mut drafts, first, counting);
    Ok(drafts.iter().map(|draft| draft.finish(counting)).collect())
}

pub(super) struct Translator<'a> {
    pub(super) program: &'a Program,
    callees: &'a mut Callees,
    inlined_calls: &'a mut MeteredVec<Position>,
    pub(super) skips: &'a SkippedLoops,
    pub(super) counting: Counting,
    warns: bool,
    first: BlockId,
    pub(super) drafts: Vec<Draft>,
    /// The block that comes after `drafts`, which has no end yet.
    pub(super) current: Draft,
    /// The loops and tuples that are not closed, the innermost last.
    pub(super) open: Vec<Open>,
    /// For each call that is not inlined, the instruction that it leads to.
    macro_starts: Vec<Index>,
    /// The instruction that is being translated.
    pub(super) at: Position,
    /// The instructions so far.
    size: usize,
    is_done: bool,
}

impl Translator<'_> {
    fn take_next(&mut self) -> Result<(), Limit> {
        let program = self.program;
        let is_outermost = self.at.call.is_none() && self.open.iter().all(Open::is_root);
        let instruction = program.instructions.get(self.at.instruction as usize);
        let Some(&instruction) = instruction.filter(|_| self.size < MAX_PART || !is_outermost)
        else {
            self.stop();
            return Ok(());
        };
        self.size += 1;
        let meanings = |name| self.callees.meaning(name);
        let may_warn =
            self.warns && warnings::may_warn(program, self.at.instruction as usize, meanings);
        match instruction {
            // If the interpreter enters the loop, it looks for the body's own entry.
            Instruction::LoopStart { end } if may_warn => {
                self.end_block(End::Interpret { next: self.next_id() }, self.after(end));
                self.current.origin.is_entry = self.at.call.is_none();
            }
            Instruction::Write(_) | Instruction::Call { .. } if may_warn => self.interpret(),
            Instruction::Add(count) => self.add(count, 1),
            Instruction::Subtract(count) => self.add(count, -1),
            Instruction::Right(count) => self.shift(count, false),
            Instruction::Left(count) => self.shift(count, true),
            Instruction::Read(Type::Char) => self.fold(Effect::read_byte),
            Instruction::Write(Type::Char) => self.fold(|effect| effect.write(Format::Byte)),
            Instruction::Write(Type::Integer) => self.fold(|effect| effect.write(Format::Integer)),
            Instruction::String { literal } => {
                self.fold(|effect| {
                    effect.set(effect.cell(), program.literals.address(literal).into())
                });
            }
            Instruction::LoopStart { end } => self.open_loop(end),
            Instruction::LoopEnd { start } => self.close_loop(start),
            Instruction::TupleStart { tuple } => self.open_tuple(program.tuples[tuple as usize]),
            Instruction::TupleEnd { tuple } => self.close_tuple(program.tuples[tuple as usize]),
            Instruction::CloseRegion(count) => self.close_region(count),
            Instruction::Define { definition } => {
                let definition = program.definitions[definition as usize];
                let after = self.after(definition.end);
                if !may_warn
                    && self.callees.meaning(definition.name)
                        == Some(Meaning::Macro { start: definition.start })
                {
                    self.step_to(after);
                } else {
                    self.end_block(End::Interpret { next: self.next_id() }, after);
                }
            }
            Instruction::Call { name } => self.call(name)?,
            Instruction::Return => match self.at.call {
                Some(call) => {
                    let site = self.inlined_calls[call as usize];
                    self.step_to(Position { instruction: site.instruction + 1, ..site });
                }
                None => {
                    self.end_block(End::Return, self.next());
                    self.is_done = true;
                }
            },
            Instruction::Write(Type::String) => self.write_string(),
            Instruction::Read(Type::Integer) => {
                self.call_runtime(RuntimeCall::Io(IoCall::ReadInteger))
            }
            Instruction::OpenRegion(count) => self.region_call(RuntimeCall::OpenRegion, count),
            Instruction::Read(Type::String) => self.call_runtime(RuntimeCall::Io(IoCall::ReadWord)),
            Instruction::Halt => self.interpret(),
        }
        Ok(())
    }

    fn add(&mut self, count: Count, sign: i64) {
        let Some(amount) = self.program.counts.get(count) else {
            return self.fold(|effect| {
                let top = effect.peek();
                effect.add(effect.cell(), &top, sign);
            });
        };
        let run = self.run_length();
        self.fold(|effect| effect.add_constant(amount.wrapping_mul(run.into()).wrapping_mul(sign)));
        self.skip(run - 1);
    }

    /// How often the instruction stands in a row. Brainfuck has long runs, which are taken at once.
    fn run_length(&self) -> Index {
        let rest = &self.program.instructions[self.at.instruction as usize..];
        rest.iter().take(MAX_PART).take_while(|&next| *next == rest[0]).count() as Index
    }

    /// Counts `instructions` more as done by the current block.
    fn skip(&mut self, instructions: Index) {
        self.current.effect.steps += i64::from(instructions);
        self.at.instruction += instructions;
        self.size += instructions as usize;
    }

    fn shift(&mut self, count: Count, is_left: bool) {
        let distance = match self.program.counts.get(count) {
            None => {
                return self.end_block(End::Shift { is_left, next: self.next_id() }, self.next());
            }
            Some(distance) if distance > MAX_OFFSET.into() => return self.interpret(),
            Some(distance) => distance as Offset * if is_left { -1 } else { 1 },
        };
        let run = if distance.abs() == 1 { self.run_length() } else { 1 };
        let distance = distance * run as Offset;
        if !self.current.effect.can_move_by(distance) {
            self.cut(self.at);
        }
        self.current.effect.move_by(distance);
        self.step_to(self.next());
        self.skip(run - 1);
    }

    fn call(&mut self, name: Index) -> Result<(), Limit> {
        let start = match self.callees.meaning(name) {
            Some(Meaning::Macro { start }) => start,
            Some(Meaning::Embedded(function)) => {
                let has_stack = self.program.edition.has_stack();
                self.fold(|effect| effect.call_embedded(function, has_stack));
                return Ok(());
            }
            None => {
                self.interpret();
                self.current.origin.is_entry = true;
                return Ok(());
            }
        };
        if self.at.call.is_some()
            || self.size < MAX_PART && self.callees.is_inlined(self.program, name, start)
        {
            let call = Some(self.inlined_calls.len() as u32);
            self.inlined_calls.push(self.at)?;
            self.step_to(Position { instruction: start + 1, call });
        } else {
            let (site, next) = (self.at.instruction, self.next_id());
            self.macro_starts.push(start + 1);
            self.end_block(End::Call { site, body: next, next }, self.next());
            self.current.origin.is_entry = true;
        }
        Ok(())
    }

    /// Leads each call that is not inlined to a block that stands for its macro.
    fn link_calls(&mut self) {
        let mut starts = mem::take(&mut self.macro_starts).into_iter();
        for index in 0..self.drafts.len() {
            if let End::Call { site, next, .. } = self.drafts[index].end
                && let Some(instruction) = starts.next()
            {
                self.drafts[index].end = End::Call { site, body: self.current_id(), next };
                self.drafts.push(Draft::new(Position { instruction, call: None }));
            }
        }
    }

    /// A region without a branch is not opened at all.
    fn close_region(&mut self, count: Count) {
        if let Some(before) = self.drafts.last()
            && let End::Runtime { call: RuntimeCall::OpenRegion(Some(cells_in)), .. } = before.end
            && let Some(cells_out) = self.program.counts.get(count)
            && let Some(mut effect) =
                flatten::region(cells_in.into(), &self.current.effect, cells_out)
        {
            effect.steps += 2;
            return self.replace_body(&effect);
        }
        self.region_call(RuntimeCall::CloseRegion, count);
    }

    fn region_call(&mut self, call: fn(Option<u16>) -> RuntimeCall, count: Count) {
        match self.program.counts.get(count).map(u16::try_from).transpose() {
            Ok(count) => self.call_runtime(call(count)),
            Err(_) => self.interpret(),
        }
    }

    fn write_string(&mut self) {
        let effect = &mut self.current.effect;
        let address = effect.get(effect.cell()).as_constant().filter(|_| !effect.is_full());
        match address.and_then(|address| self.program.literals.at(address)) {
            Some(literal) if literal.len() <= SHORT_LITERAL => {
                let writes = literal.iter().map(|&byte| (Format::Byte, i64::from(byte).into()));
                effect.writes.extend(writes);
                self.step_to(self.next());
            }
            _ => self.call_runtime(RuntimeCall::Io(IoCall::WriteString)),
        }
    }

    fn call_runtime(&mut self, call: RuntimeCall) {
        self.end_block(End::Runtime { call, next: self.next_id() }, self.next());
    }

    fn interpret(&mut self) {
        self.end_block(End::Interpret { next: self.next_id() }, self.next());
    }

    /// Adds the instruction to the current block with `change`.
    fn fold(&mut self, change: impl FnOnce(&mut Effect)) {
        if self.current.effect.is_full() {
            self.cut(self.at);
        }
        change(&mut self.current.effect);
        self.step_to(self.next());
    }

    /// Counts the instruction as a step of the current block, and goes on at `next`.
    pub(super) fn step_to(&mut self, next: Position) {
        self.current.effect.steps += 1;
        self.at = next;
    }

    /// Ends the current block with `end`, which stands for the instruction, and goes on at `next`.
    pub(super) fn end_block(&mut self, end: End, next: Position) {
        (self.current.end, self.current.origin.end) = (end, self.at);
        self.step_to(next);
        self.drafts.push(mem::replace(&mut self.current, Draft::new(next)));
    }

    /// Begins a new block at `start`, into which the current one runs.
    pub(super) fn cut(&mut self, start: Position) {
        self.current.end = End::Jump(self.next_id());
        self.drafts.push(mem::replace(&mut self.current, Draft::new(start)));
    }

    /// Ends the part before the instruction.
    pub(super) fn stop(&mut self) {
        if self.current.origin.start != self.at || self.current.effect.steps > 0 {
            self.cut(self.at);
        }
        self.drafts.push(Draft::new(self.at));
        self.is_done = true;
    }

    /// Goes back to the block before the current one, which ends in an opening bracket. In the place
    /// of all from that bracket to this closing one, it has `effect`.
    pub(super) fn replace_body(&mut self, effect: &Effect) {
        self.current = self.drafts.pop().expect("an opening bracket ends a block");
        self.current.effect.steps -= 1;
        let steps = self.current.effect.steps.saturating_add(effect.steps);
        if !self.current.effect.has_room_for(effect) || !may_take(self.counting, steps) {
            self.cut(self.current.origin.end);
        }
        self.current.effect.append(effect);
        self.at = self.next();
    }

    pub(super) fn id(&self, index: usize) -> BlockId {
        self.first + index as BlockId
    }

    pub(super) fn current_id(&self) -> BlockId {
        self.id(self.drafts.len())
    }

    pub(super) fn next_id(&self) -> BlockId {
        self.current_id() + 1
    }

    pub(super) fn after(&self, instruction: Index) -> Position {
        Position { instruction: instruction + 1, ..self.at }
    }

    pub(super) fn next(&self) -> Position {
        self.after(self.at.instruction)
    }
}
