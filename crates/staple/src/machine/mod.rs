//! The interpreter. A step takes one token from the code stack, and [`step`] says what it does.

mod fast;
mod fault;
mod operands;
mod step;
mod warnings;

use esorun_core::io::Io;
use esorun_core::machine::{Budget, Field, Frame, Machine, Stop};
use esorun_core::meter::work;
use esorun_core::source::Span;
use esorun_core::store::MeteredVec;
use esorun_core::view::{View, Window};

use crate::state::{State, Token, Value, WaitingCommand};
use fault::StepError;
use step::Pause;

#[derive(Clone)]
pub(crate) struct Interpreter {
    state: State,
}

impl Interpreter {
    pub(crate) fn new(program: MeteredVec<Token>) -> Self {
        Self { state: State::new(program) }
    }

    /// Takes at least one step and at most `most`.
    #[inline(never)]
    fn run_batch(&mut self, most: usize, budget: &mut Budget, io: &mut Io) -> Result<(), Stop> {
        let mut left = most;
        let outcome = self.take_steps(&mut left, io);
        let is_last_no_step = outcome.as_ref().is_err_and(|stop| !stop.is_step());
        budget.charge((most - left - usize::from(is_last_no_step)) as u64);
        outcome
    }

    /// Takes steps, and counts them off `left`.
    #[inline(always)]
    fn take_steps(&mut self, left: &mut usize, io: &mut Io) -> Result<(), Stop> {
        loop {
            let (was_uncopied, before) = (self.state.uncopied > 0, *left);
            if let Some((token, pause)) = self.state.run_in_place(left, io) {
                self.finish_step(&token, pause, was_uncopied)?;
                token.release();
            } else if *left == before {
                *left -= 1;
                let token = self.state.take_token().ok_or(Stop::Finished)?;
                if let Err(pause) = self.state.data.step(&token, io) {
                    self.finish_step(&token, pause, was_uncopied)?;
                }
                token.release();
            }
            self.resume_ready()?;
            if *left == 0 || work::is_due() {
                return Ok(());
            }
        }
    }

    #[inline(always)]
    fn finish_step(&mut self, token: &Token, pause: Pause, was_uncopied: bool) -> Result<(), Stop> {
        let Err(error) = self.state.finish_step(token, pause) else {
            return Ok(());
        };
        let stop = self.stop(token, error);
        if !stop.is_step() {
            self.state.put_back(token.clone(), was_uncopied)?;
        }
        Err(stop)
    }

    /// Does what costs no step: boolean commands whose operands have been run go on, and calls end.
    #[inline(always)]
    fn resume_ready(&mut self) -> Result<(), Stop> {
        while let Some(WaitingCommand { command, awaited, .. }) = self.state.pop_ready() {
            self.state.resume(&command, awaited).map_err(|error| self.stop(&command, error))?;
        }
        self.state.end_calls(self.state.code_depth());
        Ok(())
    }

    #[cold]
    fn stop(&mut self, token: &Token, error: StepError) -> Stop {
        let stop = error.into_stop(token, self.state.current_name());
        self.state.stopped_on = stop.is_step().then(|| token.clone());
        stop
    }
}

impl Machine for Interpreter {
    fn run(&mut self, budget: &mut Budget, io: &mut Io) -> Result<(), Stop> {
        while budget.left() > 0 && !work::is_due() {
            if io.warnings.is_on() {
                let read = warnings::before_step(&self.state, &mut io.warnings);
                self.run_batch(1, budget, io)?;
                if let Some(read) = read {
                    read.check(&self.state, &mut io.warnings);
                }
            } else {
                self.run_batch(budget.left().try_into().unwrap_or(usize::MAX), budget, io)?;
            }
        }
        Ok(())
    }

    fn is_over(&self) -> bool {
        self.state.next_token().is_none()
    }

    fn position(&self) -> Option<Span> {
        self.state.next_token()?.span
    }

    fn instruction(&self) -> String {
        self.state.next_token().map(|token| token.value.brief()).unwrap_or_default()
    }

    fn state(&self) -> Vec<Field> {
        self.state.fields()
    }

    fn view(&self, window: Window) -> View {
        self.state.picture(window)
    }

    fn depth(&self) -> usize {
        self.state.calls.len()
    }

    fn frames(&self, most: usize) -> Vec<Frame> {
        let calls = self.state.calls.iter().rev().take(most);
        calls
            .map(|call| Frame::new(Value::Stack(call.routine.clone()).brief(), call.site))
            .collect()
    }
}
