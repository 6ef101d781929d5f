//! What lies on the stacks. Every value is cheap to copy.

use std::mem;

use esorun_core::int::{BigInt, Int};
use esorun_core::source::Span;
use esorun_core::store::Shared;

use super::{Stack, Str};
use crate::instruction::{Access, Instruction};

/// A value that remembers where it was written, wherever the program moves it.
#[derive(Clone)]
pub(crate) struct Token {
    pub(crate) value: Value,
    /// `None` if the program computed it or read it.
    pub(crate) span: Option<Span>,
}

/// An integer, a boolean, a string, a stack or a command.
///
/// The variants are flat, and none holds more than a word, because every step moves values.
#[derive(Clone)]
pub(crate) enum Value {
    Small(i64),
    Boolean(Boolean),
    Command(Instruction),
    /// A command with the `R` tag.
    Tagged(Instruction),
    Big(BigInt),
    String(Str),
    Stack(Stack),
    /// A literal with the `R` tag: the command that loads it into the register.
    Load(Shared<Token>),
}

/// It is laid out as the integer that it counts as, so arithmetic need not tell the two apart.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(i64)]
pub(crate) enum Boolean {
    False = 0,
    True = 1,
}

impl Boolean {
    pub(super) fn name(self) -> &'static str {
        if self == Self::True { "True" } else { "False" }
    }
}

impl Token {
    /// Where it takes its first operand from, if it is a command.
    pub(crate) fn access(&self) -> Access {
        if matches!(self.value, Value::Tagged(_)) { Access::Register } else { Access::Stack }
    }

    /// Drops it. The compiler's own way costs a call, even for a small integer.
    #[inline(always)]
    pub(crate) fn release(self) {
        /// It takes the value in machine registers, where a plain drop needs it in memory.
        #[inline(never)]
        fn drop_value(_: Value) {}

        match self.value {
            Value::Small(_) | Value::Boolean(_) | Value::Command(_) | Value::Tagged(_) => {
                mem::forget(self);
            }
            Value::Stack(stack) if stack.is_shared() => drop(stack),
            other => drop_value(other),
        }
    }
}

impl Value {
    pub(crate) fn is_true(&self) -> bool {
        match self {
            Self::Small(small) => *small != 0,
            Self::Boolean(boolean) => *boolean == Boolean::True,
            Self::String(string) => string.size() > 0,
            Self::Stack(stack) => !stack.is_empty(),
            Self::Big(_) | Self::Command(_) | Self::Tagged(_) | Self::Load(_) => true,
        }
    }

    /// The number that it counts as, if that fits 64 bits.
    pub(crate) fn to_small(&self) -> Option<i64> {
        match self {
            Self::Small(small) => Some(*small),
            Self::Boolean(boolean) => Some(*boolean as i64),
            _ => None,
        }
    }

    /// The number that it counts as.
    pub(crate) fn to_int(&self) -> Option<Int> {
        match self {
            Self::Big(big) => Some(Int::Big(big.clone())),
            _ => self.to_small().map(Int::Small),
        }
    }

    /// Its instruction, with or without the tag.
    pub(crate) fn instruction(&self) -> Option<Instruction> {
        match *self {
            Self::Command(instruction) | Self::Tagged(instruction) => Some(instruction),
            _ => None,
        }
    }

    /// Whether a step that takes it does anything but push it.
    pub(crate) fn is_command(&self) -> bool {
        matches!(self, Self::Command(_) | Self::Tagged(_) | Self::Load(_))
    }

    /// The literal that it loads, or else itself.
    pub(crate) fn literal(&self) -> &Self {
        match self {
            Self::Load(token) => &token.value,
            _ => self,
        }
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self::Boolean(if truth { Boolean::True } else { Boolean::False })
    }
}

impl From<Int> for Value {
    fn from(int: Int) -> Self {
        match int {
            Int::Small(small) => Self::Small(small),
            Int::Big(big) => Self::Big(big),
        }
    }
}

impl From<Value> for Token {
    fn from(value: Value) -> Self {
        Self { value, span: None }
    }
}
