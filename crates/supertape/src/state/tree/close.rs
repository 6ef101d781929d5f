//! Closing open tapes, so that they can be copied.

use esorun_core::Limit;
use esorun_core::meter::work;
use esorun_core::store::MeteredVec;

use super::Tree;
use crate::state::cell::{Cell, TapeId};
use crate::state::tape::Tape;

impl Tree {
    /// A copy of `id` with nothing open in it. The `running` tape may lie inside, and stays open.
    pub(crate) fn copy(&mut self, id: TapeId, running: TapeId) -> Result<Tape, Limit> {
        if self.slots[id.0].open_cells > 0 {
            self.close_inside(id, running)?;
        }
        if self.slots[id.0].open_cells == 0 {
            return Ok(self[id].clone());
        }
        // What is still open is the way down to the running tape, so copy that from the bottom.
        let (mut inner, mut copy) = (running, self[running].clone());
        while inner != id
            && let Some(outer) = self.container(inner)
        {
            let cell = Cell::closed(copy)?;
            copy = self[outer].clone();
            if let Some((index, _)) = self.next_open(outer, 0)? {
                copy.set(index, cell)?;
            }
            inner = outer;
        }
        Ok(copy)
    }

    /// Forgets `id`, whose cell has been replaced since [`Tree::copy`], and tells whether the
    /// `running` tape went with it.
    pub(crate) fn discard(&mut self, id: TapeId, running: TapeId) -> bool {
        let holds_running = self.holds(id, running);
        let mut inner = if holds_running { running } else { id };
        while inner != id
            && let Some(outer) = self.container(inner)
        {
            self.free(inner);
            inner = outer;
        }
        self.free(id);
        holds_running
    }

    /// Closes every tape inside `id`, but for the `running` one and those that contain it.
    fn close_inside(&mut self, id: TapeId, running: TapeId) -> Result<(), Limit> {
        let mut path = MeteredVec::new();
        let (mut current, mut from) = (id, 0);
        loop {
            if let Some((index, inner)) = self.next_open(current, from)? {
                path.push((current, index))?;
                (current, from) = (inner, 0);
            } else if let Some((outer, index)) = path.pop() {
                if current != running && self.slots[current.0].open_cells == 0 {
                    let cell = Cell::closed(self[current].clone())?;
                    self[outer].set(index, cell)?;
                    self.free(current);
                }
                (current, from) = (outer, index + 1);
            } else {
                return Ok(());
            }
        }
    }

    /// The first open tape in `id` at or after the cell `from`, with its index.
    fn next_open(&self, id: TapeId, from: usize) -> Result<Option<(usize, TapeId)>, Limit> {
        if self.slots[id.0].open_cells > 0 {
            for index in from..self[id].len() {
                work::check(size_of::<Cell>())?;
                if let Some(Cell::Open(inner)) = self[id].get(index) {
                    return Ok(Some((index, *inner)));
                }
            }
        }
        Ok(None)
    }
}
