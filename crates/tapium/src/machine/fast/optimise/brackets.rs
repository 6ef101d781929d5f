//! Translates loops and tuples. When one closes, its body is optimised as a whole.

use std::num::NonZeroU64;

use tapium_ir::{BlockId, Counting, End};

use super::accelerate::accelerator;
use super::flatten::{self, Solution};
use super::translate::Translator;
use super::{Draft, may_take};
use crate::instruction::{Index, Instruction};
use crate::parse::{Program, Tuple};

/// A longer body is a part of its own, which is translated only if it runs often.
pub(crate) const MAX_BODY: Index = 1 << 10;

/// A loop or tuple whose closing bracket is yet to come.
#[derive(Clone, Copy)]
pub(super) struct Open {
    /// The index of its body's first draft. The draft before that ends in its opening bracket.
    body: usize,
}

impl Open {
    /// The loop or tuple whose body begins with the instruction `start`.
    pub(super) fn around(program: &Program, start: Index) -> Option<Self> {
        let before = program.instructions[start.checked_sub(1)? as usize];
        matches!(before, Instruction::LoopStart { .. } | Instruction::TupleStart { .. })
            .then_some(Self { body: 0 })
    }

    /// Whether the part began inside it, and so lacks its opening bracket.
    pub(super) fn is_root(&self) -> bool {
        self.body == 0
    }
}

impl Translator<'_> {
    pub(super) fn open_loop(&mut self, end: Index) {
        let effect = &self.current.effect;
        let cell = effect.get(effect.cell()).as_constant();
        if cell.is_some_and(|cell| !self.program.edition.loops_on(cell)) {
            return self.step_to(self.after(end));
        }
        let body = self.next_id();
        self.open_body(self.test(body, body + 1), end);
    }

    pub(super) fn open_tuple(&mut self, Tuple { end, count, .. }: Tuple) {
        let (count, body) = (self.program.counts.get(count), self.next_id());
        if count == Some(0) {
            return self.step_to(self.after(end));
        }
        self.open_body(tuple_start(count, body, body + 1), end);
    }

    /// Ends the block with `bracket`, which leads to the next block or else to the one after that.
    fn open_body(&mut self, bracket: End, end: Index) {
        let is_long = end - self.at.instruction > MAX_BODY;
        self.end_block(bracket, self.next());
        if is_long {
            self.drafts.push(Draft::new(self.at));
            self.at = self.after(end);
            self.current = Draft::new(self.at);
        } else {
            self.current.origin.is_entry = self.at.call.is_none();
            self.open.push(Open { body: self.drafts.len() });
        }
    }

    pub(super) fn close_loop(&mut self, start: Index) {
        let Some(open) = self.open.pop() else {
            let body = self.next_id();
            return self.close_outer(self.test(body, body + 1), start);
        };
        let loops_on_zero = self.program.edition.loops_on(0);
        if loops_on_zero || open.body < self.drafts.len() || !self.flatten_loop(open, start) {
            let (body, next) = self.close_body(open, self.test(self.id(open.body), self.next_id()));
            self.set_brackets(open, self.test(body, next), self.test(body, next));
            self.current.effect.starts_on_zero = !loops_on_zero;
        }
        self.leave(open);
    }

    /// Makes a loop of one block a scan or a part of the block before it, and tells whether it could.
    fn flatten_loop(&mut self, open: Open, start: Index) -> bool {
        let body = &mut self.current.effect;
        if let Some(mut scan) = flatten::scan(body) {
            if self.counting == Counting::Rough {
                scan.steps = 1;
            }
            let next = self.next();
            if !open.is_root() {
                // The scan takes the place of the opening bracket.
                self.current = self.drafts.pop().expect("an opening bracket ends a block");
                self.current.effect.steps -= 1;
                self.at = self.current.origin.end;
            }
            self.end_block(End::Scan { scan, next: self.next_id() }, next);
            self.current.effect.starts_on_zero = true;
            return true;
        }
        // What follows loses count of the passes.
        if self.counting != Counting::Rough {
            return false;
        }
        let keeps_branch = open.is_root() || self.skips.avoided_fault(start, body.travel.left);
        let whole = match flatten::solve(body) {
            Some(Solution::Whole(effect)) if !keeps_branch => Some(effect),
            Some(Solution::Whole(effect) | Solution::OnceEntered(effect)) => {
                *body = effect;
                None
            }
            None => None,
        };
        let before =
            self.drafts.last().filter(|_| !keeps_branch && body.get(body.cell()).is_zero());
        let whole = whole.or_else(|| flatten::conditional(&before?.effect, body));
        whole.map(|effect| self.replace_body(&effect)).is_some()
    }

    pub(super) fn close_tuple(&mut self, Tuple { start, count, .. }: Tuple) {
        let Some(open) = self.open.pop() else {
            let body = self.next_id();
            return self.close_outer(End::TupleEnd { body, next: body + 1 }, start);
        };
        let count = self.program.counts.get(count);
        if open.body == self.drafts.len()
            && !open.is_root()
            && let Some(count) = count
            && let steps = (self.current.effect.steps + 1).saturating_mul(count).saturating_add(1)
            && may_take(self.counting, steps)
            && let Some(mut effect) = flatten::repeat(&self.current.effect, count)
        {
            effect.steps = if self.counting == Counting::Rough { 1 } else { steps };
            return self.replace_body(&effect);
        }
        let bracket = End::TupleEnd { body: self.id(open.body), next: self.next_id() };
        let (body, next) = self.close_body(open, bracket);
        self.set_brackets(open, tuple_start(count, body, next), End::TupleEnd { body, next });
        self.leave(open);
    }

    /// Ends the part if it began inside `closed`.
    fn leave(&mut self, closed: Open) {
        if closed.is_root() {
            let is_short =
                self.at.instruction - self.drafts[0].origin.start.instruction <= MAX_BODY;
            self.stop();
            let last = self.drafts.len() - 1;
            self.drafts[last].origin.follows_loop = is_short;
        }
    }

    /// Ends a body with `bracket`, and puts an accelerator first in it if there is one. Gives the
    /// body's first block and the one after its last.
    fn close_body(&mut self, open: Open, bracket: End) -> (BlockId, BlockId) {
        self.end_block(bracket, self.next());
        let first = self.id(open.body);
        let body = &mut self.drafts[open.body..];
        let is_counted =
            matches!(bracket, End::TupleEnd { .. }) || !self.program.edition.loops_on(0);
        if is_counted && let Some(effect) = accelerator(body, first, self.counting) {
            let targets = body.iter_mut().flat_map(|draft| draft.end.targets_mut());
            targets.for_each(|target| *target += 1);
            let accelerator = Draft { origin: body[0].origin, effect, end: End::Jump(first + 1) };
            body[0].origin.is_entry = false;
            self.drafts.insert(open.body, accelerator);
        }
        (first, self.current_id())
    }

    /// Gives the two brackets of a body that has just been closed their final targets.
    fn set_brackets(&mut self, open: Open, opening: End, closing: End) {
        if !open.is_root() {
            self.drafts[open.body - 1].end = opening;
        }
        let last = self.drafts.len() - 1;
        self.drafts[last].end = closing;
    }

    /// Ends the part with a `bracket` whose partner, the instruction `start`, is not in it.
    fn close_outer(&mut self, bracket: End, start: Index) {
        self.end_block(bracket, self.next());
        self.drafts.push(Draft::new(self.after(start)));
        self.stop();
    }

    /// The end of a block at either bracket of a loop.
    fn test(&self, body: BlockId, next: BlockId) -> End {
        if self.program.edition.loops_on(0) {
            End::Branch { zero: body, other: next }
        } else {
            End::Branch { zero: next, other: body }
        }
    }
}

/// The end of a block at a tuple whose `count`, if it is written, is not 0.
fn tuple_start(count: Option<i64>, body: BlockId, next: BlockId) -> End {
    End::TupleStart {
        count: count.and_then(|count| NonZeroU64::new(count.cast_unsigned())),
        body,
        next,
    }
}
