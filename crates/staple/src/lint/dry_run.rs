//! Follows a program without computing anything, as far as it is certain what runs next. It assumes
//! that each `get` reads at least one token.

use std::ops::ControlFlow::{self, Break, Continue};

use esorun_core::diagnostic::Diagnostic;
use esorun_core::store::MeteredVec;
use esorun_core::{Limit, hint};

use super::list::{MISSING_OPERAND, UNREACHABLE_CODE};
use super::patterns::{endless_literal, unused_value};
use crate::instruction::{Access, Instruction};
use crate::state::{Token, Value};

/// The most tokens of evaluated stacks that are followed.
const FUEL: usize = 10_000;

/// Where an item comes from: a literal, or a command that gives no stack. `None` if not known.
type Producer<'a> = Option<&'a Token>;

struct DryRun<'a> {
    code: MeteredVec<&'a Token>,
    current: MeteredVec<Producer<'a>>,
    /// Whether there may be more items below those of `current`.
    has_more: bool,
    register: Option<Producer<'a>>,
    is_register_read: bool,
    fuel: usize,
}

pub(super) fn first_mistake(program: &[Token]) -> Result<Option<Diagnostic>, Limit> {
    let mut run = DryRun {
        code: MeteredVec::collect(program.iter())?,
        current: MeteredVec::new(),
        has_more: false,
        register: None,
        is_register_read: false,
        fuel: FUEL,
    };
    while let Some(token) = run.code.pop() {
        match token.value.instruction() {
            Some(instruction) => {
                if let Break(mistake) = run.command(token, instruction)? {
                    return Ok(mistake);
                }
            }
            None if token.value.is_command() => {
                (run.register, run.is_register_read) = (Some(Some(token)), false);
            }
            None => run.current.push(Some(token))?,
        }
    }
    let register = run.register.filter(|_| !run.is_register_read);
    let mut left_over = run.current.iter().rev().chain(&register).flatten();
    // A line may be read only to pass over it.
    let unused = left_over.find(|origin| origin.value.instruction() != Some(Instruction::Getc));
    Ok(unused.copied().map(unused_value))
}

impl<'a> DryRun<'a> {
    /// Breaks at a mistake, or where it is no longer certain what runs next.
    fn command(
        &mut self,
        token: &'a Token,
        instruction: Instruction,
    ) -> Result<ControlFlow<Option<Diagnostic>>, Limit> {
        let effect = StackEffect::of(instruction, token.access());
        if let Some(warning) = self.missing_operand(token, &effect) {
            return Ok(Break(Some(warning)));
        }
        let mut operands = Vec::from_iter(self.register.filter(|_| effect.reads_register));
        operands.extend((0..effect.pops).map(|_| self.current.pop().flatten()));
        self.is_register_read |= effect.reads_register;

        match instruction {
            Instruction::Flip => {
                return Ok(Break(literal(self.code.last().copied()).map(endless_literal)));
            }
            Instruction::Warp => return Ok(Break(self.after_warp(token))),
            Instruction::Rot | Instruction::If => return Ok(Break(None)),
            Instruction::Ife if !are_plain(&operands[1..]) => return Ok(Break(None)),
            Instruction::Ife => self.current.push(None)?,
            _ if instruction.is_boolean() && !are_plain(&operands) => return Ok(Break(None)),
            Instruction::Eval => match operands[0].map(|origin| origin.value.literal()) {
                Some(Value::Stack(routine)) if routine.len() < self.fuel => {
                    self.fuel -= routine.len();
                    let floor = self.code.len();
                    self.code.extend(routine.top_down())?;
                    self.code[floor..].reverse();
                }
                _ => return Ok(Break(None)),
            },
            Instruction::Get => {
                // A number under the line is what the program takes if the line is empty.
                if let Some(top) = self.current.last_mut() {
                    *top = top.filter(|origin| origin.value.to_small().is_none());
                }
                self.current.push(None)?;
                self.has_more = true;
            }
            Instruction::Unwrap | Instruction::Drain if !effect.empties_register => {
                self.current.truncate(0);
                self.has_more = instruction == Instruction::Unwrap;
            }
            _ => {}
        }

        let gives_no_stack = instruction.is_arithmetic()
            || instruction.is_boolean()
            || instruction == Instruction::Getc;
        self.current.extend((0..effect.pushes).map(|_| gives_no_stack.then_some(token)))?;
        if effect.fills_register || effect.empties_register {
            self.register = effect.fills_register.then_some(None);
        }
        Ok(Continue(()))
    }

    fn missing_operand(&self, command: &Token, effect: &StackEffect) -> Option<Diagnostic> {
        let held = self.current.len();
        let (fault, help) = if effect.reads_register && self.register.is_none() {
            let help = "fill it first, with `pop;` or a tagged literal such as `R0;` to the right";
            ("reads the register, which is empty".to_owned(), help)
        } else if held < effect.pops && !self.has_more {
            let needed = hint::count(effect.pops, "item");
            let help = "the last token runs first, so write operands after their command";
            (format!("needs {needed}, and the current stack has {held}"), help)
        } else {
            return None;
        };
        let message = format!("`{}` {fault}", command.value.brief());
        Some(
            Diagnostic::lint(&MISSING_OPERAND, message)
                .at(command.span, "the program faults here")
                .help(help),
        )
    }

    fn after_warp(&self, warp: &Token) -> Option<Diagnostic> {
        if let Some(&top) = self.current.last() {
            return literal(top).map(endless_literal);
        }
        let next = self.code.last().filter(|_| !self.has_more)?;
        let message = format!("`{}` is never reached", next.value.brief());
        let warning = Diagnostic::lint(&UNREACHABLE_CODE, message)
            .at(next.span, "this is no longer on the code stack")
            .related(warp.span, "this makes an empty stack the code, which ends the program");
        Some(warning.help("`flip` changes the current stack, and `warp` the code stack"))
    }
}

fn literal(origin: Producer<'_>) -> Producer<'_> {
    origin.filter(|token| !token.value.is_command())
}

/// Whether the items are sure to be numbers, booleans or strings.
fn are_plain(items: &[Producer<'_>]) -> bool {
    items
        .iter()
        .all(|item| item.is_some_and(|origin| !matches!(origin.value.literal(), Value::Stack(_))))
}

/// What a command needs and leaves, apart from the items that it evaluates, unwraps or gets.
struct StackEffect {
    pops: usize,
    pushes: usize,
    reads_register: bool,
    fills_register: bool,
    empties_register: bool,
}

impl StackEffect {
    fn of(instruction: Instruction, access: Access) -> Self {
        use Instruction::{
            Drain, Drop, Dup, Eval, Flip, Get, Getc, If, Ife, Not, Pop, PopFrom, Push, PushOnto,
            Put, Putc, Rot, Swap, Unwrap, Warp,
        };
        let (pops, pushes): (usize, usize) = match instruction {
            Flip | Warp | Drain | Get => (0, 0),
            Push | Getc => (0, 1),
            Pop | Drop | Eval | Unwrap | Put | Putc => (1, 0),
            Rot | Not => (1, 1),
            Dup | PopFrom => (1, 2),
            If => (2, 0),
            Swap => (2, 2),
            Ife => (3, 0),
            _ => (2, 1),
        };
        let (pops, pushes, reads_register, fills_register) = match (access, instruction) {
            (Access::Stack, _) => (pops, pushes, instruction == Push, instruction == Pop),
            (Access::Register, Drop | Drain) => (0, 0, false, false),
            (Access::Register, Getc | PopFrom) => (pops, pushes - 1, false, true),
            (Access::Register, PushOnto) => (1, 1, true, false),
            (Access::Register, _) => (pops - 1, pushes.saturating_sub(1), true, pushes > 0),
        };
        let empties_register = access == Access::Register && matches!(instruction, Drop | Drain);
        Self { pops, pushes, reads_register, fills_register, empties_register }
    }
}
