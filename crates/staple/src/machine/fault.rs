//! What a running program can do wrong.

use esorun_core::diagnostic::Diagnostic;
use esorun_core::machine::Stop;
use esorun_core::source::Span;
use esorun_core::{Limit, hint};
use thiserror::Error;

use super::picture;
use super::state::StackName;
use crate::command::Instruction;
use crate::parse::SyntaxError;
use crate::value::Token;

/// Why a command was not carried out. It is one word, because every command returns one.
pub(super) struct Setback(Box<Reason>);

enum Reason {
    Fault(Cause),
    Stop(Stop),
}

#[derive(Debug, Error)]
#[error("`{instruction}` {cause}")]
struct Fault {
    instruction: Instruction,
    cause: Cause,
}

/// It displays as the rest of a sentence about the command.
#[derive(Debug, Error)]
pub(super) enum Cause {
    #[error("needs {} on the current stack", hint::count(*needed, "item"))]
    TooFew { needed: usize, held: usize, current: StackName },
    #[error("needs an item on the other stack")]
    OtherEmpty,
    #[error("reads the register, which is empty")]
    EmptyRegister,
    #[error("needs {expected}, but got {}", type_names(operands))]
    WrongTypes { expected: &'static str, operands: Vec<Operand> },
    #[error("divides by zero")]
    DivisionByZero { divisor: Operand },
    #[error("got the negative exponent {}", exponent.preview)]
    NegativeExponent { exponent: Operand },
    #[error("pops from an empty stack")]
    NothingToPop { stack: Operand },
    #[error("ran a stack as its operand, which left no result")]
    NothingLeft,
    #[error("got {}, which is no Unicode scalar value", code.preview)]
    NoCharacter { code: Operand },
    #[error("read a bad line: {error}")]
    BadInput { error: SyntaxError, line: String },
}

/// What a message says of an operand.
#[derive(Debug)]
pub(super) struct Operand {
    type_name: &'static str,
    preview: String,
    span: Option<Span>,
}

impl Setback {
    pub(super) fn into_stop(self, instruction: Instruction) -> Stop {
        match *self.0 {
            Reason::Fault(cause) => Stop::fault(Fault { instruction, cause }),
            Reason::Stop(stop) => stop,
        }
    }
}

impl Cause {
    #[cold]
    pub(super) fn empty_register() -> Setback {
        Self::EmptyRegister.into()
    }

    #[cold]
    pub(super) fn wrong_types(expected: &'static str, operands: &[&Token]) -> Setback {
        let operands = operands.iter().map(|&token| token.into()).collect();
        Self::WrongTypes { expected, operands }.into()
    }

    fn label(&self) -> String {
        match self {
            Self::TooFew { held: 0, current, .. } => format!("stack {} is empty", *current as u8),
            Self::TooFew { held, current, .. } => {
                format!("stack {} holds only {held}", *current as u8)
            }
            Self::OtherEmpty => "the stack that is not current is empty".to_owned(),
            Self::EmptyRegister => "nothing is in the register here".to_owned(),
            Self::WrongTypes { operands, .. } => {
                let previews: Vec<&str> = operands.iter().map(|it| it.preview.as_str()).collect();
                format!("this got {}", hint::list(&previews, "and"))
            }
            Self::DivisionByZero { .. } => "the divisor is 0".to_owned(),
            Self::NegativeExponent { .. } => "the result would be no integer".to_owned(),
            Self::NothingToPop { .. } => "the stack on top is `[]`".to_owned(),
            Self::NothingLeft => "the current stack is empty after that run".to_owned(),
            Self::NoCharacter { .. } => "no character has this code".to_owned(),
            Self::BadInput { line, .. } => format!("this read `{line}`"),
        }
    }

    /// Points at where the operands were written, and adds what may help.
    fn advise(&self, diagnostic: Diagnostic) -> Diagnostic {
        match self {
            Self::TooFew { .. } => {
                diagnostic.help("the last token runs first, so write operands after their command")
            }
            Self::OtherEmpty => diagnostic,
            Self::EmptyRegister => {
                diagnostic.help("fill it first, with `pop;` or a tagged literal such as `R0;`")
            }
            Self::WrongTypes { operands, .. } => (operands.iter())
                .fold(diagnostic, |diagnostic, it| diagnostic.related(it.span, it.type_name)),
            Self::DivisionByZero { divisor } => diagnostic
                .related(divisor.span, "it was written here")
                .note("the divisor is the operand that is taken first"),
            Self::NegativeExponent { exponent } => diagnostic
                .related(exponent.span, "the exponent")
                .note("the exponent is the operand that is taken first"),
            Self::NothingToPop { stack } => diagnostic
                .related(stack.span, "it was made here")
                .help("test it first with `if`, for which an empty stack is false"),
            Self::NothingLeft => diagnostic
                .note("a boolean command runs a stack, and takes the item that is then on top"),
            Self::NoCharacter { code } => diagnostic
                .related(code.span, "the code")
                .note("the codes are 0 to 55295 and 57344 to 1114111")
                .help("`put` writes a number in decimal"),
            Self::BadInput { error, .. } => {
                error.advise(diagnostic).help("`getc` reads any line, as a string")
            }
        }
    }
}

fn type_names(operands: &[Operand]) -> String {
    operands.iter().map(|operand| operand.type_name).collect::<Vec<_>>().join(" and ")
}

impl From<&Token> for Operand {
    #[cold]
    fn from(token: &Token) -> Self {
        Self {
            type_name: token.value.type_name(),
            preview: picture::brief(token),
            span: token.span,
        }
    }
}

impl From<Fault> for Diagnostic {
    fn from(fault: Fault) -> Self {
        let (error, label) = (Self::error(&fault), fault.cause.label());
        fault.cause.advise(match fault.instruction.span {
            Some(span) => error.at(span, label),
            None => error.note(label).note("the command is not in the source: `get` read it"),
        })
    }
}

impl From<Cause> for Setback {
    #[cold]
    fn from(cause: Cause) -> Self {
        Self(Box::new(Reason::Fault(cause)))
    }
}

impl From<Stop> for Setback {
    #[cold]
    fn from(stop: Stop) -> Self {
        Self(Box::new(Reason::Stop(stop)))
    }
}

impl From<Limit> for Setback {
    #[cold]
    fn from(limit: Limit) -> Self {
        Stop::from(limit).into()
    }
}
