//! Runs the instructions of one routine, in a loop that knows nothing of subroutines.

use esorun_core::io::{Io, Read};
use esorun_core::machine::Stop;
use esorun_core::meter::work;

use crate::band::{Band, Turn};
use crate::calls::Routine;
use crate::fault::BadShift;
use crate::flatten;
use crate::instruction::{COMMENT, Instruction};
use crate::value::{Str, Value};

/// Why the loop handed control back.
pub(crate) enum Pause {
    /// Its steps are spent, or have done much work.
    Yield,
    /// The routine has no more steps.
    Return,
    /// The routine stands on an `x`, whose step is counted but not yet taken.
    Product,
    /// The same for a `d`.
    Dump,
    Fault(Box<BadShift>),
    Stop(Stop),
}

impl<T: Into<Stop>> From<T> for Pause {
    #[inline(always)]
    fn from(stop: T) -> Self {
        Self::Stop(stop.into())
    }
}

/// Takes at least one of `steps` steps of an unfinished routine, and gives how many are left.
#[inline(always)]
pub(crate) fn run(
    routine: &mut Routine,
    band: &mut Band,
    io: &mut Io,
    mut steps: u64,
) -> (u64, Pause) {
    let Routine { text, cursor, .. } = routine;
    let text = text.bytes();
    let mut body = None;
    let pause = loop {
        let start = cursor.at;
        let rest = text.get(start..).unwrap_or_default();
        let allowed = usize::try_from(steps).map_or(rest.len(), |steps| steps.min(rest.len()));
        let (row, repeats) = match body {
            Some(len) if len <= allowed => {
                (&rest[..len], (steps / len as u64).min(cursor.copies_left) - 1)
            }
            _ => (&rest[..allowed], 0),
        };
        let mut tally = Tally { repeats, ignored: 0 };
        let (done, result) = run_row(row, &mut tally, band, io);
        let repeated = repeats - tally.repeats;
        cursor.copies_left -= repeated;
        cursor.at += done;
        let taken = repeated * row.len() as u64 + done as u64 - tally.ignored as u64;
        if tally.ignored > 0 {
            work::note(tally.ignored);
        }
        if let Err(pause) = result {
            steps -= taken + 1;
            break pause;
        }
        // If nothing was taken, this was a pass over a copy without instructions.
        steps -= taken.max(1);
        match cursor.settle(text) {
            Ok(true) if steps > 0 && !work::is_due() => {}
            Ok(true) => break Pause::Yield,
            Ok(false) => break Pause::Return,
            Err(limit) => break limit.into(),
        }
        // A row that leads back to its own start is all that each further copy runs.
        body = (cursor.at == start && done > 0).then_some(done);
    };
    (steps, pause)
}

/// What a row counts as it runs.
struct Tally {
    /// The times that it is still to be run again.
    repeats: u64,
    /// The bytes that it has passed over, which are no steps.
    ignored: usize,
}

/// Runs `row` up to its first comment, and again while it has repeats left. It gives the number of
/// bytes that it got past the last time.
#[inline(never)]
fn run_row(
    row: &[u8],
    tally: &mut Tally,
    band: &mut Band,
    io: &mut Io,
) -> (usize, Result<(), Pause>) {
    let mut rest = row.iter();
    loop {
        let Some(&byte) = rest.next() else {
            if tally.repeats == 0 {
                return (row.len(), Ok(()));
            }
            tally.repeats -= 1;
            rest = row.iter();
            continue;
        };
        let done = || row.len() - rest.len();
        match execute(Instruction::from_byte(byte), band, io) {
            Ok(Flow::Next) => {}
            Ok(Flow::Due) => return (done(), Ok(())),
            Ok(Flow::Ignored) if byte == COMMENT => return (done() - 1, Ok(())),
            Ok(Flow::Ignored) => tally.ignored += 1,
            Err(pause) => return (done() - 1, Err(pause)),
        }
    }
}

/// What follows a character of a row.
enum Flow {
    Next,
    /// It has been run, and so much work has been done that the row must end.
    Due,
    /// It is no instruction.
    Ignored,
}

impl Flow {
    /// After an instruction whose time depends on its data.
    #[inline(always)]
    fn after_work() -> Self {
        if work::is_due() { Self::Due } else { Self::Next }
    }
}

#[inline(always)]
fn execute(instruction: Option<Instruction>, band: &mut Band, io: &mut Io) -> Result<Flow, Pause> {
    let (next, after_work) = (|()| Flow::Next, |()| Flow::after_work());
    Ok(match instruction {
        Some(Instruction::Out) => band.move_out().map(next)?,
        Some(Instruction::In) => band.move_in().map(next)?,
        Some(Instruction::Clone) => band.clone_cell().map(next)?,
        Some(Instruction::Split) => band.split().map(after_work)?,
        Some(Instruction::Snip) => band.snip().map(next)?,
        Some(Instruction::Convert) => band.convert().map(after_work)?,
        Some(Instruction::Sum) => match flatten::sum(band)? {
            Some(shift) => return Err(Pause::Fault(shift)),
            None => Flow::after_work(),
        },
        Some(Instruction::Product) => return Err(Pause::Product),
        Some(Instruction::Left) => {
            band.bend(Turn::LEFT);
            Flow::Next
        }
        Some(Instruction::Right) => {
            band.bend(Turn::RIGHT);
            Flow::Next
        }
        Some(Instruction::Input) => input(band, io).map(after_work)?,
        Some(Instruction::Output) => band.current().write(&mut io.output).map(after_work)?,
        Some(Instruction::Dump) => return Err(Pause::Dump),
        Some(Instruction::Exit) => return Err(Stop::Halted.into()),
        None => Flow::Ignored,
    })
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
