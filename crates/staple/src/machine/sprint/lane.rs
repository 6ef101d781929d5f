//! A sprint's way through one slice of tokens.

use std::hint::cold_path;
use std::ops::ControlFlow::{self, Break, Continue};

use esorun_core::io::Output;
use esorun_core::store::MeteredVec;

use crate::command::{Command, Place};
use crate::machine::boolean::Relation;
use crate::machine::math::Arithmetic;
use crate::value::{Stack, Token, Value};

/// All that a common step can touch, but for the code stack.
pub(super) struct Lane<'a> {
    pub(super) current: &'a mut MeteredVec<Token>,
    pub(super) register: &'a mut Option<Token>,
    pub(super) output: &'a mut Output,
}

/// It breaks with the stack that a step evaluated, or with none if the step was not taken.
type Flow = ControlFlow<Option<Stack>>;

impl Lane<'_> {
    /// Runs `tokens` from the last, through the first that evaluates a stack, and gives back the
    /// rest and that stack. The code stack has `room` for the two together.
    #[inline(always)]
    pub(super) fn run<'t>(
        &mut self,
        tokens: &'t [Token],
        room: usize,
    ) -> (&'t [Token], Option<Stack>) {
        let mut rest = tokens.iter();
        while let Some(token) = rest.next_back() {
            // Testing first spares a loop the division that finds the length.
            let room = || {
                if rest.as_slice().is_empty() {
                    room
                } else {
                    cold_path();
                    room - rest.len()
                }
            };
            let flow = match &token.value {
                Value::Command(command) => self.obey(*command, Place::Stack, room),
                Value::Tagged(command) => self.obey(*command, Place::Register, room),
                Value::Load(literal) => go_on(self.deliver(Token::clone(literal), Place::Register)),
                _ => go_on(self.deliver(token.clone(), Place::Stack)),
            };
            match flow {
                Continue(()) => {}
                Break(Some(stack)) => return (rest.as_slice(), Some(stack)),
                Break(None) => {
                    cold_path();
                    return (&tokens[..=rest.len()], None);
                }
            }
        }
        (&[], None)
    }

    #[inline(always)]
    fn obey(&mut self, command: Command, place: Place, room: impl Fn() -> usize) -> Flow {
        go_on(match command {
            Command::Add => self.calculate(Arithmetic::Add, place),
            Command::Subtract => self.calculate(Arithmetic::Subtract, place),
            Command::Multiply => self.calculate(Arithmetic::Multiply, place),
            Command::Divide => self.calculate(Arithmetic::Divide, place),
            Command::Modulo => self.calculate(Arithmetic::Modulo, place),
            Command::Power => self.calculate(Arithmetic::Power, place),

            Command::Push => self.copy(Place::Register),
            Command::Pop => self.pop(),
            Command::Swap => self.swap(place),
            Command::Dup => self.copy(Place::Stack),
            Command::Drop => self.drop(place),
            Command::PushOnto => self.push_onto(place),
            Command::PopFrom => self.pop_from(place),

            Command::Greater => self.relate(Relation::Greater, place),
            Command::Less => self.relate(Relation::Less, place),
            Command::AtLeast => self.relate(Relation::AtLeast, place),
            Command::AtMost => self.relate(Relation::AtMost, place),
            Command::Not => self.negate(place),
            Command::Equal => self.relate(Relation::Equal, place),
            Command::And => self.relate(Relation::And, place),
            Command::Or => self.relate(Relation::Or, place),

            Command::Eval => return Break(self.eval(place, room())),
            Command::Unwrap => self.unwrap_stack(place),
            Command::If if self.is_true(place) => return Break(self.eval_b(place, room())),
            Command::If => self.skip_b(place),
            Command::Ife => return Break(self.eval_b_or_c(place, room())),

            Command::Put => self.put(place),
            Command::Putc => self.putc(place),

            Command::Rot
            | Command::Flip
            | Command::Warp
            | Command::Drain
            | Command::Get
            | Command::Getc => None,
        })
    }
}

#[inline(always)]
fn go_on(taken: Option<()>) -> Flow {
    match taken {
        Some(()) => Continue(()),
        None => Break(None),
    }
}
