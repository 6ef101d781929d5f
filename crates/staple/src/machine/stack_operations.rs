//! The stack operations: `push pop swap dup drop rot flip warp drain <- ->`.

use std::mem;

use esorun_core::meter::work;

use super::fault::{Cause, Setback};
use super::state::State;
use crate::command::Place;
use crate::value::{Stack, Token, Value};

impl State {
    pub(super) fn push(&mut self) -> Result<(), Setback> {
        let token = self.take(Place::Register)?;
        self.deliver(token, Place::Stack)
    }

    pub(super) fn pop(&mut self) -> Result<(), Setback> {
        let token = self.take(Place::Stack)?;
        self.deliver(token, Place::Register)
    }

    pub(super) fn swap(&mut self, place: Place) -> Result<(), Setback> {
        self.operands::<2>(place)?;
        if let (Place::Stack, _, [.., b, a]) | (Place::Register, Some(a), [.., b]) =
            (place, &mut self.register, &mut *self.current)
        {
            mem::swap(a, b);
        }
        Ok(())
    }

    pub(super) fn dup(&mut self) -> Result<(), Setback> {
        let [top] = self.operands(Place::Stack)?;
        self.deliver(top.clone(), Place::Stack)
    }

    pub(super) fn drop(&mut self, place: Place) -> Result<(), Setback> {
        match place {
            Place::Stack => drop(self.take(place)?),
            Place::Register => self.register = None,
        }
        Ok(())
    }

    pub(super) fn rot(&mut self, place: Place) -> Result<(), Setback> {
        self.operands::<1>(place)?;
        let a = match place {
            Place::Stack => self.current.last_mut(),
            Place::Register => self.register.as_mut(),
        };
        let (a, b) =
            a.zip(self.other.last_mut()).ok_or_else(|| Setback::from(Cause::OtherEmpty))?;
        mem::swap(a, b);
        Ok(())
    }

    pub(super) fn flip(&mut self) -> Result<(), Setback> {
        self.change_current_stack();
        Ok(())
    }

    pub(super) fn warp(&mut self) -> Result<(), Setback> {
        self.change_code_stack();
        Ok(())
    }

    pub(super) fn drain(&mut self, place: Place) -> Result<(), Setback> {
        match place {
            Place::Stack => {
                work::note(size_of_val(&*self.current));
                self.current.truncate(0);
            }
            Place::Register => self.register = None,
        }
        Ok(())
    }

    /// `<-`
    pub(super) fn push_onto(&mut self, place: Place) -> Result<(), Setback> {
        let [_, target] = self.operands(place)?;
        if !matches!(target.value, Value::Stack(_)) {
            return Err(Cause::wrong_types("a stack to push onto", &[target]));
        }
        let item = self.take(place)?;
        Ok(self.stack_on_top()?.push(item)?)
    }

    /// `->`
    pub(super) fn pop_from(&mut self, place: Place) -> Result<(), Setback> {
        match self.stack_on_top()?.pop()? {
            Some(item) => self.deliver(item, place),
            None => {
                let [stack] = self.operands(Place::Stack)?;
                Err(Cause::NothingToPop { stack: stack.into() }.into())
            }
        }
    }

    fn stack_on_top(&mut self) -> Result<&mut Stack, Setback> {
        let current = self.current_name();
        match self.current.last_mut() {
            Some(Token { value: Value::Stack(stack), .. }) => Ok(stack),
            Some(other) => Err(Cause::wrong_types("a stack", &[other])),
            None => Err(Cause::TooFew { needed: 1, held: 0, current }.into()),
        }
    }
}
