//! The machine: a step takes one token from the code stack. The commands have a file for each
//! table of the specification, and those files define them. [`sprint`] only gets there sooner.

mod boolean;
mod fault;
mod flow;
mod io;
mod math;
mod picture;
mod sprint;
mod stack_operations;
mod state;

use esorun_core::io::Io;
use esorun_core::machine::{Budget, Field, Machine, Stop};
use esorun_core::meter::work;
use esorun_core::source::Span;
use esorun_core::store::MeteredVec;
use esorun_core::view::{View, Window};

use crate::command::{Command, Instruction, Place};
use crate::value::{Token, Value};
use boolean::{Relation, Waiting};
use fault::Setback;
use math::Arithmetic;
use state::State;

#[derive(Clone)]
pub(crate) struct Interpreter {
    state: State,
    /// The boolean commands whose operands are being run, the innermost last.
    waiting: MeteredVec<Waiting>,
    /// The token on which the run ended early.
    stopped_on: Option<Token>,
}

impl Interpreter {
    pub(crate) fn new(program: MeteredVec<Token>) -> Self {
        Self { state: State::new(program), waiting: MeteredVec::new(), stopped_on: None }
    }

    fn next_token(&self) -> Option<&Token> {
        self.stopped_on.as_ref().or(self.state.stack(self.state.code_name()).last())
    }

    /// Takes any one step.
    fn step(&mut self, io: &mut Io) -> Result<(), Stop> {
        match self.state.code().last() {
            None => Err(Stop::Finished),
            Some(&Token { value: Value::Command(command), span }) => {
                self.obey(Instruction { command, place: Place::Stack, span }, io)
            }
            Some(&Token { value: Value::Tagged(command), span }) => {
                self.obey(Instruction { command, place: Place::Register, span }, io)
            }
            Some(_) => Ok(self.state.take_literal()?),
        }
    }

    /// Takes the command on top of the code stack, and carries it out.
    fn obey(&mut self, instruction: Instruction, io: &mut Io) -> Result<(), Stop> {
        Token::release_top(self.state.code());
        let Instruction { command, place, .. } = instruction;
        let state = &mut self.state;
        let outcome = match command {
            Command::Add => state.calculate(Arithmetic::Add, place),
            Command::Subtract => state.calculate(Arithmetic::Subtract, place),
            Command::Multiply => state.calculate(Arithmetic::Multiply, place),
            Command::Divide => state.calculate(Arithmetic::Divide, place),
            Command::Modulo => state.calculate(Arithmetic::Modulo, place),
            Command::Power => state.calculate(Arithmetic::Power, place),

            Command::Push => state.push(),
            Command::Pop => state.pop(),
            Command::Swap => state.swap(place),
            Command::Dup => state.dup(),
            Command::Drop => state.drop(place),
            Command::Rot => state.rot(place),
            Command::Flip => state.flip(),
            Command::Warp => state.warp(),
            Command::Drain => state.drain(place),
            Command::PushOnto => state.push_onto(place),
            Command::PopFrom => state.pop_from(place),

            Command::Greater => self.relate(Relation::Greater, instruction),
            Command::Less => self.relate(Relation::Less, instruction),
            Command::AtLeast => self.relate(Relation::AtLeast, instruction),
            Command::AtMost => self.relate(Relation::AtMost, instruction),
            Command::Not => self.negate(instruction),
            Command::Equal => self.relate(Relation::Equal, instruction),
            Command::And => self.relate(Relation::And, instruction),
            Command::Or => self.relate(Relation::Or, instruction),

            Command::Eval => state.eval(place),
            Command::Unwrap => state.unwrap_stack(place),
            Command::If => state.eval_if(place),
            Command::Ife => state.eval_if_else(place),

            Command::Get => state.get(&mut io.input),
            Command::Getc => state.getc(place, &mut io.input),
            Command::Put => state.put(place, &mut io.output),
            Command::Putc => state.putc(place, &mut io.output),
        };
        outcome.map_err(|setback| self.stop(instruction, setback))
    }

    /// Leaves the machine standing on `instruction`.
    #[cold]
    fn stop(&mut self, instruction: Instruction, setback: Setback) -> Stop {
        let stop = setback.into_stop(instruction);
        if !matches!(stop, Stop::NeedsInput) {
            self.stopped_on = Some(instruction.into());
        } else if let Err(limit) = self.state.code().push(instruction.into()) {
            return limit.into();
        }
        stop
    }
}

impl Machine for Interpreter {
    fn run(&mut self, budget: &mut Budget, io: &mut Io) -> Result<(), Stop> {
        while budget.left() > 0 && !work::is_due() {
            let outcome = self.step(io);
            budget.charge(u64::from(!matches!(outcome, Err(Stop::Finished | Stop::NeedsInput))));
            outcome?;
            self.settle()?;
            self.sprint(budget, &mut io.output)?;
            self.settle()?;
        }
        Ok(())
    }

    fn is_over(&self) -> bool {
        self.next_token().is_none()
    }

    fn position(&self) -> Option<Span> {
        self.next_token()?.span
    }

    fn instruction(&self) -> String {
        self.next_token().map(picture::brief).unwrap_or_default()
    }

    fn state(&self) -> Vec<Field> {
        self.fields()
    }

    fn view(&self, window: Window) -> View {
        self.picture(window)
    }
}
