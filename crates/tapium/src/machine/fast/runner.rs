//! Lends the interpreter's state to the engines, and makes room in it when they need some.

use esorun_core::io::{Io, Output};
use esorun_core::machine::Budget;
use esorun_core::meter::{memory, work};
use esorun_core::{Jit, Limit};
use tapium_ir::{BlockId, Counting, End, IoCall, Op, Part, Point, RuntimeCall};

use super::code::Translated;
use super::engines::Engines;
use crate::parse::Program;
use crate::state::{Stack, State};

/// The most fuel that the engines get at once: enough for a few milliseconds.
const MAX_FUEL: u64 = 1 << 20;
/// The output that they can write before they must stop.
const OUTPUT_BYTES: usize = 1 << 12;
/// The most cells that the outermost tape stores before the program needs them.
const MAX_AHEAD: usize = 1 << 16;
/// Each further region may store half as many, down to this.
const MIN_AHEAD: usize = 16;
/// Nor may they be more than this part of the memory that is left.
const SHARE_OF_ROOM: usize = 64;
/// The cost of making any code again.
const MIN_COST: usize = 16;

/// The translated code, with the engines that run it.
pub(super) struct Runner {
    pub(super) code: Translated,
    pub(super) engines: Engines,
    /// How often a block could not run because it reaches left of cell 0.
    pub(super) left_misses: usize,
    output: Stack<u8>,
}

impl Runner {
    pub(super) fn new(code: Translated, jit: Jit) -> Self {
        Self { code, engines: Engines::new(jit), left_misses: 0, output: Stack::default() }
    }

    /// About how many such misses take as long as making all its code again.
    pub(super) fn cost(&self) -> usize {
        MIN_COST + self.code.blocks.len() + self.engines.native_bytes() / 8
    }

    /// Runs from `block` as far as the engines can, and puts the interpreter where they stopped.
    /// Gives that point, and the number of calls that are not inlined there.
    #[inline]
    pub(super) fn run(
        &mut self,
        block: BlockId,
        program: &Program,
        state: &mut State,
        budget: &mut Budget,
        io: &mut Io,
    ) -> Result<(Point, usize), Limit> {
        let granted = budget.left().min(MAX_FUEL).cast_signed();
        let (mut point, mut fuel, mut unpaid_steps) = (Point::start(block), granted, 0_u64);
        let mut result = Ok(());
        loop {
            let pending = io.input.pending();
            if let Some(mut memory) = state.lend(&program.literals, pending, &mut self.output, fuel)
            {
                result = self.engines.run(&self.code, &mut point, &mut memory);
                let read = pending.len() - memory.input.len();
                (fuel, unpaid_steps) =
                    (memory.fuel, unpaid_steps.saturating_add(memory.unpaid_steps));
                io.input.consume(read);
            }
            let has_written = !self.output.is_empty();
            if has_written {
                result = result.and(self.flush(&mut io.output));
            }
            let is_spent = result.is_err() || fuel <= 0 || work::is_due();
            if is_spent || !(self.make_room(point, has_written, state)) {
                break;
            }
        }

        let origin = &self.code.origins[point.block as usize];
        let is_stub = self.code.blocks[point.block as usize].end == End::Untranslated;
        // The instruction that an end stands for is paid for, but is still to run.
        let refund =
            point.part == Part::End && !is_stub && self.code.settings.counting != Counting::Rough;
        let steps = (granted - fuel - i64::from(refund)).cast_unsigned();
        budget.charge(steps.saturating_add(unpaid_steps));
        work::note(steps.try_into().unwrap_or(usize::MAX));
        let depth = state.calls.len();
        self.code
            .go_to(if point.part == Part::Start { origin.start } else { origin.end }, state)?;
        result.map(|()| (point, depth))
    }

    fn flush(&mut self, output: &mut Output) -> Result<(), Limit> {
        let result = output.bytes(&self.output);
        if result.is_err() {
            // The program wrote this before the limit was reached.
            self.output.iter().for_each(|&byte| output.byte(byte));
        }
        self.output.truncate(0);
        result
    }

    /// Grows what may have been too small for `point`. Tells whether it now has more room, which it
    /// may also have if the output `was_flushed`.
    fn make_room(&mut self, point: Point, was_flushed: bool, state: &mut State) -> bool {
        let block = &self.code.blocks[point.block as usize];
        let reach = match (point.part, block.end) {
            (Part::Start, _) => block.window.right.into(),
            (_, End::Scan { scan, .. }) => scan.stride.into(),
            (_, End::Shift { is_left: false, .. }) => *state.regions.stack().last().unwrap_or(&0),
            (_, End::Call { .. }) => return state.calls.make_room(1),
            (_, End::TupleStart { .. }) => return state.tuples.make_room(1),
            (_, End::Runtime { call: RuntimeCall::OpenRegion(_), .. }) => {
                return state.regions.make_room_for_region();
            }
            (_, End::Runtime { call: RuntimeCall::Io(IoCall::WriteString), .. }) => {
                return was_flushed || self.output.make_room(OUTPUT_BYTES);
            }
            _ => return false,
        };
        if point.part == Part::Start
            && state.regions.tape().pointer < block.window.left.unsigned_abs().into()
        {
            self.left_misses += 1;
        }
        let mut has_grown = store_ahead(state, reach);
        if let (Part::Start, [Op::Require(needs), ..]) = (point.part, &*block.ops) {
            has_grown |= state.regions.make_room_for_items(needs.room.into());
            has_grown |= needs.output > 0 && (was_flushed || self.output.make_room(OUTPUT_BYTES));
        }
        has_grown
    }
}

/// Stores the cells up to `reach` right of the pointer if they are few. The program may never write
/// to them, so it must not miss the memory.
fn store_ahead(state: &mut State, reach: i64) -> bool {
    let halved = MAX_AHEAD >> state.regions.depth().min(MAX_AHEAD.ilog2() as usize);
    let most = halved.max(MIN_AHEAD).min(memory::room() / size_of::<i64>() / SHARE_OF_ROOM);
    let last = state.regions.tape().pointer.checked_add_signed(reach);
    last.is_some_and(|last| state.regions.store_ahead(last, most))
}
