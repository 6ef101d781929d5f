//! Runs a program to its end, with a [`Host`] for its input and output.

use crate::machine::Field;
use crate::report::Report;
use crate::source::Location;
use crate::view::View;
use crate::{Failure, Run, Status};

/// The steps between two calls to the host: a few milliseconds, so output looks live and
/// still goes out in large writes.
const BATCH: u64 = 1 << 20;

/// Where a run's input comes from and its output goes.
pub trait Host {
    /// A failure of the host's own, which abandons the run.
    type Error;

    /// Gives more input, or `None` at its end. It is called only when the program needs some,
    /// and after all output has been written. A host that would wait long returns no bytes
    /// instead, so that the run can check its time limit.
    fn read(&mut self) -> Result<Option<&[u8]>, Self::Error>;

    /// Takes the program's output.
    fn write(&mut self, bytes: &[u8]) -> Result<(), Self::Error>;

    /// Takes a picture that the program drew of its own state.
    fn show(&mut self, _view: &View) -> Result<(), Self::Error> {
        Ok(())
    }

    /// Takes a warning about a step, after that step's record and output.
    fn warn(&mut self, _warning: &Report) -> Result<(), Self::Error> {
        Ok(())
    }

    /// Whether to call [`Host::trace`]. The run must then have
    /// [`Stepping::Single`](crate::Stepping::Single).
    fn is_tracing(&self) -> bool {
        false
    }

    /// Takes the record of one step, before that step's output.
    fn trace(&mut self, _step: &Step) -> Result<(), Self::Error> {
        Ok(())
    }
}

/// The record of one step.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// Its number, from 1.
    pub number: u64,
    /// Where its instruction was written, unless the program made it.
    pub location: Option<Location>,
    /// The instruction, with control characters not yet escaped.
    pub instruction: String,
    /// The state after it.
    pub state: Vec<Field>,
    /// Facts about the step itself: see [`Machine::last_step`](crate::machine::Machine::last_step).
    pub taken: Vec<Field>,
}

impl Run {
    /// Runs to the end in `host`. The inner result is the program's.
    pub fn drive<H: Host>(&mut self, host: &mut H) -> Result<Result<(), Failure>, H::Error> {
        loop {
            let status =
                if host.is_tracing() { self.trace_one(host)? } else { self.advance(BATCH) };
            self.drain_output(|bytes| host.write(bytes))?;
            for view in self.take_views() {
                host.show(&view)?;
            }
            for warning in self.take_warnings() {
                host.warn(&warning)?;
            }
            match status {
                Status::Running => {}
                Status::NeedsInput => match host.read()? {
                    Some(bytes) => self.feed(bytes),
                    None => self.close_input(),
                },
                Status::Ended => return Ok(self.failure().cloned().map_or(Ok(()), Err)),
            }
        }
    }

    fn trace_one<H: Host>(&mut self, host: &mut H) -> Result<Status, H::Error> {
        let before = self.steps();
        let position = self.machine().position();
        let instruction = self.machine().instruction();
        let status = self.advance(1);
        if self.steps() > before {
            host.trace(&Step {
                number: self.steps(),
                location: position.and_then(|span| self.sources().locate(span)),
                instruction,
                state: self.machine().state(),
                taken: self.machine().last_step(),
            })?;
        }
        Ok(status)
    }
}
