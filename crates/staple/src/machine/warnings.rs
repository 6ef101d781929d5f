//! Warnings about steps. They look at the state around a step, and take no part in it.

use esorun_core::diagnostic::Diagnostic;
use esorun_core::escape;
use esorun_core::io::Warnings;
use esorun_core::lint::Lint;
use esorun_core::source::Span;
use esorun_core::text::TextRef;

use crate::instruction::{Access, Instruction};
use crate::lint::list::{
    BRANCH_AS_CONDITION, LIST_AS_CODE, NEVER_ENDS, NO_EFFECT, NUMBER_AS_CHARACTER, STRING_AS_NUMBER,
};
use crate::lint::{branch_as_condition, endless_literal};
use crate::state::{State, Token, Value};

/// A read that is about to run.
pub(super) enum PendingRead {
    /// `depth` is that which the current stack will have if it pushes nothing.
    Get {
        span: Option<Span>,
        depth: usize,
    },
    Getc {
        span: Option<Span>,
    },
}

impl PendingRead {
    /// Looks at the state after it has run.
    pub(super) fn check(self, state: &State, warnings: &mut Warnings) {
        let is_number_from_input =
            |token: &Token| token.span.is_none() && spelt_number(&token.value).is_some();
        let is_add = |token: &Token| matches!(token.value, Value::Command(Instruction::Add));
        match (self, &*state.data.current) {
            (Self::Get { span, depth }, items) if items.len() == depth => {
                warnings.add(&NO_EFFECT, span, || {
                    Diagnostic::lint(&NO_EFFECT, "`get` did nothing: it found no token")
                });
            }
            (Self::Getc { span }, [.., b, a])
                if is_number_from_input(a)
                    && is_number_from_input(b)
                    && state.next_token().is_some_and(is_add) =>
            {
                warnings.add(&STRING_AS_NUMBER, span, || {
                    let (a, b) = (a.value.brief(), b.value.brief());
                    let message = format!(
                        "`getc` read the string {a}, which `+` joins to {b} and does not add"
                    );
                    Diagnostic::lint(&STRING_AS_NUMBER, message)
                });
            }
            _ => {}
        }
    }
}

/// Warns about the next step. What a read will do is not known yet, so that is given back.
pub(super) fn before_step(state: &State, warnings: &mut Warnings) -> Option<PendingRead> {
    let token = state.next_token()?;
    let has_both_roles = state.code_name() == state.current_name();
    let Some(instruction) = token.value.instruction() else {
        if has_both_roles && !token.value.is_command() {
            warnings.add(&NEVER_ENDS, token.span, || endless_literal(token));
        }
        return None;
    };
    let items = &state.data.current[..state.data.current.len() - usize::from(has_both_roles)];
    match token.value {
        Value::Command(Instruction::Get) => {
            return Some(PendingRead::Get { span: token.span, depth: items.len() });
        }
        Value::Command(Instruction::Getc) => return Some(PendingRead::Getc { span: token.span }),
        _ => {}
    }
    let mut step = StepChecker { token, warnings };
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

struct StepChecker<'a> {
    token: &'a Token,
    warnings: &'a mut Warnings,
}

impl StepChecker<'_> {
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
                    self.warnings.add(&BRANCH_AS_CONDITION, self.token.span, || {
                        branch_as_condition(self.token, a)
                    });
                }
                self.check_truth(value);
            }
            (Instruction::Putc, &Value::Small(code)) if escape::is_unused_control(code) => {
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
        let spells_false = matches!(value, Value::String(string)
            if string.read(|text| matches!(text.as_bytes(), b"False" | b"false")));
        if spells_false || spelt_number(value) == Some(0) {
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
