//! Folds runs of instructions into effects. When a bracket closes around a single effect, the
//! loop or tuple is solved if it can be, and becomes part of the run around it.

use std::mem;
use std::ops::Range;

use esorun_core::Limit;
use esorun_core::meter::work;
use esorun_core::store::MeteredVec;

use super::effect::{Effect, Update};
use super::loops::{self, Solution};
use super::{Allowance, Counting, tuples};
use crate::instruction::{Index, Instruction};
use crate::parse::{Program, Tuple};

/// The work of folding one instruction.
const INSTRUCTION_WORK: usize = 16;

#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub(super) program: &'a Program,
    pub(super) counting: Counting,
    /// For each name, the effect that replaces a call.
    pub(super) macros: &'a [Option<Effect>],
    pub(super) allowance: Allowance,
}

#[derive(Default)]
pub(super) struct Folded {
    /// The instructions, in order and without gaps.
    pub(super) items: MeteredVec<Item>,
    /// Each solved loop and tuple by itself, for when the interpreter runs the code around it.
    pub(super) absorbed: MeteredVec<Stretch>,
}

pub(super) enum Item {
    Stretch(Stretch),
    Loop(Loop),
    /// One bracket of a loop that is no [`Item::Loop`].
    Branch {
        at: Index,
        if_zero: Index,
        if_not_zero: Index,
    },
    /// An instruction that only the interpreter runs.
    Interpreter {
        at: Index,
    },
}

/// The instructions from `start` to just before `end`, as one effect.
#[derive(Default)]
pub(super) struct Stretch {
    pub(super) start: Index,
    pub(super) end: Index,
    pub(super) effect: Effect,
}

/// A loop that repeats one effect while the cell is not 0.
pub(super) struct Loop {
    pub(super) start: Index,
    /// The index of its closing bracket.
    pub(super) close: Index,
    pub(super) body: Effect,
    /// If there is this, `body` does all passes at once: see [`Solution::Whole`].
    pub(super) passes_per_unit: Option<i64>,
}

pub(super) fn fold(context: Context<'_>, range: Range<usize>) -> Result<Folded, Limit> {
    let mut folder = Folder { context, folded: Folded::default(), run: Stretch::default() };
    folder.begin_run(range.start as Index);
    for at in range {
        work::check(INSTRUCTION_WORK)?;
        folder.take(at as Index, context.program.instructions[at])?;
    }
    folder.end_run()?;
    Ok(folder.folded)
}

struct Folder<'a> {
    context: Context<'a>,
    folded: Folded,
    /// The instructions since the last item.
    run: Stretch,
}

impl Folder<'_> {
    fn take(&mut self, at: Index, instruction: Instruction) -> Result<(), Limit> {
        let Context { program, macros, .. } = self.context;
        let written = |count| program.counts.get(count);
        match instruction {
            Instruction::Add(count) if let Some(amount) = written(count) => self.add(at, amount),
            Instruction::Subtract(count) if let Some(amount) = written(count) => {
                self.add(at, -amount)
            }
            Instruction::Right(count) if let Some(distance) = written(count) => {
                self.shift(at, distance)
            }
            Instruction::Left(count) if let Some(distance) = written(count) => {
                self.shift(at, -distance)
            }
            Instruction::Call { name } if let Some(effect) = &macros[name as usize] => {
                self.extend_run(at, effect)
            }
            Instruction::LoopStart { end } => self.branch(at, at..end),
            Instruction::LoopEnd { start } => self.close_loop(start, at),
            Instruction::TupleEnd { tuple } => self.close_tuple(program.tuples[tuple as usize]),
            _ => self.push(at, Item::Interpreter { at }),
        }
    }

    fn add(&mut self, at: Index, amount: i64) -> Result<(), Limit> {
        if self.run.effect.is_full() {
            self.end_run()?;
        }
        self.extend_run(at, &Effect::idle(1))?;
        self.run.effect.push(Update::add(self.run.effect.shift, amount))
    }

    fn shift(&mut self, at: Index, distance: i64) -> Result<(), Limit> {
        match Effect::moving(distance) {
            Some(effect) => self.extend_run(at, &effect),
            None => self.push(at, Item::Interpreter { at }),
        }
    }

    fn branch(&mut self, at: Index, brackets: Range<Index>) -> Result<(), Limit> {
        let (body, after) = (brackets.start + 1, brackets.end + 1);
        let target = |cell| if self.context.program.edition.loops_on(cell) { body } else { after };
        self.push(at, Item::Branch { at, if_zero: target(0), if_not_zero: target(1) })
    }

    fn close_loop(&mut self, start: Index, close: Index) -> Result<(), Limit> {
        if self.run.start != start + 1 || self.context.program.edition.loops_on(0) {
            return self.branch(close, start..close);
        }
        let body = self.take_body();
        let (body, passes_per_unit) = match (loops::solve(&body)?, self.context.counting) {
            (Some(Solution::Whole { effect, .. }), Counting::Rough) => {
                // Being on either bracket of a loop comes to the same.
                return self.absorb(Stretch { start: close, end: close + 1, effect });
            }
            (Some(Solution::Whole { effect, passes_per_unit }), Counting::Exact) => {
                (effect, Some(passes_per_unit))
            }
            (Some(Solution::OnceEntered(effect)), Counting::Rough) => (effect, None),
            _ => (body, None),
        };
        self.push(close, Item::Loop(Loop { start, close, body, passes_per_unit }))
    }

    fn close_tuple(&mut self, Tuple { start, end, count }: Tuple) -> Result<(), Limit> {
        if self.run.start == start + 1
            && let Some(count) = self.context.program.counts.get(count)
            && let Some(effect) = tuples::multiply(&self.run.effect, count, self.context.counting)?
        {
            self.take_body();
            return self.absorb(Stretch { start, end: end + 1, effect });
        }
        self.push(end, Item::Interpreter { at: end })
    }

    /// Takes the run, drops the opening bracket before it, and resumes the run before that.
    fn take_body(&mut self) -> Effect {
        let body = mem::take(&mut self.run);
        let items = &mut self.folded.items;
        items.pop();
        if matches!(items.last(), Some(Item::Stretch(_)))
            && let Some(Item::Stretch(before)) = items.pop()
        {
            self.run = before;
        } else {
            self.begin_run(body.start - 1);
        }
        body.effect
    }

    fn absorb(&mut self, solved: Stretch) -> Result<(), Limit> {
        self.extend_run(solved.end - 1, &solved.effect)?;
        self.context.allowance.check()?;
        self.folded.absorbed.push(solved)
    }

    /// Adds to the run the `effect` of the instructions from its end up to and including `last`.
    fn extend_run(&mut self, last: Index, effect: &Effect) -> Result<(), Limit> {
        if !self.run.effect.has_room_for(effect) {
            self.end_run()?;
        }
        self.run.end = last + 1;
        self.run.effect.append(effect)
    }

    /// Ends the run with `item`, whose last instruction is `last`.
    fn push(&mut self, last: Index, item: Item) -> Result<(), Limit> {
        self.end_run()?;
        self.begin_run(last + 1);
        self.folded.items.push(item)
    }

    fn begin_run(&mut self, start: Index) {
        self.run = Stretch { start, end: start, effect: Effect::default() };
    }

    fn end_run(&mut self) -> Result<(), Limit> {
        self.context.allowance.check()?;
        let run = mem::take(&mut self.run);
        self.begin_run(run.end);
        if run.start == run.end { Ok(()) } else { self.folded.items.push(Item::Stretch(run)) }
    }
}
