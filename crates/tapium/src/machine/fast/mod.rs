//! An equivalent fast path: the parts of the program that run often are translated into blocks,
//! which the portable engine or native code runs.
//!
//! Both engines change the interpreter's own state. An engine hands back at an exact instruction before anything
//! that might fail, so only the interpreter raises faults.

mod code;
#[cfg_attr(all(feature = "jit", target_arch = "x86_64"), path = "jit.rs")]
#[cfg_attr(not(all(feature = "jit", target_arch = "x86_64")), path = "portable_only.rs")]
mod engines;
mod optimise;
mod portable;
mod runner;

use esorun_core::io::Io;
use esorun_core::machine::{Budget, Stop};
use esorun_core::meter::work;
use esorun_core::{Jit, Limit, Options, Stepping, Warn};
use tapium_ir::{BlockId, Counting, End, Part};

use super::Interpreter;
use crate::instruction::{Index, Instruction, Meaning};
use crate::parse::Program;
use crate::state::State;
use code::Translated;
use optimise::{Callees, MAX_BODY, Settings, SkippedLoops};
use runner::Runner;

/// The arrivals at a loop's or a macro's body before it is translated.
const BODY_PATIENCE: u8 = 4;
/// The same for the code that follows one. It is longer, so that a loop around both comes first.
const REST_PATIENCE: u8 = 24;
/// A tuple of this many passes is translated before the first.
const LONG_TUPLE: i64 = 1 << 10;
/// How often code is dropped because a name changed, before such names are looked up at each call.
const MAX_REDEFINITIONS: u8 = 4;

pub(super) struct FastPath {
    settings: Settings,
    jit: Jit,
    runner: Option<Box<Runner>>,
    redefinitions: u8,
    /// How often the code was dropped because its blocks reached left of cell 0.
    restarts: u32,
    /// Whether memory was too short for the code, so that the interpreter runs alone.
    has_given_up: bool,
}

/// A clone translates anew, since its names may come to have other meanings.
impl Clone for FastPath {
    fn clone(&self) -> Self {
        Self { runner: None, ..*self }
    }
}

impl FastPath {
    /// The fast path for a run with `options`, unless they ask for each step to be seen.
    pub(super) fn new(options: &Options) -> Option<Self> {
        let counting = match options.stepping {
            _ if !matches!(options.warn, Warn::Off | Warn::Once) => return None,
            Stepping::Counted | Stepping::Free if options.max_steps.is_some() => Counting::Limited,
            Stepping::Counted => Counting::Exact,
            Stepping::Free => Counting::Rough,
            _ => return None,
        };
        let settings = Settings { counting, warns: options.warn != Warn::Off };
        Some(Self {
            settings,
            jit: options.jit,
            runner: None,
            redefinitions: 0,
            restarts: 0,
            has_given_up: false,
        })
    }

    /// Compiles the whole program now if [`Jit::Always`] asks for that, or gives the reason why not.
    pub(super) fn prepare(
        &mut self,
        program: &Program,
        state: &State,
    ) -> Result<Option<String>, Limit> {
        if self.jit != Jit::Always {
            return Ok(None);
        }
        self.entry(program, state, 0)?;
        Ok(match &self.runner {
            Some(runner) => runner.engines.failure(),
            None => Some("the memory limit leaves no room for the code".to_owned()),
        })
    }

    pub(super) fn run(
        &mut self,
        machine: &mut Interpreter,
        program: &Program,
        budget: &mut Budget,
        io: &mut Io,
    ) -> Result<(), Stop> {
        // Whether to look for an entry before the next instruction, and with what patience.
        let mut patience = Some(REST_PATIENCE);
        while budget.left() > 0 && !work::is_due() {
            if let Some(arrivals) = patience
                && let Some(block) = self.entry(program, &machine.state, arrivals)?
            {
                patience = self.run_blocks(block, machine, program, budget, io)?;
            } else {
                patience = self.step(machine, program, budget, io)?;
            }
        }
        Ok(())
    }

    /// Has the interpreter take a step, and gives the patience for the instruction after it.
    #[inline(always)]
    fn step(
        &mut self,
        machine: &mut Interpreter,
        program: &Program,
        budget: &mut Budget,
        io: &mut Io,
    ) -> Result<Option<u8>, Stop> {
        let at = machine.state.next;
        budget.charge_step(machine.step(program, io))?;
        let next = machine.state.next;
        Ok(match program.instructions[at] {
            Instruction::LoopEnd { .. }
            | Instruction::TupleEnd { .. }
            | Instruction::Call { .. }
                if next != at + 1 =>
            {
                Some(BODY_PATIENCE)
            }
            Instruction::LoopStart { end } if next != at + 1 => {
                if let Some(runner) = &mut self.runner {
                    runner.code.skips.note(at, machine.state.regions.tape().pointer);
                }
                (end - at as Index > MAX_BODY).then_some(0)
            }
            Instruction::LoopStart { end } if end - at as Index > MAX_BODY => Some(0),
            Instruction::LoopStart { .. } if self.settings.warns => Some(BODY_PATIENCE),
            Instruction::Return => Some(REST_PATIENCE),
            Instruction::Define { definition } => {
                self.define(program, definition);
                Some(REST_PATIENCE)
            }
            _ => is_long_tuple(program, next).then_some(0),
        })
    }

    /// Drops the code if it relies on a meaning that `definition` has just replaced.
    fn define(&mut self, program: &Program, definition: Index) {
        let definition = program.definitions[definition as usize];
        let assumed = self.runner.as_ref().and_then(|it| it.code.callees.meaning(definition.name));
        if assumed.is_some_and(|meaning| meaning != Meaning::Macro { start: definition.start }) {
            self.runner = None;
            self.redefinitions += 1;
        }
    }

    /// The block that can take over from `state`, which is translated if `patience` has run out.
    fn entry(
        &mut self,
        program: &Program,
        state: &State,
        patience: u8,
    ) -> Result<Option<BlockId>, Limit> {
        if self.has_given_up {
            return Ok(None);
        }
        match self.try_entry(program, state, patience) {
            Err(Limit::Memory | Limit::SystemMemory) => {
                (self.runner, self.has_given_up) = (None, true);
                Ok(None)
            }
            entry => entry,
        }
    }

    fn try_entry(
        &mut self,
        program: &Program,
        state: &State,
        patience: u8,
    ) -> Result<Option<BlockId>, Limit> {
        let next = state.next as Index;
        let runner = match &mut self.runner {
            Some(runner) if runner.left_misses >> self.restarts <= runner.cost() => runner,
            _ => self.start(program, state)?,
        };
        let patience = if is_long_tuple(program, state.next) { 0 } else { patience };
        runner.code.arrive(program, next, patience)
    }

    /// Begins to translate, or begins again with what has been learnt of skipped loops.
    #[cold]
    fn start(&mut self, program: &Program, state: &State) -> Result<&mut Box<Runner>, Limit> {
        self.restarts += u32::from(self.runner.is_some());
        let skips =
            self.runner.take().map_or_else(SkippedLoops::default, |runner| runner.code.skips);
        let are_changing = self.redefinitions >= MAX_REDEFINITIONS;
        let callees = Callees::new(program, &state.meanings, are_changing)?;
        let mut runner =
            Runner::new(Translated::new(program, callees, skips, self.settings)?, self.jit);
        if self.jit == Jit::Always {
            runner.code.translate_all(program, state.next as Index)?;
            runner.engines.compile_all(&runner.code)?;
        }
        Ok(self.runner.insert(Box::new(runner)))
    }

    /// Runs blocks from `block` on, until the interpreter must take over. Gives the patience for
    /// its next instruction, after it has taken a step if the blocks could not.
    fn run_blocks(
        &mut self,
        mut block: BlockId,
        machine: &mut Interpreter,
        program: &Program,
        budget: &mut Budget,
        io: &mut Io,
    ) -> Result<Option<u8>, Stop> {
        while let Some(runner) = &mut self.runner {
            let (point, depth) = runner.run(block, program, &mut machine.state, budget, io)?;
            let end = runner.code.blocks[point.block as usize].end;
            let follows_loop = runner.code.origins[point.block as usize].follows_loop;
            if budget.left() == 0 || work::is_due() {
                break;
            }
            if end == End::Untranslated {
                let patience = if follows_loop { REST_PATIENCE } else { 0 };
                let restarts = self.restarts;
                match (self.entry(program, &machine.state, patience)?, &mut self.runner) {
                    (Some(entry), Some(runner)) if restarts == self.restarts => {
                        runner.code.link(point.block, entry);
                        block = entry;
                        continue;
                    }
                    _ => break,
                }
            }
            let patience = self.step(machine, program, budget, io)?;
            match (point.part, end) {
                (Part::End, End::Interpret { next } | End::Runtime { next, .. })
                    if patience.is_none() =>
                {
                    machine.state.calls.truncate(depth);
                    block = next;
                }
                _ => return Ok(patience),
            }
        }
        Ok(None)
    }
}

fn is_long_tuple(program: &Program, instruction: usize) -> bool {
    matches!(program.instructions.get(instruction), Some(&Instruction::TupleStart { tuple })
        if program.counts.get(program.tuples[tuple as usize].count) >= Some(LONG_TUPLE))
}
