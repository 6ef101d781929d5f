//! What a running program can do wrong.

use esorun_core::diagnostic::Diagnostic;
use esorun_core::machine::Stop;
use esorun_core::source::Span;
use esorun_core::{Limit, hint};
use thiserror::Error;

use crate::parse::SyntaxError;
use crate::state::{StackName, Token};

/// Why a step failed. It is boxed, so that the result of every step fits a machine register.
pub(super) struct StepError(Box<StepErrorKind>);

enum StepErrorKind {
    Fault(Fault),
    Stop(Stop),
}

/// It displays as the rest of a sentence about the command.
#[derive(Debug, Error)]
pub(super) enum Fault {
    #[error("needs {} on the current stack", hint::count(*needed, "item"))]
    TooFew { needed: usize, held: usize },
    #[error("needs an item on the other stack")]
    OtherEmpty,
    #[error("reads the register, which is empty")]
    EmptyRegister,
    #[error("needs {expected}, but got {}", type_names(operands))]
    WrongTypes { expected: &'static str, operands: Vec<OperandInfo> },
    #[error("divides by zero")]
    DivisionByZero { divisor: OperandInfo },
    #[error("got the negative exponent {}", exponent.preview)]
    NegativeExponent { exponent: OperandInfo },
    #[error("pops from an empty stack")]
    NothingToPop { stack: OperandInfo },
    #[error("ran a stack as its operand, which left no result")]
    NothingLeft,
    #[error("got {}, which is no Unicode scalar value", code.preview)]
    NoCharacter { code: OperandInfo },
    #[error("read a bad line: {error}")]
    BadInput { error: SyntaxError, line: String },
}

/// What a message says of an operand.
#[derive(Debug)]
pub(super) struct OperandInfo {
    type_name: &'static str,
    preview: String,
    span: Option<Span>,
}

impl StepError {
    pub(super) fn into_stop(self, token: &Token, current: StackName) -> Stop {
        match *self.0 {
            StepErrorKind::Fault(fault) => Stop::fault(fault.diagnostic(token, current)),
            StepErrorKind::Stop(stop) => stop,
        }
    }
}

impl Fault {
    #[cold]
    pub(super) fn too_few(needed: usize, held: usize) -> StepError {
        Self::TooFew { needed, held }.into()
    }

    #[cold]
    pub(super) fn empty_register() -> StepError {
        Self::EmptyRegister.into()
    }

    #[cold]
    pub(super) fn wrong_types(expected: &'static str, operands: &[&Token]) -> StepError {
        let operands = operands.iter().map(|&token| token.into()).collect();
        Self::WrongTypes { expected, operands }.into()
    }

    fn diagnostic(&self, command: &Token, current: StackName) -> Diagnostic {
        let error = Diagnostic::error(format!("`{}` {self}", command.value.brief()));
        self.advise(match command.span {
            Some(span) => error.at(span, self.label(current)),
            None => error
                .note(self.label(current))
                .note("the command is not in the source: `get` read it"),
        })
    }

    fn label(&self, current: StackName) -> String {
        match self {
            Self::TooFew { held: 0, .. } => format!("stack {} is empty", current as u8),
            Self::TooFew { held, .. } => {
                format!("stack {} holds only {held}", current as u8)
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

fn type_names(operands: &[OperandInfo]) -> String {
    operands.iter().map(|operand| operand.type_name).collect::<Vec<_>>().join(" and ")
}

impl From<&Token> for OperandInfo {
    #[cold]
    fn from(token: &Token) -> Self {
        Self { type_name: token.value.type_name(), preview: token.value.brief(), span: token.span }
    }
}

impl From<Fault> for StepError {
    #[cold]
    fn from(fault: Fault) -> Self {
        Self(Box::new(StepErrorKind::Fault(fault)))
    }
}

impl From<Stop> for StepError {
    #[cold]
    fn from(stop: Stop) -> Self {
        Self(Box::new(StepErrorKind::Stop(stop)))
    }
}

impl From<Limit> for StepError {
    #[cold]
    fn from(limit: Limit) -> Self {
        Stop::from(limit).into()
    }
}
