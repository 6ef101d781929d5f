//! The two stacks and the register, and how a command gets its operands from them.

use std::{array, mem};

use esorun_core::Limit;
use esorun_core::store::MeteredVec;

use super::fault::{Cause, Setback};
use crate::command::Place;
use crate::value::{Token, Value};

/// One of the two stacks, whichever role it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum StackName {
    One = 1,
    Two = 2,
}

impl StackName {
    #[inline(always)]
    fn other(self) -> Self {
        if self == Self::One { Self::Two } else { Self::One }
    }
}

/// The stacks are kept by role and not by name, because most commands want the current one.
#[derive(Clone)]
pub(super) struct State {
    pub(super) current: MeteredVec<Token>,
    pub(super) other: MeteredVec<Token>,
    pub(super) register: Option<Token>,
    current_name: StackName,
    is_code_current: bool,
}

impl State {
    pub(super) fn new(program: MeteredVec<Token>) -> Self {
        Self {
            current: MeteredVec::new(),
            other: program,
            register: None,
            current_name: StackName::Two,
            is_code_current: false,
        }
    }

    pub(super) fn current_name(&self) -> StackName {
        self.current_name
    }

    #[inline(always)]
    pub(super) fn code_name(&self) -> StackName {
        if self.is_code_current { self.current_name } else { self.current_name.other() }
    }

    #[inline(always)]
    pub(super) fn stack(&self, name: StackName) -> &[Token] {
        if name == self.current_name { &self.current } else { &self.other }
    }

    #[inline(always)]
    pub(super) fn code(&mut self) -> &mut MeteredVec<Token> {
        if self.is_code_current { &mut self.current } else { &mut self.other }
    }

    #[inline(always)]
    pub(super) fn change_current_stack(&mut self) {
        mem::swap(&mut self.current, &mut self.other);
        self.current_name = self.current_name.other();
        self.is_code_current = !self.is_code_current;
    }

    #[inline(always)]
    pub(super) fn change_code_stack(&mut self) {
        self.is_code_current = !self.is_code_current;
    }

    /// Takes the next token, which is a literal. Without the `R` tag it goes on the current stack,
    /// which changes nothing if that is the code stack too.
    pub(super) fn take_literal(&mut self) -> Result<(), Limit> {
        if let Some(Token { value: Value::Load(literal), .. }) = self.code().last() {
            self.register = Some(Token::clone(literal));
            Token::release_top(self.code());
        } else if !self.is_code_current {
            // Growing first leaves the token in sight if that is refused.
            self.current.reserve(1)?;
            self.current.extend(self.other.pop())?;
        }
        Ok(())
    }

    /// The operands a, b and so on. They stay where they are, so that a fault leaves them in sight.
    #[inline(always)]
    pub(super) fn operands<const N: usize>(&self, place: Place) -> Result<[&Token; N], Setback> {
        let register = match place {
            Place::Stack => None,
            Place::Register => Some(self.register.as_ref().ok_or_else(Cause::empty_register)?),
        };
        let (needed, held) = (on_stack(N, place), self.current.len());
        if held < needed {
            return Err(self.too_few(needed));
        }
        Ok(array::from_fn(|index| match register {
            Some(register) if index == 0 => register,
            _ => &self.current[held - on_stack(index + 1, place)],
        }))
    }

    /// Takes the operand a. The register keeps its own.
    #[inline(always)]
    pub(super) fn take(&mut self, place: Place) -> Result<Token, Setback> {
        match place {
            Place::Stack => self.current.pop().ok_or_else(|| self.too_few(1)),
            Place::Register => self.register.clone().ok_or_else(Cause::empty_register),
        }
    }

    /// Drops `count` operands. The register keeps its own.
    #[inline(always)]
    pub(super) fn discard(&mut self, count: usize, place: Place) {
        for _ in 0..on_stack(count, place) {
            Token::release_top(&mut self.current);
        }
    }

    /// Puts a result in its place.
    #[inline(always)]
    pub(super) fn deliver(&mut self, token: Token, place: Place) -> Result<(), Setback> {
        match place {
            Place::Stack => self.current.push(token)?,
            Place::Register => self.register = Some(token),
        }
        Ok(())
    }

    /// Drops `count` operands, and delivers `result`.
    #[inline(always)]
    pub(super) fn replace(
        &mut self,
        count: usize,
        result: Value,
        place: Place,
    ) -> Result<(), Setback> {
        self.discard(count, place);
        self.deliver(result.into(), place)
    }

    #[cold]
    fn too_few(&self, needed: usize) -> Setback {
        Cause::TooFew { needed, held: self.current.len(), current: self.current_name }.into()
    }
}

/// How many of `count` operands come from the current stack.
#[inline(always)]
fn on_stack(count: usize, place: Place) -> usize {
    count - usize::from(place == Place::Register)
}
