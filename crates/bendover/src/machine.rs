//! Drives a program from step to step, in and out of subroutines.

use esorun_core::Limit;
use esorun_core::io::Io;
use esorun_core::machine::{Budget, Field, Machine, Stop};
use esorun_core::meter::work;
use esorun_core::source::{Position, Span};
use esorun_core::view::{View, Window};

use crate::band::Band;
use crate::calls::Calls;
use crate::execute::{self, Pause};
use crate::fault::{BadShift, Fault};
use crate::flatten::{self, Execution};
use crate::picture;
use crate::program::Program;

/// The columns of a string in a trace or a message.
const PREVIEW_COLUMNS: usize = 32;
/// The work of ending a subroutine, of which one step may end any number.
const RETURN_WORK: usize = 64;

#[derive(Clone, Debug)]
pub(crate) struct Interpreter {
    band: Band,
    calls: Calls,
    is_debugging: bool,
    /// Where the main program's text begins.
    start: Position,
}

impl Interpreter {
    pub(crate) fn new(program: Program) -> Result<Self, Limit> {
        let Program { is_debugging, alphabet, main, start } = program;
        Ok(Self { band: Band::new(alphabet)?, calls: Calls::new(main), is_debugging, start })
    }

    /// Takes at least one step, and then stands on the next.
    #[inline(always)]
    fn take_steps(&mut self, budget: &mut Budget, io: &mut Io) -> Result<(), Stop> {
        let granted = budget.left();
        let (left, pause) = execute::run(self.calls.current_mut(), &mut self.band, io, granted);
        let is_waiting = matches!(pause, Pause::Stop(Stop::NeedsInput));
        budget.charge(granted - left - u64::from(is_waiting));
        match pause {
            Pause::Yield => Ok(()),
            Pause::Return => self.end_routine(),
            Pause::Product => self.product(0),
            Pause::Dump => self.dump(io),
            Pause::Fault(cause) => Err(self.fault(cause)),
            Pause::Stop(stop) => Err(stop),
        }
    }

    /// Flattens from the cell `from` on, and goes to the next step: into a subroutine, past the
    /// `x`, or out of every subroutine that has none, each time on with the caller's flattening.
    #[inline(never)]
    fn product(&mut self, mut from: usize) -> Result<(), Stop> {
        loop {
            let site = match flatten::product(&mut self.band, from)? {
                Some(Execution::Call { text, copies, top }) => {
                    return Ok(self.calls.enter(text, copies, top)?);
                }
                Some(Execution::Break(count)) => self.calls.leave(count).ok_or(Stop::Halted)?,
                None if self.calls.current_mut().advance()? => return Ok(()),
                None => match self.calls.leave(1) {
                    Some(site) => site,
                    None => return Ok(()),
                },
            };
            work::check(RETURN_WORK)?;
            from = site + 1;
        }
    }

    /// Goes on with the flattening that called the routine, unless that is the main program.
    fn end_routine(&mut self) -> Result<(), Stop> {
        self.calls.leave(1).map_or(Ok(()), |site| self.product(site + 1))
    }

    #[cold]
    fn fault(&self, cause: Box<BadShift>) -> Stop {
        let innermost = self.calls.subroutines().next();
        let subroutine = innermost.map(|(_, it)| picture::excerpt(it, PREVIEW_COLUMNS).to_string());
        Stop::fault(Fault { cause, span: self.main_position(), subroutine })
    }

    #[cold]
    fn dump(&mut self, io: &mut Io) -> Result<(), Stop> {
        if self.is_debugging {
            io.output.show(picture::dump(&self.band, &self.calls)?);
        }
        if self.calls.current_mut().advance()? { Ok(()) } else { self.end_routine() }
    }

    /// The main program's next instruction, or its `x` while a subroutine runs.
    fn main_position(&self) -> Option<Span> {
        let main = self.calls.main();
        (!main.is_finished()).then(|| self.start.plus(main.cursor.at).span(1))
    }
}

impl Machine for Interpreter {
    fn run(&mut self, budget: &mut Budget, io: &mut Io) -> Result<(), Stop> {
        while budget.left() > 0 && !work::is_due() && !self.is_over() {
            self.take_steps(budget, io)?;
        }
        Ok(())
    }

    fn is_over(&self) -> bool {
        self.calls.current().is_finished()
    }

    fn position(&self) -> Option<Span> {
        self.main_position().filter(|_| self.calls.depth() == 0)
    }

    fn instruction(&self) -> String {
        self.calls.current().next_byte().map(|byte| char::from(byte).into()).unwrap_or_default()
    }

    fn state(&self) -> Vec<Field> {
        vec![
            Field::number("pointer", self.band.pointer()),
            Field::text("value", self.band.current().preview(PREVIEW_COLUMNS)),
            Field::number("bends", self.band.bends().count()),
            Field::number("depth", self.calls.depth()),
        ]
    }

    fn view(&self, window: Window) -> View {
        picture::view(&self.band, &self.calls, window)
    }
}
