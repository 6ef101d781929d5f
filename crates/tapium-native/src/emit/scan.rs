//! Searches for a cell with some value, usually 0.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64X2;
use cranelift_codegen::ir::{self, BlockArg, InstBuilder, Value};
use tapium_ir::{Counting, Scan};

use super::{Bailout, CELL_BYTES, Emitter, Facts, TRUSTED, UNALIGNED, beyond};

/// The strides that a scan makes after one check of the bounds, if it often goes far.
const GROUP: i64 = 8;
/// A scan goes far if it makes this many passes on average.
const FAR_PASSES: u32 = 16;

/// What stays the same throughout a scan.
#[derive(Clone, Copy)]
struct ScanSetup {
    /// The bytes of a stride.
    bytes: i64,
    /// The value at which it stops.
    sought: i64,
    /// The fuel for a stride.
    steps: i64,
    /// An address that compares with `bound` in this way is off the tape, or too far for one go.
    is_beyond: IntCC,
    bound: Value,
}

impl Emitter<'_> {
    /// Runs `scan`, which makes `passes` on average, but bails out of a long one.
    pub(super) fn scan(
        &mut self,
        scan: Scan,
        passes: u32,
        mut facts: Facts,
        bailout: &mut Bailout,
    ) -> Facts {
        let Scan { stride, carried, steps } = scan;
        let begin = self.builder.create_block();
        let (singly, done) = (self.label(2), self.label(2));
        let first = self.cell(0, &mut facts);
        let is_skipped = self.builder.ins().icmp_imm_s(IntCC::Equal, first, 0);
        self.builder.ins().brif(is_skipped, done, &args(&facts), begin, &[]);

        self.builder.switch_to_block(begin);
        let bytes = i64::from(stride) * CELL_BYTES;
        let (is_beyond, bound) = (beyond(stride), self.bound(facts.pointer, stride, 0));
        let steps = if self.counting == Counting::Rough { 0 } else { steps.into() };
        let setup = ScanSetup { bytes, sought: -i64::from(carried), steps, is_beyond, bound };
        if passes >= FAR_PASSES && i32::try_from(bytes * GROUP).is_ok() {
            self.scan_groups(setup, &facts, singly);
        } else {
            self.builder.ins().jump(singly, &args(&facts));
        }

        let mut next = self.enter_facts(singly);
        next.pointer = self.moved(next.pointer, bytes);
        (bailout.pointer, bailout.fuel) = ((next.pointer, -bytes), (next.fuel, 0));
        if steps != 0 {
            self.spend(steps, &mut next, bailout);
        }
        self.bail_if(is_beyond, next.pointer, bound, bailout);
        if carried != 0 {
            // It changes the tape only at its end, so it is left where it began.
            (bailout.pointer, bailout.fuel) = ((facts.pointer, 0), (facts.fuel, 0));
        }
        let cell = self.cell(0, &mut next);
        let goes_on = self.builder.ins().icmp_imm_s(IntCC::NotEqual, cell, setup.sought);
        let found = self.builder.create_block();
        self.builder.ins().brif(goes_on, singly, &args(&next), found, &[]);

        self.builder.switch_to_block(found);
        if carried != 0 {
            let (left, zero) = (self.add(first, setup.sought), self.constant(0));
            self.set_cell(0, left, &mut facts);
            self.set_cell(0, zero, &mut next);
        }
        self.builder.ins().jump(done, &args(&next));
        self.enter_facts(done)
    }

    /// Passes whole groups of cells that lack the value, and then goes on at `singly`.
    fn scan_groups(&mut self, setup: ScanSetup, facts: &Facts, singly: ir::Block) {
        let again = self.label(2);
        self.builder.ins().jump(again, &args(facts));
        let here = self.enter_facts(again);
        let rest = self.builder.create_block();
        let last = self.add(here.pointer, setup.bytes * GROUP);
        let is_beyond = self.builder.ins().icmp(setup.is_beyond, last, setup.bound);
        self.go_on_unless(is_beyond, rest);
        let fuel = self.add(here.fuel, -setup.steps * GROUP);
        if setup.steps != 0 {
            let is_spent = self.builder.ins().icmp_imm_s(IntCC::SignedLessThan, fuel, 0);
            self.go_on_unless(is_spent, rest);
        }
        if setup.bytes.abs() == CELL_BYTES {
            let is_found =
                self.group_has(setup.sought, here.pointer, setup.bytes.min(setup.bytes * GROUP));
            self.go_on_unless(is_found, rest);
        } else {
            for nth in 1..=GROUP {
                let cell = self.builder.ins().load(
                    ir::types::I64,
                    TRUSTED,
                    here.pointer,
                    (setup.bytes * nth) as i32,
                );
                let is_found = self.builder.ins().icmp_imm_s(IntCC::Equal, cell, setup.sought);
                self.go_on_unless(is_found, rest);
            }
        }
        let pointer = self.moved(here.pointer, setup.bytes * GROUP);
        self.builder.ins().jump(again, &args(&Facts::new(pointer, fuel)));
        self.builder.switch_to_block(rest);
        self.builder.ins().jump(singly, &args(&here));
    }

    /// Whether a group of neighbouring cells, which begins `bytes` from `pointer`, has `sought`.
    fn group_has(&mut self, sought: i64, pointer: Value, bytes: i64) -> Value {
        let sought = self.constant(sought);
        let sought = self.builder.ins().splat(I64X2, sought);
        let mut any = None;
        for nth in (0..GROUP).step_by(2) {
            let pair = self.builder.ins().load(
                I64X2,
                UNALIGNED,
                pointer,
                (bytes + nth * CELL_BYTES) as i32,
            );
            let matches = self.builder.ins().icmp(IntCC::Equal, sought, pair);
            any = Some(any.map_or(matches, |any| self.builder.ins().bor(any, matches)));
        }
        self.builder.ins().vany_true(any.unwrap_or(sought))
    }

    fn enter_facts(&mut self, label: ir::Block) -> Facts {
        let params = self.enter(label);
        Facts::new(params[0], params[1])
    }
}

fn args(facts: &Facts) -> [BlockArg; 2] {
    [facts.pointer, facts.fuel].map(BlockArg::from)
}
