//! The two stacks and the register, and the values that they hold.

mod calls;
mod compare;
mod preview;
mod stack;
mod string;
mod value;
mod waiting;
mod write;

use std::mem;

use esorun_core::Limit;
use esorun_core::store::MeteredVec;

use crate::instruction::Access;
pub(crate) use calls::Call;
pub(crate) use stack::Stack;
pub(crate) use string::Str;
pub(crate) use value::{Token, Value};
pub(crate) use waiting::{AwaitedOperand, Relation, WaitingCommand};

/// One of the two stacks, whichever role it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StackName {
    One = 1,
    Two = 2,
}

impl StackName {
    fn other(self) -> Self {
        if self == Self::One { Self::Two } else { Self::One }
    }
}

/// The current stack and the register, which are all that most commands touch.
#[derive(Clone, Default)]
pub(crate) struct StackAndRegister {
    pub(crate) current: MeteredVec<Token>,
    pub(crate) register: Option<Token>,
}

impl StackAndRegister {
    /// The first operand of a command.
    pub(crate) fn a_mut(&mut self, access: Access) -> Option<&mut Token> {
        match access {
            Access::Stack => self.current.last_mut(),
            Access::Register => self.register.as_mut(),
        }
    }
}

/// The stacks are kept by role and not by name, because most commands want the current one.
#[derive(Clone)]
pub(crate) struct State {
    pub(crate) data: StackAndRegister,
    /// The stack that is not current, but for its top `uncopied` items.
    pub(crate) other: MeteredVec<Token>,
    /// How many items of the code stack are still in the routines of `calls`.
    pub(crate) uncopied: usize,
    /// The evaluated stacks that still have items on the code stack, the innermost last.
    pub(crate) calls: MeteredVec<Call>,
    /// The boolean commands whose operands are being run, the innermost last.
    pub(crate) waiting: MeteredVec<WaitingCommand>,
    /// The token on which the run ended early.
    pub(crate) stopped_on: Option<Token>,
    current_name: StackName,
    is_code_current: bool,
}

impl State {
    pub(crate) fn new(program: MeteredVec<Token>) -> Self {
        Self {
            data: StackAndRegister::default(),
            other: program,
            uncopied: 0,
            calls: MeteredVec::new(),
            waiting: MeteredVec::new(),
            stopped_on: None,
            current_name: StackName::Two,
            is_code_current: false,
        }
    }

    pub(crate) fn current_name(&self) -> StackName {
        self.current_name
    }

    pub(crate) fn code_name(&self) -> StackName {
        if self.is_code_current { self.current_name } else { self.current_name.other() }
    }

    /// The number of items on a stack.
    pub(crate) fn depth(&self, name: StackName) -> usize {
        if name == self.current_name { self.data.current.len() } else { self.other_depth() }
    }

    pub(crate) fn other_depth(&self) -> usize {
        self.other.len() + self.uncopied
    }

    pub(crate) fn code_depth(&self) -> usize {
        if self.is_code_current { self.data.current.len() } else { self.other_depth() }
    }

    /// The item of a stack that has `index` items below it, which must exist.
    pub(crate) fn item(&self, name: StackName, index: usize) -> &Token {
        if name == self.current_name {
            return &self.data.current[index];
        }
        self.other.get(index).unwrap_or_else(|| self.uncopied_item(index))
    }

    /// The token that the next step takes, or the one on which the run ended early.
    pub(crate) fn next_token(&self) -> Option<&Token> {
        let top = || Some(self.item(self.code_name(), self.code_depth().checked_sub(1)?));
        self.stopped_on.as_ref().or_else(top)
    }

    /// Takes the top of the code stack.
    pub(crate) fn take_token(&mut self) -> Option<Token> {
        if self.uncopied == 0 {
            return self.copied_code().pop();
        }
        self.uncopied -= 1;
        Some(self.uncopied_item(self.other_depth()).clone())
    }

    /// Gives back the token just taken, to be taken again.
    pub(crate) fn put_back(&mut self, token: Token, was_uncopied: bool) -> Result<(), Limit> {
        self.uncopied += usize::from(was_uncopied);
        if was_uncopied { Ok(()) } else { self.copied_code().push(token) }
    }

    /// The code stack, but for its uncopied items.
    fn copied_code(&mut self) -> &mut MeteredVec<Token> {
        if self.is_code_current { &mut self.data.current } else { &mut self.other }
    }

    /// The item that `access` names, and the top of the stack that is not current.
    pub(crate) fn tops(&mut self, access: Access) -> Result<[Option<&mut Token>; 2], Limit> {
        self.copy_routines()?;
        Ok([self.data.a_mut(access), self.other.last_mut()])
    }

    pub(crate) fn change_current_stack(&mut self) -> Result<(), Limit> {
        self.copy_routines()?;
        mem::swap(&mut self.data.current, &mut self.other);
        self.current_name = self.current_name.other();
        self.is_code_current = !self.is_code_current;
        Ok(())
    }

    /// The calls end here, since what is left of them is no longer code.
    pub(crate) fn change_code_stack(&mut self) -> Result<(), Limit> {
        self.copy_routines()?;
        self.calls.truncate(0);
        self.is_code_current = !self.is_code_current;
        Ok(())
    }
}
