//! A faster way through the common steps: those that neither fail nor allocate.
//!
//! A sprint stops before any other step, and leaves the machine just as single steps would have.
//! It gains by what it leaves out. Nothing is checked between steps, and the items of an evaluated
//! stack are read where they lie. They are put on the code stack only if the sprint has to let go
//! of them, and there is always room for that, because it evaluates no stack that would not fit.

mod commands;
mod lane;

use std::hint::cold_path;
use std::mem;

use esorun_core::Limit;
use esorun_core::io::Output;
use esorun_core::machine::Budget;
use esorun_core::store::MeteredVec;

use super::Interpreter;
use crate::value::{Stack, Token};
use lane::Lane;

impl Interpreter {
    /// Takes common steps while `budget` lasts and no waiting command can go on.
    #[inline(always)]
    pub(super) fn sprint(&mut self, budget: &mut Budget, output: &mut Output) -> Result<(), Limit> {
        let state = &mut self.state;
        // A sprint needs the code stack to itself, and watches the depth of no other.
        let floor = match self.waiting.last() {
            _ if state.code_name() == state.current_name() => return Ok(()),
            Some(inner) if inner.stack == state.current_name() => return Ok(()),
            Some(inner) => inner.depth,
            None => 0,
        };
        let most = usize::try_from(budget.left()).unwrap_or(usize::MAX);
        let left =
            run(&mut state.other, floor, &mut state.current, &mut state.register, output, most)?;
        budget.charge((most - left) as u64);
        Ok(())
    }
}

/// Runs `code` down to `floor` at most, and gives back what is `left` of the steps.
///
/// The parts of the state come one by one, so that the compiler knows that they do not overlap.
#[inline(never)]
fn run(
    code: &mut MeteredVec<Token>,
    floor: usize,
    current: &mut MeteredVec<Token>,
    register: &mut Option<Token>,
    output: &mut Output,
    mut left: usize,
) -> Result<usize, Limit> {
    let mut lane = Lane { current, register, output };
    loop {
        let tokens = &code[floor.max(code.len().saturating_sub(left))..];
        let (rest, evaluated) = lane.run(tokens, tokens.len() + code.spare());
        let taken = tokens.len() - rest.len();
        left -= taken;
        for _ in 0..taken {
            Token::release_top(code);
        }
        let Some(stack) = evaluated else {
            return Ok(left);
        };
        if run_in_place(stack, &mut lane, code, &mut left)? == End::Stopped {
            return Ok(left);
        }
    }
}

/// How a run of evaluated stacks ends.
#[derive(PartialEq, Eq)]
enum End {
    /// The next token is the top of the code stack.
    Exhausted,
    /// It is too, but the sprint cannot take it.
    Stopped,
}

/// The first `len` items of an evaluated stack, which are still to be run.
struct Remainder {
    stack: Stack,
    len: usize,
}

impl Remainder {
    #[inline(always)]
    fn put_on(self, code: &mut MeteredVec<Token>) -> Result<(), Limit> {
        code.extend_from_slice(&self.stack.top_chunk()[..self.len])
    }
}

/// Runs the items of `stack`, and of those that it evaluates, as if they lay on `code`.
#[inline(always)]
fn run_in_place(
    mut stack: Stack,
    lane: &mut Lane<'_>,
    code: &mut MeteredVec<Token>,
    left: &mut usize,
) -> Result<End, Limit> {
    let mut ahead = stack.top_chunk();
    // One caller is held aside, which is enough for a branch inside a loop.
    let mut caller: Option<Remainder> = None;
    let mut room = code.spare();
    while ahead.len() <= *left {
        let evaluated;
        *left -= ahead.len();
        (ahead, evaluated) = lane.run(ahead, room);
        match evaluated {
            Some(next) if ahead.is_empty() => {
                stack = next;
                ahead = stack.top_chunk();
            }
            Some(next) => {
                let len = ahead.len();
                *left += len;
                room -= len;
                let inner = Remainder { stack: mem::replace(&mut stack, next), len };
                if let Some(outer) = caller.replace(inner) {
                    cold_path();
                    outer.put_on(code)?;
                }
                ahead = stack.top_chunk();
            }
            None if ahead.is_empty() => {
                let Some(Remainder { stack: outer, len }) = caller.take() else {
                    return Ok(End::Exhausted);
                };
                room += len;
                stack = outer;
                ahead = &stack.top_chunk()[..len];
            }
            None => {
                *left += ahead.len();
                break;
            }
        }
    }
    if let Some(outer) = caller {
        outer.put_on(code)?;
    }
    code.extend_from_slice(ahead)?;
    Ok(End::Stopped)
}
