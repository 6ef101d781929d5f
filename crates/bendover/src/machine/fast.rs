//! The loop that takes the steps of one routine. It counts them by the slice of text, and not one
//! by one.

use esorun_core::io::Io;
use esorun_core::meter::work;

use super::step::{self, Pause};
use crate::instruction::{COMMENT, Instruction};
use crate::state::band::Band;
use crate::state::calls::Cursor;

/// Takes at least one of `steps` steps of an unfinished routine, and gives how many are left.
/// After a pause the routine is still on that instruction, whose step is counted.
#[inline(always)]
pub(super) fn run(
    text: &[u8],
    cursor: &mut Cursor,
    band: &mut Band,
    io: &mut Io,
    mut steps: u64,
) -> (u64, Result<(), Pause>) {
    // The size of the slice that each further copy runs, once that is known.
    let mut body = None;
    loop {
        let start = cursor.at;
        let rest = &text[start..];
        let allowed = usize::try_from(steps).map_or(rest.len(), |steps| steps.min(rest.len()));
        let (slice, repeats) = match body {
            Some(len) if len <= allowed => {
                (&rest[..len], (steps / len as u64).min(cursor.copies_left) - 1)
            }
            _ => (&rest[..allowed], 0),
        };
        let mut counts = SliceCounts { repeats_left: repeats, ignored: 0 };
        let (done, result) = run_slice(slice, &mut counts, band, io);
        let repeated = repeats - counts.repeats_left;
        cursor.copies_left -= repeated;
        cursor.at += done;
        let taken = repeated * slice.len() as u64 + done as u64 - counts.ignored;
        if counts.ignored > 0 {
            work::note(counts.ignored.try_into().unwrap_or(usize::MAX));
        }
        if result.is_err() {
            return (steps - taken - 1, result);
        }
        // A copy without instructions costs a step too.
        steps -= taken.max(1);
        match cursor.skip_to_step(text) {
            Ok(true) if steps > 0 && !work::is_due() => {}
            result => return (steps, result.map(drop).map_err(Pause::from)),
        }
        body = (cursor.at == start && done > 0).then_some(done);
    }
}

struct SliceCounts {
    repeats_left: u64,
    /// The bytes that were no instructions, and so no steps.
    ignored: u64,
}

/// Runs `slice` up to its first comment, and again while it has repeats left. It gives the number
/// of bytes that it got past the last time.
#[inline(never)]
fn run_slice(
    slice: &[u8],
    counts: &mut SliceCounts,
    band: &mut Band,
    io: &mut Io,
) -> (usize, Result<(), Pause>) {
    let mut rest = slice.iter();
    loop {
        let Some(&byte) = rest.next() else {
            if counts.repeats_left == 0 {
                return (slice.len(), Ok(()));
            }
            counts.repeats_left -= 1;
            rest = slice.iter();
            continue;
        };
        let before = || slice.len() - rest.len() - 1;
        match Instruction::from_byte(byte) {
            Some(instruction) => {
                if let Err(pause) = step::execute(instruction, band, io) {
                    return (before(), Err(pause));
                }
            }
            None if byte == COMMENT => return (before(), Ok(())),
            None => counts.ignored += 1,
        }
    }
}
