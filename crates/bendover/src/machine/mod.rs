//! Drives a program from step to step, in and out of subroutines.

mod fast;
mod fault;
mod flatten;
mod step;
mod warnings;

use esorun_core::Limit;
use esorun_core::io::Io;
use esorun_core::machine::{Budget, Field, Frame, Machine, Stop};
use esorun_core::meter::work;
use esorun_core::source::{Position, Span};
use esorun_core::view::{View, Window};

use fault::{BadShift, Fault, IN_SUBROUTINE};
use flatten::CallOrBreak;
use step::Pause;
use warnings::WarningContext;

use crate::instruction::Instruction;
use crate::parse::Program;
use crate::picture;
use crate::state::band::Band;
use crate::state::calls::{CallStack, Routine};
use crate::state::value::Str;

/// The columns of a string in a trace or a message.
const PREVIEW_COLUMNS: usize = 32;
/// The work of ending a subroutine, of which one step may end any number.
const RETURN_WORK: usize = 64;

#[derive(Clone, Debug)]
pub(crate) struct Interpreter {
    band: Band,
    calls: CallStack,
    is_debugging: bool,
    /// Whether the main program has a `c`.
    converts: bool,
    /// Where the main program's text begins.
    start: Position,
}

impl Interpreter {
    pub(crate) fn new(program: &Program<'_>) -> Result<Self, Limit> {
        let main = Str::copy(program.code.text()[program.main.clone()].into())?;
        Ok(Self {
            band: Band::new(program.alphabet_string()?)?,
            calls: CallStack::new(Routine::main(main)?),
            is_debugging: program.is_debugging(),
            converts: program.has_any(&[Instruction::Convert]),
            start: program.code.position(program.main.start),
        })
    }

    /// Takes from one to `most` steps, and goes to the next.
    fn take_steps(&mut self, most: u64, budget: &mut Budget, io: &mut Io) -> Result<(), Stop> {
        let Routine { text, cursor, .. } = self.calls.current_mut();
        let (left, result) = text.with_bytes(
            #[inline(always)]
            |text| fast::run(text, cursor, &mut self.band, io, most),
        );
        let is_last_undone = matches!(&result, Err(Pause::Stop(stop)) if !stop.is_step());
        budget.charge(most - left - u64::from(is_last_undone));
        let from = match result {
            Ok(()) if !self.calls.current().is_finished() => return Ok(()),
            Err(Pause::Product) => Some(0),
            Err(Pause::Dump) if self.is_debugging => {
                io.output.show(picture::dump(&self.band, &self.calls)?);
                None
            }
            Ok(()) | Err(Pause::MuchWork | Pause::Dump) => None,
            Err(Pause::Fault(cause)) => return Err(self.fault(cause)),
            Err(Pause::Stop(stop)) => return Err(stop),
        };
        self.go_to_next_step(from)
    }

    /// Does what is left of an `x` from the cell `from` on, if there is one, and stops at the next
    /// step: in a new subroutine, in this routine, or in a caller, whose own `x` has then gone on.
    fn go_to_next_step(&mut self, mut from: Option<usize>) -> Result<(), Stop> {
        loop {
            let execution = match from {
                Some(from) => flatten::product(&mut self.band, from)?,
                None => None,
            };
            let site = match execution {
                Some(CallOrBreak::Call { text, copies, top }) => {
                    return Ok(self.calls.enter(text, copies, top)?);
                }
                Some(CallOrBreak::Break(count)) => self.calls.leave(count).ok_or(Stop::Halted)?,
                None if self.calls.current_mut().advance()? => return Ok(()),
                None => match self.calls.leave(1) {
                    Some(site) => site,
                    None => return Ok(()),
                },
            };
            work::check(RETURN_WORK)?;
            from = Some(site + 1);
        }
    }

    #[cold]
    fn fault(&self, cause: Box<BadShift>) -> Stop {
        Stop::fault(Fault { cause, span: self.main_position(), subroutine: self.subroutine() })
    }

    /// Warns about the next step, if it deserves that.
    #[cold]
    fn warn(&mut self, io: &mut Io) -> Result<(), Limit> {
        let Some(instruction) = self.calls.current().next_byte().and_then(Instruction::from_byte)
        else {
            return Ok(());
        };
        let Self { is_debugging, converts, .. } = *self;
        let context =
            WarningContext { is_debugging, converts, is_in_subroutine: self.calls.depth() > 0 };
        if let Some((lint, warning)) = warnings::check(instruction, &mut self.band, &context)? {
            let span = self.main_position();
            io.warnings.add(lint, span, || match self.subroutine() {
                Some(text) => {
                    warning.at(span, IN_SUBROUTINE).note(format!("it is marked in {text}"))
                }
                None => warning,
            });
        }
        Ok(())
    }

    /// The running subroutine's text around its next instruction, unless the main program runs.
    fn subroutine(&self) -> Option<String> {
        let (_, innermost) = self.calls.subroutines().next()?;
        Some(picture::excerpt(innermost, PREVIEW_COLUMNS).to_string())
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
            let most = if io.warnings.is_on() { self.warn(io).map(|()| 1)? } else { budget.left() };
            self.take_steps(most, budget, io)?;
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
        picture::view(&self.band, &self.calls, window, picture::RESULT)
    }

    fn paused_view(&self, window: Window) -> View {
        picture::view(&self.band, &self.calls, window, "pointer")
    }

    fn depth(&self) -> usize {
        self.calls.depth().try_into().unwrap_or(usize::MAX)
    }

    fn frames(&self, most: usize) -> Vec<Frame> {
        let mut subroutines = self.calls.subroutines().peekable();
        let frame = |depth| {
            let name = match subroutines.next_if(|(found, _)| *found == depth) {
                Some((_, routine)) => picture::excerpt(routine, PREVIEW_COLUMNS).to_string(),
                None => "(ended in a tail call)".to_owned(),
            };
            Frame::new(name, self.main_position().filter(|_| depth == 1))
        };
        (1..=self.calls.depth()).rev().take(most).map(frame).collect()
    }
}
