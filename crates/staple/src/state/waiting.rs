//! Boolean commands whose operands are being run.
//!
//! Such a command waits in a list, and not in a native call, so that its operand runs step by step
//! like any other code, to any depth.

use super::{StackName, State, Token};

/// A boolean command, one of whose operands is being run.
#[derive(Clone)]
pub(crate) struct WaitingCommand {
    pub(crate) command: Token,
    pub(crate) awaited: AwaitedOperand,
    /// The stack that took the operand's items. It need not be the code stack any more.
    pub(crate) stack: StackName,
    /// The depth that it had before.
    pub(crate) depth: usize,
}

/// The operand that is being run, with the one that is not.
#[derive(Clone)]
pub(crate) enum AwaitedOperand {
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

/// A boolean operation on two operands.
#[derive(Clone, Copy)]
// As wide as a pointer, like the other payloads of a step's result.
#[repr(usize)]
pub(crate) enum Relation {
    Greater,
    Less,
    AtLeast,
    AtMost,
    Equal,
    And,
    Or,
}

impl State {
    /// Takes the innermost waiting command, if its operand has been run.
    pub(crate) fn pop_ready(&mut self) -> Option<WaitingCommand> {
        self.waiting.last().filter(|inner| self.depth(inner.stack) <= inner.depth)?;
        self.waiting.pop()
    }

    /// The depth down to which the code stack can be run without a look at it or at the waiting
    /// commands. There is none if one of the two is on the current stack, which any step can
    /// change.
    pub(crate) fn safe_floor(&self) -> Option<usize> {
        match self.waiting.last() {
            _ if self.is_code_current => None,
            None => Some(0),
            Some(inner) => (inner.stack != self.current_name).then_some(inner.depth),
        }
    }
}
