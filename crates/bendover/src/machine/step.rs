//! What each instruction means. The two flatteners are in [`flatten`].

use esorun_core::io::{Io, Read};
use esorun_core::machine::Stop;
use esorun_core::meter::work;

use super::fault::BadShift;
use super::flatten;
use crate::instruction::Instruction;
use crate::state::band::{Band, Turn};
use crate::state::value::{Str, Value};

/// Why an instruction hands control to the interpreter.
pub(super) enum Pause {
    /// It is done, and so is enough work to check the time limit.
    MuchWork,
    /// It is an `x`, which may enter or leave subroutines.
    Product,
    /// It is a `d`, which shows the subroutines too.
    Dump,
    Fault(Box<BadShift>),
    Stop(Stop),
}

impl<T: Into<Stop>> From<T> for Pause {
    fn from(stop: T) -> Self {
        Self::Stop(stop.into())
    }
}

pub(super) fn execute(instruction: Instruction, band: &mut Band, io: &mut Io) -> Result<(), Pause> {
    let check_work = || if work::is_due() { Err(Pause::MuchWork) } else { Ok(()) };
    match instruction {
        Instruction::Out => band.move_out()?,
        Instruction::In => band.move_in()?,
        Instruction::Left => band.bend(Turn::LEFT),
        Instruction::Right => band.bend(Turn::RIGHT),
        Instruction::Clone => band.divide(|value| Ok(value.clone()))?,
        Instruction::Snip => band.snip()?,
        Instruction::Split => {
            band.divide(Value::split)?;
            check_work()?;
        }
        Instruction::Convert => {
            band.set_current(band.current().converted()?)?;
            check_work()?;
        }
        Instruction::Sum => match flatten::sum(band)? {
            Some(shift) => return Err(Pause::Fault(shift)),
            None => check_work()?,
        },
        Instruction::Product => return Err(Pause::Product),
        Instruction::Input => {
            input(band, io)?;
            check_work()?;
        }
        Instruction::Output => {
            band.current().write(&mut io.output)?;
            check_work()?;
        }
        Instruction::Dump => return Err(Pause::Dump),
        Instruction::Exit => return Err(Stop::Halted.into()),
    }
    Ok(())
}

#[inline(never)]
fn input(band: &mut Band, io: &mut Io) -> Result<(), Stop> {
    let value = match io.input.line()? {
        Read::Item(line) => Str::new(line)?.into(),
        Read::Empty => Value::Empty,
        Read::Keep => return Ok(()),
    };
    Ok(band.set_current(value)?)
}
