//! The interpreter.

mod cursor;
mod no_effect;
mod step;
mod warnings;

use esorun_core::escape;
use esorun_core::io::Io;
use esorun_core::machine::{Budget, Field, Frame, Machine, Stop};
use esorun_core::meter::work;
use esorun_core::source::Span;
use esorun_core::store::Shared;
use esorun_core::view::{View, Window};

use crate::edition::Edition;
use crate::picture;
use crate::state::{BRIEF_COLUMNS, Cell, Loop, State, Tape};
use cursor::Cursor;
pub(crate) use no_effect::NoEffect;

#[derive(Clone)]
pub(crate) struct Interpreter {
    pub(crate) state: State,
    /// The instruction that a limit interrupted while it was moving cells, perhaps its own too.
    interrupted: Option<Span>,
    /// The operand of the last step, if that was taken alone.
    last_operand: String,
}

impl Interpreter {
    pub(crate) fn new(edition: Edition, main: Shared<Tape>) -> Self {
        let mut state = State::new(edition, main);
        let mut cursor = Cursor::new(&mut state, edition);
        cursor.advance();
        cursor.store();
        Self { state, interrupted: None, last_operand: String::new() }
    }

    /// Takes from one to `left` steps. The edition is an argument, so that each can have a loop
    /// compiled for it. Without `io`, a read does nothing and what is written is lost.
    #[inline(always)]
    fn run_as(
        &mut self,
        edition: Edition,
        left: &mut u64,
        mut io: Option<&mut Io>,
    ) -> Result<(), Stop> {
        let mut cursor = Cursor::new(&mut self.state, edition);
        while let Some(instruction) = cursor.next_instruction(left) {
            match cursor.execute(instruction, io.as_deref_mut()) {
                Ok(None) => {}
                Ok(Some(change)) => {
                    cursor.store();
                    self.change(change, edition).inspect_err(|_| *left -= 1)?;
                    cursor = Cursor::new(&mut self.state, edition);
                }
                Err(stop) => {
                    cursor.store();
                    *left -= u64::from(stop.is_step());
                    return Err(stop);
                }
            }
            cursor.advance();
            *left -= 1;
            if *left == 0 || work::is_due() {
                break;
            }
        }
        cursor.store();
        Ok(())
    }

    /// Takes one step, with any warning about it.
    fn step(&mut self, io: &mut Io) -> Result<(), Stop> {
        if io.warnings.is_on() {
            warnings::warn(&self.state, &mut io.warnings);
        }
        self.step_with(Some(io))
    }

    /// Takes one step, as [`Interpreter::run_as`] does.
    #[inline(never)]
    pub(crate) fn step_with(&mut self, io: Option<&mut Io>) -> Result<(), Stop> {
        self.run_as(self.state.edition, &mut 1, io)
    }
}

impl Machine for Interpreter {
    fn run(&mut self, budget: &mut Budget, io: &mut Io) -> Result<(), Stop> {
        let mut left = budget.left();
        if left <= 1 || io.warnings.is_on() {
            if left == 1 {
                self.last_operand = self.state.operand().brief();
            }
            return budget.each_step(|| self.step(io));
        }
        let stopped = match self.state.edition {
            Edition::Mirror => self.run_as(Edition::Mirror, &mut left, Some(io)),
            Edition::Pointer => self.run_as(Edition::Pointer, &mut left, Some(io)),
        };
        budget.charge(budget.left() - left);
        stopped
    }

    /// A loop has no last cell: only an instruction ends a program.
    fn is_over(&self) -> bool {
        false
    }

    fn position(&self) -> Option<Span> {
        self.interrupted.or_else(|| match self.state.cell() {
            Cell::Staple => self.state.current.tape.closing_bracket(),
            cell => cell.span(),
        })
    }

    fn instruction(&self) -> String {
        match *self.state.cell() {
            Cell::Staple => "][".to_owned(),
            Cell::Char(c, _) | Cell::Instruction(c, ..) => {
                c.scalar().map_or_else(|| escape::char(c), String::from)
            }
            _ => "[]".to_owned(),
        }
    }

    fn state(&self) -> Vec<Field> {
        let State { edition, current, direction, buffer, .. } = &self.state;
        let mut fields =
            vec![Field::number("depth", self.depth()), Field::number("ip", current.ip())];
        match edition {
            Edition::Mirror => fields.push(Field::number("zero", current.pointer())),
            Edition::Pointer => fields.extend([
                Field::number("direction", *direction as isize),
                Field::number("dp", current.pointer()),
                Field::text("speed", current.speed.value.preview()),
            ]),
        }
        fields.push(Field::text("operand", self.state.operand().brief()));
        fields.push(Field::text("buffer", buffer.cell().map(Cell::brief).unwrap_or_default()));
        fields
    }

    fn last_step(&self) -> Vec<Field> {
        vec![Field::text("used", &self.last_operand)]
    }

    fn depth(&self) -> usize {
        self.state.parents.len()
    }

    fn frames(&self, most: usize) -> Vec<Frame> {
        let parents = self.state.parents.iter().rev().map(|parent| &**parent);
        let frame = |(outwards, entered): (usize, &Loop)| {
            let name = entered.tape.preview((outwards > 0).then(|| entered.ip()), BRIEF_COLUMNS);
            Frame::new(name, entered.entered_by.map(|position| position.span(1)))
        };
        let loops = [&self.state.current].into_iter().chain(parents);
        loops.take(most.min(self.depth())).enumerate().map(frame).collect()
    }

    fn view(&self, window: Window) -> View {
        picture::draw(&self.state, window)
    }
}
