//! The machine.

mod sprint;
mod staples;

use esorun_core::escape;
use esorun_core::io::Io;
use esorun_core::machine::{Budget, Field, Machine, Stop};
use esorun_core::source::Span;
use esorun_core::store::{MeteredVec, Shared};
use esorun_core::view::{View, Window};

use crate::buffer::Buffer;
use crate::cell::Cell;
use crate::edition::Edition;
use crate::loops::Loop;
use crate::picture;
use crate::tape::Tape;
use sprint::{Pause, Place, Sprint};

/// How much of a loop a line of a trace shows.
const PREVIEW_COLUMNS: usize = 24;

/// A running program. The language moves its pointers and then runs a cell; this runs a cell and
/// then moves them, so that between steps they show the next instruction and its operand.
#[derive(Clone)]
pub(crate) struct Stapler {
    pub(crate) edition: Edition,
    /// The loop that the instruction pointer is in.
    pub(crate) current: Loop,
    /// The loops around it, the main one first. The next loop in is lifted out of each, so that
    /// it is not shared with its own cell.
    pub(crate) parents: MeteredVec<Shared<Loop>>,
    pub(crate) direction: Direction,
    pub(crate) buffer: Buffer,
    /// The operator that a limit cut short while it was moving cells, itself perhaps among them.
    cut_short: Option<Span>,
}

/// The way that the instruction pointer goes, which `&` flips.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Right,
    Left,
}

impl Direction {
    fn flipped(self) -> Self {
        match self {
            Self::Right => Self::Left,
            Self::Left => Self::Right,
        }
    }
}

impl Stapler {
    pub(crate) fn new(edition: Edition, main: Shared<Tape>) -> Self {
        let mut stapler = Self {
            edition,
            current: Loop::new(main),
            parents: MeteredVec::new(),
            direction: Direction::Right,
            buffer: Buffer::default(),
            cut_short: None,
        };
        let mut sprint = stapler.sprint(edition);
        sprint.advance();
        sprint.finish();
        stapler
    }

    #[inline(always)]
    fn sprint(&mut self, edition: Edition) -> Sprint<'_> {
        Sprint::new(&mut self.current, &mut self.direction, &mut self.buffer, edition)
    }

    /// Takes up to `left` steps. The edition is an argument, so that each has a loop compiled
    /// for it.
    #[inline(always)]
    fn run_as(&mut self, edition: Edition, left: &mut u64, io: &mut Io) -> Result<(), Stop> {
        let mut sprint = self.sprint(edition);
        loop {
            let (pause, place) = sprint.run(left, io);
            sprint.finish();
            if place == Place::InOperand {
                self.descend(self.current.operand_index(edition))?;
            }
            match pause {
                Pause::Rest => return Ok(()),
                Pause::ReadOnly => {
                    self.current.tape.make_mut().inspect_err(|_| *left -= 1)?.edit();
                    sprint = self.sprint(edition);
                }
                Pause::Stapling(stapling) => {
                    *left -= 1;
                    self.restaple(stapling, edition)?;
                    sprint = self.sprint(edition);
                    sprint.advance();
                }
                Pause::Stop(stop) => {
                    *left -= u64::from(!matches!(stop, Stop::NeedsInput));
                    return Err(stop);
                }
            }
        }
    }
}

impl Machine for Stapler {
    fn run(&mut self, budget: &mut Budget, io: &mut Io) -> Result<(), Stop> {
        let mut left = budget.left();
        let stopped = match self.edition {
            Edition::Mirror => self.run_as(Edition::Mirror, &mut left, io),
            Edition::Pointer => self.run_as(Edition::Pointer, &mut left, io),
        };
        budget.charge(budget.left() - left);
        stopped
    }

    /// A loop has no last cell: only an operator ends a program.
    fn is_over(&self) -> bool {
        false
    }

    fn position(&self) -> Option<Span> {
        let Loop { tape, ip, .. } = &self.current;
        self.cut_short.or_else(|| match tape.cell(*ip) {
            Cell::Staple => tape.span().map(|it| it.start.plus(it.end.since(it.start) - 1).span(1)),
            cell => cell.span(),
        })
    }

    fn instruction(&self) -> String {
        match *self.current.tape.cell(self.current.ip) {
            Cell::Staple => "][".to_owned(),
            Cell::Char(c, ..) => c.scalar().map_or_else(|| escape::char(c), String::from),
            _ => "[]".to_owned(),
        }
    }

    fn state(&self) -> Vec<Field> {
        let Self { current, .. } = self;
        let preview = |cell: &Cell| cell.preview(PREVIEW_COLUMNS);
        let operand = current.tape.cell(current.operand_index(self.edition));
        let mut fields =
            vec![Field::number("depth", self.parents.len()), Field::number("ip", current.ip)];
        match self.edition {
            Edition::Mirror => fields.push(Field::number("zero", current.pointer)),
            Edition::Pointer => fields.extend([
                Field::number("direction", if self.direction == Direction::Right { 1 } else { -1 }),
                Field::number("dp", current.pointer),
                Field::text("speed", current.speed.value.preview()),
            ]),
        }
        fields.push(Field::text("operand", preview(operand)));
        fields.push(Field::text("buffer", self.buffer.cell().map(preview).unwrap_or_default()));
        fields
    }

    fn view(&self, window: Window) -> View {
        picture::draw(self, window)
    }
}
