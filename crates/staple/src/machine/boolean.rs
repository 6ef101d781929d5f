//! The boolean operations: `> < >= <= ! == && ||`.
//!
//! An operand that is a stack is run first. The command then waits in a list, and not in a native
//! call, so that its operand runs step by step like any other code, to any depth.

use std::cmp::Ordering;

use esorun_core::machine::Stop;
use esorun_core::meter::work;

use super::Interpreter;
use super::fault::{Cause, Setback};
use super::state::StackName;
use crate::command::{Instruction, Place};
use crate::value::{Stack, Token, Value};

/// A boolean operation on two operands.
#[derive(Clone, Copy)]
pub(super) enum Relation {
    Greater,
    Less,
    AtLeast,
    AtMost,
    Equal,
    And,
    Or,
}

/// A boolean command, one of whose operands is being run.
#[derive(Clone)]
pub(super) struct Waiting {
    pub(super) instruction: Instruction,
    pub(super) awaited: Awaited,
    /// The stack that took the operand's items. It need not be the code stack any more.
    pub(super) stack: StackName,
    /// The depth that it had before.
    pub(super) depth: usize,
}

/// The operand that is being run, with the one that is not.
#[derive(Clone)]
pub(super) enum Awaited {
    /// That of `!`.
    Only,
    A {
        relation: Relation,
        b: Token,
    },
    B {
        relation: Relation,
        a: Token,
    },
}

impl Interpreter {
    /// `!`
    pub(super) fn negate(&mut self, instruction: Instruction) -> Result<(), Setback> {
        let a = self.state.take(instruction.place)?;
        match runnable(&a) {
            Some(stack) => self.wait(instruction, stack, Awaited::Only),
            None => self.conclude(instruction, !a.value.is_true()),
        }
    }

    pub(super) fn relate(
        &mut self,
        relation: Relation,
        instruction: Instruction,
    ) -> Result<(), Setback> {
        let [a, b] = self.state.operands(instruction.place)?;
        if runnable(a).or(runnable(b)).is_none() {
            let truth = relation.of_any(a, b)?;
            return self.state.replace(2, truth.into(), instruction.place);
        }
        let (a, b) = (self.state.take(instruction.place)?, self.state.take(Place::Stack)?);
        match runnable(&a) {
            Some(stack) => self.wait(instruction, stack, Awaited::A { relation, b }),
            None => self.go_on_with_b(instruction, relation, a, &b),
        }
    }

    fn go_on_with_b(
        &mut self,
        instruction: Instruction,
        relation: Relation,
        a: Token,
        b: &Token,
    ) -> Result<(), Setback> {
        match runnable(b) {
            Some(stack) => self.wait(instruction, stack, Awaited::B { relation, a }),
            None => self.conclude(instruction, relation.of_any(&a, b)?),
        }
    }

    fn wait(
        &mut self,
        instruction: Instruction,
        operand: &Stack,
        awaited: Awaited,
    ) -> Result<(), Setback> {
        let (stack, depth) = (self.state.code_name(), self.state.code().len());
        self.waiting.push(Waiting { instruction, awaited, stack, depth })?;
        Ok(operand.unwrap_onto(self.state.code())?)
    }

    fn conclude(&mut self, instruction: Instruction, truth: bool) -> Result<(), Setback> {
        self.state.deliver(Value::from(truth).into(), instruction.place)
    }

    /// Lets every command go on whose operand has been run. This costs no step.
    #[inline(always)]
    pub(super) fn settle(&mut self) -> Result<(), Stop> {
        while let Some(inner) = self.waiting.last()
            && self.state.stack(inner.stack).len() <= inner.depth
            && let Some(Waiting { instruction, awaited, .. }) = self.waiting.pop()
        {
            work::note(size_of::<Waiting>());
            self.go_on(instruction, awaited).map_err(|setback| self.stop(instruction, setback))?;
        }
        Ok(())
    }

    fn go_on(&mut self, instruction: Instruction, awaited: Awaited) -> Result<(), Setback> {
        let operand = self.state.current.pop().ok_or_else(|| Setback::from(Cause::NothingLeft))?;
        match awaited {
            Awaited::Only => self.conclude(instruction, !operand.value.is_true()),
            Awaited::A { relation, b } => self.go_on_with_b(instruction, relation, operand, &b),
            Awaited::B { relation, a } => {
                self.conclude(instruction, relation.of_any(&a, &operand)?)
            }
        }
    }
}

fn runnable(operand: &Token) -> Option<&Stack> {
    match &operand.value {
        Value::Stack(stack) if !stack.is_empty() => Some(stack),
        _ => None,
    }
}

impl Relation {
    #[inline(always)]
    pub(super) fn of_small(self, a: i64, b: i64) -> bool {
        match self {
            Self::Greater => b > a,
            Self::Less => b < a,
            Self::AtLeast => b >= a,
            Self::AtMost => b <= a,
            Self::Equal => a == b,
            Self::And => a != 0 && b != 0,
            Self::Or => a != 0 || b != 0,
        }
    }

    fn of_any(self, a: &Token, b: &Token) -> Result<bool, Setback> {
        Ok(match self {
            Self::Greater => order(a, b)?.is_gt(),
            Self::Less => order(a, b)?.is_lt(),
            Self::AtLeast => order(a, b)?.is_ge(),
            Self::AtMost => order(a, b)?.is_le(),
            Self::Equal => a.value.equals(&b.value)?,
            Self::And => a.value.is_true() && b.value.is_true(),
            Self::Or => a.value.is_true() || b.value.is_true(),
        })
    }
}

/// How b compares to a.
fn order(a: &Token, b: &Token) -> Result<Ordering, Setback> {
    if let (Value::String(a), Value::String(b)) = (&a.value, &b.value) {
        return Ok(b.compare(a));
    }
    let ints = a.value.to_int().zip(b.value.to_int());
    ints.map(|(a, b)| b.cmp(&a))
        .ok_or_else(|| Cause::wrong_types("two numbers or two strings", &[a, b]))
}
