//! Runs instructions.

use esorun_core::Limit;
use esorun_core::io::{Io, Read};
use esorun_core::machine::{Budget, Field, Machine, Stop};
use esorun_core::meter::work;
use esorun_core::source::{Position, Span};
use esorun_core::view::{View, Window};

use crate::band::{Band, Turn};
use crate::calls::{Calls, Next};
use crate::fault::Fault;
use crate::flatten::{self, Execution};
use crate::instruction::Instruction;
use crate::picture;
use crate::program::Program;
use crate::value::{Str, Value};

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

    #[inline(always)]
    fn step(&mut self, io: &mut Io) -> Result<(), Stop> {
        match self.calls.current().next() {
            Next::Run(Instruction::Out) => self.band.move_out()?,
            Next::Run(Instruction::In) => self.band.move_in()?,
            Next::Run(Instruction::Clone) => self.band.clone_cell()?,
            Next::Run(Instruction::Split) => self.band.split()?,
            Next::Run(Instruction::Snip) => self.band.snip()?,
            Next::Run(Instruction::Convert) => self.convert()?,
            Next::Run(Instruction::Sum) => self.sum()?,
            Next::Run(Instruction::Product) => return self.product(0),
            Next::Run(Instruction::Left) => self.band.bend(Turn::LEFT),
            Next::Run(Instruction::Right) => self.band.bend(Turn::RIGHT),
            Next::Run(Instruction::Input) => self.input(io)?,
            Next::Run(Instruction::Output) => self.band.current().write(&mut io.output)?,
            Next::Run(Instruction::Dump) => self.dump(io)?,
            Next::Run(Instruction::Exit) => return Err(Stop::Halted),
            Next::Pass => {}
            Next::Finished => return Err(Stop::Finished),
        }
        if self.calls.advance()? {
            return Ok(());
        }
        self.calls.leave(1).map_or(Ok(()), |site| self.product(site + 1))
    }

    fn convert(&mut self) -> Result<(), Limit> {
        self.band.set_current(self.band.current().converted()?)
    }

    fn sum(&mut self) -> Result<(), Stop> {
        let Some((overlap, cause)) = flatten::sum(&mut self.band)? else {
            return Ok(());
        };
        let subroutine = self.calls.subroutines().next();
        let subroutine =
            subroutine.map(|(_, it)| picture::excerpt(it, PREVIEW_COLUMNS).to_string());
        Err(Stop::fault(Fault { cause, overlap, span: self.main_position(), subroutine }))
    }

    /// Flattens from the cell `from` on, and goes to the next step: into a subroutine, past the
    /// `x`, or out of every subroutine that has none, each time on with the caller's flattening.
    fn product(&mut self, mut from: usize) -> Result<(), Stop> {
        loop {
            let site = match flatten::product(&mut self.band, from)? {
                Some(Execution::Call { text, copies, top }) => {
                    return Ok(self.calls.enter(text, copies, top)?);
                }
                Some(Execution::Break(count)) => self.calls.leave(count).ok_or(Stop::Halted)?,
                None if self.calls.advance()? => return Ok(()),
                None => match self.calls.leave(1) {
                    Some(site) => site,
                    None => return Ok(()),
                },
            };
            work::check(RETURN_WORK)?;
            from = site + 1;
        }
    }

    fn input(&mut self, io: &mut Io) -> Result<(), Stop> {
        let value = match io.input.line()? {
            Read::Item(line) => Str::new(line)?.into(),
            Read::Empty => Value::Empty,
            Read::Keep => return Ok(()),
        };
        Ok(self.band.set_current(value)?)
    }

    #[cold]
    fn dump(&self, io: &mut Io) -> Result<(), Limit> {
        if self.is_debugging {
            io.output.show(picture::dump(&self.band, &self.calls)?);
        }
        Ok(())
    }

    /// The main program's next instruction, or its `x` while a subroutine runs.
    fn main_position(&self) -> Option<Span> {
        let main = self.calls.main();
        (!main.is_finished()).then(|| self.start.plus(main.at()).span(1))
    }
}

impl Machine for Interpreter {
    fn run(&mut self, budget: &mut Budget, io: &mut Io) -> Result<(), Stop> {
        budget.each_step(|| self.step(io))
    }

    fn is_over(&self) -> bool {
        self.calls.current().is_finished()
    }

    fn position(&self) -> Option<Span> {
        self.main_position().filter(|_| self.calls.depth() == 0)
    }

    fn instruction(&self) -> String {
        let routine = self.calls.current();
        let byte = routine.text().bytes().get(routine.at());
        byte.map(|&byte| char::from(byte).into()).unwrap_or_default()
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
