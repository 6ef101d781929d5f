//! An equivalent fast path. It runs tokens where they lie, and goes from one routine to the next
//! without leaving its loop. What a token does is still [`StackAndRegister::step`].

use std::slice;

use esorun_core::io::Io;
use esorun_core::meter::work;
use esorun_core::store::MeteredVec;

use super::step::Pause;
use crate::state::{Call, StackAndRegister, State, Token};

impl State {
    /// Takes the steps that it can, and counts them off `left`. If the last of them must still be
    /// finished, this gives its token.
    #[inline(always)]
    pub(super) fn run_in_place(&mut self, left: &mut usize, io: &mut Io) -> Option<(Token, Pause)> {
        let (floor, copied) = (self.safe_floor()?, self.other.len());
        if self.uncopied == 0 {
            let start = floor.max(copied.saturating_sub(*left));
            let unfinished = run_copied(&mut self.data, &mut self.other, start, io);
            *left -= copied - self.other.len();
            self.end_calls(self.other.len() + 1);
            return unfinished;
        }
        let mut counters = LoopCounters { depth: self.other_depth(), left: *left };
        let unfinished =
            run_calls(&mut self.data, &mut self.calls, floor.max(copied), &mut counters, io);
        (self.uncopied, *left) = (counters.depth - copied, counters.left);
        unfinished
    }
}

/// Runs `code` down to `floor` at most.
#[inline(never)]
fn run_copied(
    data: &mut StackAndRegister,
    code: &mut MeteredVec<Token>,
    floor: usize,
    io: &mut Io,
) -> Option<(Token, Pause)> {
    while code.len() > floor
        && let Some(token) = code.pop()
    {
        if let Err(pause) = data.step(&token, io) {
            return Some((token, pause));
        }
        token.release();
    }
    None
}

#[derive(Clone, Copy)]
struct LoopCounters {
    /// The items on the code stack.
    depth: usize,
    /// The steps that may still be taken.
    left: usize,
}

/// Runs the calls that lie wholly above `floor`.
///
/// The parts of the state come one by one, so that the compiler knows that they do not overlap.
#[inline(never)]
fn run_calls(
    data: &mut StackAndRegister,
    calls: &mut MeteredVec<Call>,
    floor: usize,
    counters: &mut LoopCounters,
    io: &mut Io,
) -> Option<(Token, Pause)> {
    let LoopCounters { mut depth, mut left } = *counters;
    let unfinished = 'calls: loop {
        let has_room = !calls.is_full();
        let Some(call) = calls.last_mut().filter(|call| call.floor >= floor) else {
            break None;
        };
        let mut tokens = &call.routine.top_chunk()[..depth - call.floor];
        // A call by a routine's last token replaces that routine, so a loop stays in here.
        let (taken, pause) = loop {
            if tokens.len() > left || work::is_due() {
                depth = call.floor + tokens.len();
                break 'calls None;
            }
            left -= tokens.len();
            match run_tokens(data, tokens, io) {
                Ok(()) => {
                    depth = call.floor;
                    calls.pop();
                    continue 'calls;
                }
                Err((token, rest, Pause::Call(routine)))
                    if rest.as_slice().is_empty() && routine.is_one_chunk() =>
                {
                    call.site = token.span;
                    call.routine = routine;
                    tokens = call.routine.top_chunk();
                }
                Err((token, rest, pause)) => {
                    (depth, left) = (call.floor + rest.len(), left + rest.len());
                    break (token, pause);
                }
            }
        };
        match pause {
            Pause::Call(routine) if has_room && routine.is_one_chunk() => {
                let inner = Call { floor: depth, site: taken.span, routine };
                depth += inner.routine.top_chunk().len();
                // There is room, so this cannot fail.
                let _ = calls.push(inner);
            }
            // The next step would only push the literal back.
            Pause::CallItem
                if left > 0 && data.current.last().is_some_and(|item| !item.value.is_command()) =>
            {
                left -= 1
            }
            pause => break Some((taken.clone(), pause)),
        }
    };
    *counters = LoopCounters { depth, left };
    unfinished
}

/// Runs `tokens` from the last. If one of them pauses, this gives it with those not yet taken.
#[inline(always)]
fn run_tokens<'t>(
    data: &mut StackAndRegister,
    tokens: &'t [Token],
    io: &mut Io,
) -> Result<(), (&'t Token, slice::Iter<'t, Token>, Pause)> {
    let mut rest = tokens.iter();
    while let Some(token) = rest.next_back() {
        if let Err(pause) = data.step(token, io) {
            return Err((token, rest, pause));
        }
    }
    Ok(())
}
