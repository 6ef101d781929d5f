//! Warnings about steps. They look at the state around a step, and take no part in it.

use esorun_core::diagnostic::Diagnostic;
use esorun_core::io::Warnings;
use esorun_core::lint::Lint;
use esorun_core::source::Span;
use esorun_core::text::TextRef;

use super::patterns::{NEVER_ENDS, ROUTINE_AS_CONDITION, endless_literal, routine_as_condition};
use crate::instruction::{Access, Instruction};
use crate::state::{State, Token, Value};

pub(super) const NO_EFFECT: Lint = Lint::new(
    "no-effect",
    "A command did nothing.",
    "`eval` of a number or a string only pushes it back: often a `pop` has overwritten the \
     routine in the register. `get` pushes nothing for an empty line, so the next command takes \
     an older item. `Rdrop` and `Rdrain` empty the register, and leave the stack alone.",
)
.example("Reval; pop; 1; R[put; \"hello;];\n", "Reval; drop; 1; R[put; \"hello;];\n")
.at_run_time();

pub(super) const STRING_AS_NUMBER: Lint = Lint::new(
    "string-as-number",
    "A string was used as the number that it spells.",
    "A string is never converted. `\"5;` does not equal `5;`, `\"0;` is true, and `\"10;` is less \
     than `\"9;`. Read numbers with `get`, and not with `getc`.",
)
.example("put; ife; getc; \"yes; \"no;\n", "put; ife; get; \"yes; \"no;\n")
.input("0\n")
.at_run_time();

pub(super) const LIST_AS_CODE: Lint = Lint::new(
    "list-as-code",
    "A boolean command ran a stack of data.",
    "A boolean command runs an operand that is a stack. So the items of a list are pushed, only \
     the bottom one is tested, and the rest stay behind. To compare a list, put it inside \
     another stack. To see whether it is empty, make it the condition of `if`.",
)
.example("put; ==; [1; 2;]; [1; 3;];\n", "put; ==; [[1; 2;];]; [[1; 3;];];\n")
.at_run_time();

pub(super) const NUMBER_AS_CHARACTER: Lint = Lint::new(
    "number-as-character",
    "`putc` wrote a control character that a terminal does not show.",
    "`putc` writes the character that has a number as its code. `put` writes the number.",
)
.example("putc; +; 2; 3;\n", "put; +; 2; 3;\n")
.at_run_time();

/// A `get` that is about to run.
pub(crate) struct Get {
    span: Option<Span>,
    /// The depth that the current stack will have if it pushes nothing.
    depth: usize,
}

impl Get {
    /// Looks at the state after it has run.
    pub(crate) fn check(&self, state: &State, warnings: &mut Warnings) {
        if state.data.current.len() == self.depth {
            warnings.add(&NO_EFFECT, self.span, || {
                Diagnostic::lint(&NO_EFFECT, "`get` did nothing: it found no token")
            });
        }
    }
}

/// Warns about the next step. What `get` will do is not known yet, so that is given back.
pub(crate) fn before_step(state: &State, warnings: &mut Warnings) -> Option<Get> {
    let token = state.next_token()?;
    let has_both_roles = state.code_name() == state.current_name();
    let Some(instruction) = token.value.instruction() else {
        if has_both_roles && !token.value.is_command() {
            warnings.add(&NEVER_ENDS, token.span, || endless_literal(token));
        }
        return None;
    };
    let items = &state.data.current[..state.data.current.len() - usize::from(has_both_roles)];
    if instruction == Instruction::Get {
        return Some(Get { span: token.span, depth: items.len() });
    }
    let mut step = Step { token, warnings };
    let mut items = items.iter().rev();
    let a = match token.access() {
        Access::Stack => items.next(),
        Access::Register => state.data.register.as_ref(),
    };
    match (a, instruction) {
        (Some(a), _) => step.check(instruction, a, [items.next(), items.next()]),
        (None, Instruction::Drop | Instruction::Drain) if token.access() == Access::Register => {
            step.warn(&NO_EFFECT, || "did nothing: the register is empty".to_owned());
        }
        (None, _) => {}
    }
    None
}

struct Step<'a> {
    token: &'a Token,
    warnings: &'a mut Warnings,
}

impl Step<'_> {
    /// Warns with a sentence about the command, which `rest` ends.
    fn warn(&mut self, lint: &Lint, rest: impl FnOnce() -> String) {
        let describe =
            || Diagnostic::lint(lint, format!("`{}` {}", self.token.value.brief(), rest()));
        self.warnings.add(lint, self.token.span, describe);
    }

    fn check(&mut self, instruction: Instruction, a: &Token, [b, c]: [Option<&Token>; 2]) {
        match (instruction, &a.value) {
            (Instruction::Eval, value)
                if !value.is_command() && !matches!(value, Value::Stack(_)) =>
            {
                self.warn(&NO_EFFECT, || {
                    format!("ran nothing: its operand is {}, not a stack", value.type_name())
                });
            }
            (Instruction::If | Instruction::Ife, value) => {
                let mut branches =
                    [b, c.filter(|_| instruction == Instruction::Ife)].into_iter().flatten();
                if holds_command(value) && branches.any(|branch| branch.value.to_int().is_some()) {
                    self.warnings.add(&ROUTINE_AS_CONDITION, self.token.span, || {
                        routine_as_condition(self.token, a)
                    });
                }
                self.check_truth(value);
            }
            (Instruction::Putc, &Value::Small(code @ (0..=6 | 14..=26 | 28..=31))) => {
                self.warn(&NUMBER_AS_CHARACTER, || {
                    format!("wrote the control character {code}; `put` writes a number")
                });
            }
            (Instruction::Not, value) => {
                self.check_list(value, None);
                self.check_truth(value);
            }
            (_, a) if instruction.is_boolean() => {
                if let Some(b) = b {
                    self.check_relation(instruction, a, &b.value);
                }
            }
            _ => {}
        }
    }

    fn check_relation(&mut self, instruction: Instruction, a: &Value, b: &Value) {
        self.check_list(a, Some(b));
        self.check_list(b, Some(a));
        let is_misread = match (instruction, spelt_number(a), spelt_number(b)) {
            (Instruction::And | Instruction::Or, ..) => {
                return [a, b].into_iter().for_each(|it| self.check_truth(it));
            }
            (Instruction::Equal, left, right) => {
                left.is_some() && b.to_int().is_some() || right.is_some() && a.to_int().is_some()
            }
            (_, Some(left), Some(right)) => a.order(b) != Some(left.cmp(&right)),
            _ => false,
        };
        if is_misread {
            self.warn(&STRING_AS_NUMBER, || {
                format!("compared {} with {}, and a string is no number", b.brief(), a.brief())
            });
        }
    }

    fn check_truth(&mut self, value: &Value) {
        if spelt_number(value) == Some(0) {
            self.warn(&STRING_AS_NUMBER, || format!("took the string {} as true", value.brief()));
        }
    }

    /// A stack of one item is how an operand is kept from being run, unless `other` is a list too.
    fn check_list(&mut self, operand: &Value, other: Option<&Value>) {
        let fewest =
            if matches!(other, Some(Value::Stack(other)) if other.is_empty()) { 1 } else { 2 };
        if matches!(operand, Value::Stack(stack) if stack.len() >= fewest)
            && !holds_command(operand)
        {
            self.warn(&LIST_AS_CODE, || format!("ran the list {} as code", operand.brief()));
        }
    }
}

/// Whether it is a stack with a command near its top.
fn holds_command(value: &Value) -> bool {
    matches!(value, Value::Stack(stack) if stack.top_down().take(256).any(|item| item.value.is_command()))
}

/// The number that a string spells, if that fits 64 bits.
fn spelt_number(value: &Value) -> Option<i64> {
    let Value::String(string) = value else { return None };
    let bytes = |text: TextRef<'_>| str::from_utf8(text.as_bytes()).ok()?.parse().ok();
    (string.size() <= 20).then(|| string.read(bytes))?
}
