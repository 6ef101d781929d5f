//! The main program and the subroutines that are running.

mod routine;
mod sites;

use std::{iter, mem};

use esorun_core::Limit;
use esorun_core::store::MeteredVec;

pub(crate) use routine::{Cursor, Routine};
use sites::CallSites;

use crate::state::value::Str;

#[derive(Clone, Debug)]
pub(crate) struct CallStack {
    current: Routine,
    /// The main program, and the subroutines that have more to do. Each stands on its `x`.
    callers: MeteredVec<Caller>,
    sites: CallSites,
}

#[derive(Clone, Debug)]
struct Caller {
    routine: Routine,
    depth: u64,
}

impl CallStack {
    pub(crate) fn new(main: Routine) -> Self {
        Self { current: main, callers: MeteredVec::new(), sites: CallSites::default() }
    }

    pub(crate) fn current(&self) -> &Routine {
        &self.current
    }

    pub(crate) fn current_mut(&mut self) -> &mut Routine {
        &mut self.current
    }

    pub(crate) fn main(&self) -> &Routine {
        self.callers.first().map_or(&self.current, |caller| &caller.routine)
    }

    /// The number of running subroutines, with those that have ended in a tail call.
    pub(crate) fn depth(&self) -> u64 {
        self.sites.len()
    }

    /// The subroutines that have more to do, with their depths, from the innermost.
    pub(crate) fn subroutines(&self) -> impl Iterator<Item = (u64, &Routine)> {
        let callers = self.callers.iter().rev().map(|caller| (caller.depth, &caller.routine));
        iter::once((self.depth(), &self.current))
            .chain(callers)
            .filter(|(depth, routine)| *depth > 0 && !routine.is_finished())
    }

    /// Begins a subroutine for the overlap whose top cell is `site`.
    pub(crate) fn enter(&mut self, text: Str, copies: u64, site: usize) -> Result<(), Limit> {
        let (callee, depth) = (Routine::subroutine(text, copies)?, self.depth());
        if depth > 0 && self.current.is_on_last_step()? {
            self.sites.push(site)?;
            self.current = callee;
            return Ok(());
        }
        self.callers.reserve(1)?;
        self.sites.push(site)?;
        self.callers.push(Caller { routine: mem::replace(&mut self.current, callee), depth })
    }

    /// Ends `count` subroutines, if so many are running, and gives the site of the outermost.
    pub(crate) fn leave(&mut self, count: u64) -> Option<usize> {
        let site = self.sites.pop(count)?;
        let depth = self.depth();
        self.current = Routine::FINISHED;
        while self.callers.last().is_some_and(|caller| caller.depth >= depth) {
            if let Some(caller) = self.callers.pop().filter(|caller| caller.depth == depth) {
                self.current = caller.routine;
            }
        }
        Some(site)
    }
}
