//! What each instruction means, in the order of the specification's tables.
//!
//! [`StackAndRegister::step`] does all that concerns the current stack and the register. A command
//! that needs the other stack or the code stack leaves that part to [`State::finish_step`].

use std::cmp::Ordering;
use std::{iter, mem};

use esorun_core::Limit;
use esorun_core::io::{Input, Io, Output};
use esorun_core::meter::work;

use super::fault::{Fault, StepError};
use crate::instruction::{Access, Instruction};
use crate::parse::{self, ParseError};
use crate::state::{
    AwaitedOperand, Relation, Stack, StackAndRegister, State, Str, Token, Value, WaitingCommand,
};

/// The most columns of a line of input that a message quotes.
const LINE_COLUMNS: usize = 60;

/// What must happen before the next token is taken.
pub(super) enum Pause {
    /// The items of this stack go on the code stack.
    Call(Stack),
    /// The top of the current stack, which is no stack, goes on the code stack.
    CallItem,
    Rot,
    Flip,
    Warp,
    /// The operand of `!` is run.
    RunOperand,
    /// One or both operands of a relation are run.
    RunOperands(Relation),
    /// The batch of steps ends, because much work was done.
    EndBatch,
    Error(StepError),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Power,
}

impl StackAndRegister {
    /// Runs a token that has been taken from the code stack.
    #[inline(always)]
    pub(super) fn step(&mut self, token: &Token, io: &mut Io) -> Result<(), Pause> {
        match &token.value {
            &Value::Command(instruction) => self.execute(instruction, Access::Stack, io),
            &Value::Tagged(instruction) => self.execute(instruction, Access::Register, io),
            Value::Load(literal) => Ok(self.store(Token::clone(literal), Access::Register)?),
            _ => Ok(self.store(token.clone(), Access::Stack)?),
        }
    }

    #[inline(always)]
    fn execute(
        &mut self,
        instruction: Instruction,
        access: Access,
        io: &mut Io,
    ) -> Result<(), Pause> {
        match instruction {
            Instruction::Add => self.calculate(Arithmetic::Add, access)?,
            Instruction::Subtract => self.calculate(Arithmetic::Subtract, access)?,
            Instruction::Multiply => self.calculate(Arithmetic::Multiply, access)?,
            Instruction::Divide => self.calculate(Arithmetic::Divide, access)?,
            Instruction::Modulo => self.calculate(Arithmetic::Modulo, access)?,
            Instruction::Power => self.calculate(Arithmetic::Power, access)?,

            Instruction::Push => {
                let [a] = self.operands(Access::Register)?;
                self.store(a.clone(), Access::Stack)?;
            }
            Instruction::Pop => {
                let a = self.take(Access::Stack)?;
                self.store(a, Access::Register)?;
            }
            Instruction::Swap => self.swap(access)?,
            Instruction::Dup => {
                let [a] = self.operands(Access::Stack)?;
                self.store(a.clone(), Access::Stack)?;
            }
            Instruction::Drop | Instruction::Drain if access == Access::Register => {
                self.register = None;
            }
            Instruction::Drop => self.take(access)?.release(),
            Instruction::Rot => return Err(Pause::Rot),
            Instruction::Flip => return Err(Pause::Flip),
            Instruction::Warp => return Err(Pause::Warp),
            Instruction::Drain => {
                work::note(size_of_val(&*self.current));
                self.current.truncate(0);
            }
            Instruction::PushOnto => {
                let [_, b] = self.operands(access)?;
                if !matches!(b.value, Value::Stack(_)) {
                    return Err(Fault::wrong_types("a stack to push onto", &[b]).into());
                }
                let a = self.take(access)?;
                self.stack_on_top()?.push(a)?;
            }
            Instruction::PopFrom => {
                let Some(item) = self.stack_on_top()?.pop()? else {
                    let [stack] = self.operands(Access::Stack)?;
                    return Err(Fault::NothingToPop { stack: stack.into() }.into());
                };
                self.store(item, access)?;
            }

            Instruction::Greater => self.relate(Relation::Greater, access)?,
            Instruction::Less => self.relate(Relation::Less, access)?,
            Instruction::AtLeast => self.relate(Relation::AtLeast, access)?,
            Instruction::AtMost => self.relate(Relation::AtMost, access)?,
            Instruction::Not => {
                let [a] = self.operands(access)?;
                if runnable(a).is_some() {
                    return Err(Pause::RunOperand);
                }
                self.replace(1, negation(a), access)?;
            }
            Instruction::Equal => self.relate(Relation::Equal, access)?,
            Instruction::And => self.relate(Relation::And, access)?,
            Instruction::Or => self.relate(Relation::Or, access)?,

            Instruction::Eval => return Err(self.evaluate(access)?),
            Instruction::Unwrap => self.unwrap(access)?,
            Instruction::If => {
                if self.condition::<2>(access)? {
                    return Err(self.evaluate(Access::Stack)?);
                }
                self.discard(1, Access::Stack);
            }
            Instruction::Ife => {
                if self.condition::<3>(access)? {
                    self.swap(Access::Stack)?;
                }
                self.discard(1, Access::Stack);
                return Err(self.evaluate(Access::Stack)?);
            }

            Instruction::Get => self.get(&mut io.input)?,
            Instruction::Getc => self.getc(access, &mut io.input)?,
            Instruction::Put => self.put(access, &mut io.output)?,
            Instruction::Putc => {
                let [a] = self.operands(access)?;
                let character = match a.value {
                    Value::Small(code) => u32::try_from(code).ok().and_then(char::from_u32),
                    Value::Big(_) => None,
                    _ => return self.put(access, &mut io.output),
                };
                io.output
                    .char(character.ok_or_else(|| Fault::NoCharacter { code: a.into() })?.into());
                self.discard(1, access);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn calculate(&mut self, operation: Arithmetic, access: Access) -> Result<(), Pause> {
        let [a, b] = self.operands(access)?;
        if let (Some(a), Some(b)) = (a.value.to_small(), b.value.to_small())
            && let Some(result) = operation.of_small(a, b)
        {
            self.replace_small(2, Value::Small(result), access);
            return Ok(());
        }
        self.calculate_any(operation, access)
    }

    #[inline(never)]
    fn calculate_any(&mut self, operation: Arithmetic, access: Access) -> Result<(), Pause> {
        let [a, b] = self.operands(access)?;
        self.replace(2, operation.of_any(a, b)?, access)?;
        after_bulk_work()
    }

    #[inline(always)]
    fn swap(&mut self, access: Access) -> Result<(), StepError> {
        self.operands::<2>(access)?;
        if let (Access::Stack, _, [.., b, a]) | (Access::Register, Some(a), [.., b]) =
            (access, &mut self.register, &mut *self.current)
        {
            mem::swap(a, b);
        }
        Ok(())
    }

    #[inline(always)]
    fn relate(&mut self, relation: Relation, access: Access) -> Result<(), Pause> {
        let [a, b] = self.operands(access)?;
        // The same function serves, and here the compiler reduces it to a comparison of words.
        if a.value.to_small().is_some() && b.value.to_small().is_some() {
            self.replace_small(2, holds(relation, a, b)?.into(), access);
            return Ok(());
        }
        self.relate_any(relation, access)
    }

    #[inline(never)]
    fn relate_any(&mut self, relation: Relation, access: Access) -> Result<(), Pause> {
        let [a, b] = self.operands(access)?;
        if runnable(a).or(runnable(b)).is_some() {
            return Err(Pause::RunOperands(relation));
        }
        self.replace(2, holds(relation, a, b)?.into(), access)?;
        after_bulk_work()
    }

    #[inline(always)]
    fn unwrap(&mut self, access: Access) -> Result<(), Pause> {
        let [a] = self.operands(access)?;
        let Value::Stack(stack) = &a.value else {
            return Err(Fault::wrong_types("a stack", &[a]).into());
        };
        let stack = stack.clone();
        self.discard(1, access);
        stack.unwrap_onto(&mut self.current)?;
        after_bulk_work()
    }

    /// Takes the operand of `eval`, if it is a stack, and else leaves it on the current stack.
    #[inline(always)]
    fn evaluate(&mut self, access: Access) -> Result<Pause, StepError> {
        let Token { value, span } = self.take(access)?;
        match value {
            Value::Stack(routine) => Ok(Pause::Call(routine)),
            value => self.store(Token { value, span }, Access::Stack).map(|()| Pause::CallItem),
        }
    }

    /// Takes the first of `N` operands, and tests it.
    #[inline(always)]
    fn condition<const N: usize>(&mut self, access: Access) -> Result<bool, StepError> {
        let is_true = self.operands::<N>(access)?[0].value.is_true();
        self.discard(1, access);
        Ok(is_true)
    }

    #[inline(never)]
    fn get(&mut self, input: &mut Input) -> Result<(), Pause> {
        let line = input.line()?.or_default().unwrap_or_default();
        match parse::line(line.as_text()) {
            Ok(mut tokens) => self.current.extend(tokens.drain_from(0))?,
            Err(ParseError::Limit(limit)) => return Err(limit.into()),
            Err(ParseError::Syntax(error)) => {
                let line = line.as_text().preview(LINE_COLUMNS);
                return Err(Fault::BadInput { error, line }.into());
            }
        }
        after_bulk_work()
    }

    #[inline(never)]
    fn getc(&mut self, access: Access, input: &mut Input) -> Result<(), Pause> {
        if let Some(line) = input.line()?.or_default() {
            self.store(Value::String(Str::new(line)?).into(), access)?;
        }
        after_bulk_work()
    }

    #[inline(always)]
    fn put(&mut self, access: Access, output: &mut Output) -> Result<(), Pause> {
        let [a] = self.operands(access)?;
        a.value.write(output)?;
        self.discard(1, access);
        after_bulk_work()
    }
}

impl State {
    /// Does the rest of the step that took `token`.
    #[inline(always)]
    pub(super) fn finish_step(&mut self, token: &Token, pause: Pause) -> Result<(), StepError> {
        match pause {
            Pause::Error(error) => return Err(error),
            Pause::EndBatch => {}
            Pause::Call(routine) => self.call(routine, token.span)?,
            Pause::CallItem => {
                let routine = Stack::collect(iter::once(self.data.take(Access::Stack)?))?;
                self.call(routine, token.span)?;
            }
            Pause::Rot => {
                self.data.operands::<1>(token.access())?;
                let [Some(a), Some(b)] = self.tops(token.access())? else {
                    return Err(Fault::OtherEmpty.into());
                };
                mem::swap(a, b);
            }
            Pause::Flip => self.change_current_stack()?,
            Pause::Warp => self.change_code_stack()?,
            Pause::RunOperand => {
                if let Value::Stack(a) = self.data.take(token.access())?.value {
                    self.wait(token, a, AwaitedOperand::Only)?;
                }
            }
            Pause::RunOperands(relation) => {
                let (a, b) = (self.data.take(token.access())?, self.data.take(Access::Stack)?);
                match runnable(&a) {
                    Some(a) => self.wait(token, a.clone(), AwaitedOperand::A { relation, b })?,
                    None => self.relate_to_b(token, relation, a, &b)?,
                }
            }
        }
        Ok(())
    }

    /// Runs an operand of a boolean command, which is resumed afterwards.
    fn wait(
        &mut self,
        command: &Token,
        operand: Stack,
        awaited: AwaitedOperand,
    ) -> Result<(), Limit> {
        let (stack, depth) = (self.code_name(), self.code_depth());
        self.waiting.push(WaitingCommand { command: command.clone(), awaited, stack, depth })?;
        self.call(operand, command.span)
    }

    /// Goes on with a boolean command whose operand has been run.
    pub(super) fn resume(
        &mut self,
        command: &Token,
        awaited: AwaitedOperand,
    ) -> Result<(), StepError> {
        work::note(size_of::<WaitingCommand>());
        let operand = self.data.current.pop().ok_or_else(|| StepError::from(Fault::NothingLeft))?;
        let result = match awaited {
            AwaitedOperand::Only => negation(&operand),
            AwaitedOperand::A { relation, b } => {
                return self.relate_to_b(command, relation, operand, &b);
            }
            AwaitedOperand::B { relation, a } => holds(relation, &a, &operand)?.into(),
        };
        self.data.store(result.into(), command.access())
    }

    /// Goes on with a relation whose operand a is known.
    fn relate_to_b(
        &mut self,
        command: &Token,
        relation: Relation,
        a: Token,
        b: &Token,
    ) -> Result<(), StepError> {
        match runnable(b) {
            Some(b) => Ok(self.wait(command, b.clone(), AwaitedOperand::B { relation, a })?),
            None => self.data.store(Value::from(holds(relation, &a, b)?).into(), command.access()),
        }
    }
}

impl Arithmetic {
    /// A shortcut for [`Arithmetic::of_any`], if the result is small and any divisor is positive.
    #[inline(always)]
    fn of_small(self, a: i64, b: i64) -> Option<i64> {
        match self {
            Self::Add => b.checked_add(a),
            Self::Subtract => b.checked_sub(a),
            Self::Multiply => b.checked_mul(a),
            Self::Divide => (a > 0).then(|| b.div_euclid(a)),
            Self::Modulo => (a > 0).then(|| b.rem_euclid(a)),
            Self::Power => None,
        }
    }

    fn of_any(self, a: &Token, b: &Token) -> Result<Value, StepError> {
        if let (Self::Add, Value::String(a), Value::String(b)) = (self, &a.value, &b.value) {
            return Ok(Value::String(a.join(b)?));
        }
        let (Some(right), Some(left)) = (a.value.to_int(), b.value.to_int()) else {
            let expected =
                if self == Self::Add { "two numbers or two strings" } else { "two numbers" };
            return Err(Fault::wrong_types(expected, &[a, b]));
        };
        let by_zero = || Fault::DivisionByZero { divisor: a.into() };
        let result = match self {
            Self::Add => left.plus(&right)?,
            Self::Subtract => left.minus(&right)?,
            Self::Multiply => left.times(&right)?,
            Self::Divide => left.div_rem_floor(&right)?.ok_or_else(by_zero)?.0,
            Self::Modulo => left.div_rem_floor(&right)?.ok_or_else(by_zero)?.1,
            Self::Power => {
                left.power(&right)?.ok_or_else(|| Fault::NegativeExponent { exponent: a.into() })?
            }
        };
        Ok(result.into())
    }
}

fn negation(a: &Token) -> Value {
    (!a.value.is_true()).into()
}

#[inline(always)]
fn holds(relation: Relation, a: &Token, b: &Token) -> Result<bool, StepError> {
    Ok(match relation {
        Relation::Greater => order(a, b)?.is_gt(),
        Relation::Less => order(a, b)?.is_lt(),
        Relation::AtLeast => order(a, b)?.is_ge(),
        Relation::AtMost => order(a, b)?.is_le(),
        Relation::Equal => a.value.equals(&b.value)?,
        Relation::And => a.value.is_true() && b.value.is_true(),
        Relation::Or => a.value.is_true() || b.value.is_true(),
    })
}

/// How b compares to a.
#[inline(always)]
fn order(a: &Token, b: &Token) -> Result<Ordering, StepError> {
    b.value.order(&a.value).ok_or_else(|| Fault::wrong_types("two numbers or two strings", &[a, b]))
}

/// The stack that a boolean command must run to get this operand.
fn runnable(operand: &Token) -> Option<&Stack> {
    match &operand.value {
        Value::Stack(stack) if !stack.is_empty() => Some(stack),
        _ => None,
    }
}

fn after_bulk_work() -> Result<(), Pause> {
    if work::is_due() { Err(Pause::EndBatch) } else { Ok(()) }
}

impl<E: Into<StepError>> From<E> for Pause {
    #[inline(always)]
    fn from(error: E) -> Self {
        Self::Error(error.into())
    }
}
