//! The ends of blocks.

use std::collections::BTreeMap;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{InstBuilder, Value};
use cranelift_frontend::Switch;
use tapium_ir::{BlockId, End, IoCall, Part, Point, RuntimeCall};

use super::{Bailout, CELL_BYTES, Emitter, Facts, TRUSTED};
use crate::callbacks::{self, Callback};
use crate::context::{self, AT, CALLS, CELLS, END, STACK, START, TUPLES, item_bytes};
use crate::plan::after_move;

impl Emitter<'_> {
    pub(super) fn end(&mut self, index: usize, mut facts: Facts) {
        let node = &self.plan.nodes[index];
        let (from, point) = (Some(index), Point { block: node.id, part: Part::End });
        let mut bailout = Bailout::new(point, &facts);
        match node.block.end {
            End::Jump(next) => self.go_to(next, from, facts),
            End::Branch { zero, other } => {
                let cell = self.cell(0, &mut facts);
                let if_zero = self.branch_to(cell, other, index, &facts);
                self.builder.switch_to_block(if_zero);
                self.go_to(zero, from, facts);
            }
            End::Scan { scan, next } => {
                let checked = after_move(node.block.end, facts.checked);
                let after = self.scan(scan, node.passes, facts, &mut bailout);
                self.go_to(next, from, Facts { checked, ..after });
            }
            End::Shift { is_left, next } => {
                let pointer = self.shifted(is_left, &mut facts, &mut bailout);
                self.go_to(next, from, Facts::new(pointer, facts.fuel));
            }
            End::TupleStart { count, body, next } => {
                let passes = match count {
                    Some(count) => self.constant(count.get().cast_signed()),
                    None => self.stack_top(&mut facts, &mut bailout),
                };
                if count.is_none() {
                    let is_skipped =
                        self.builder.ins().icmp_imm_s(IntCC::SignedLessThan, passes, 1);
                    let otherwise = self.branch_to(is_skipped, next, index, &facts);
                    self.builder.switch_to_block(otherwise);
                }
                self.push(TUPLES, passes, &mut facts, &mut bailout);
                self.go_to(body, from, facts);
            }
            End::TupleEnd { body, next } => {
                let (at, top) = self.top(TUPLES, &mut facts, &mut bailout);
                let passes = self.builder.ins().load(I64, TRUSTED, at, top);
                let passes = self.add(passes, -1);
                self.builder.ins().store(TRUSTED, passes, at, top);
                let when_done = self.branch_to(passes, body, index, &facts);
                self.builder.switch_to_block(when_done);
                self.advance(TUPLES, -1, &mut facts);
                self.go_to(next, from, facts);
            }
            End::Call { site, body, .. } => {
                let site = self.builder.ins().iconst(I32, i64::from(site));
                self.push(CALLS, site, &mut facts, &mut bailout);
                self.go_to(body, from, facts);
            }
            End::Return => {
                self.check_cursor(CALLS, -1, &mut facts, &mut bailout);
                let returns = *self.returns.get_or_insert_with(|| self.builder.create_block());
                let point = self.constant(context::encode(point));
                self.jump(returns, &[facts.pointer, facts.fuel, point]);
            }
            End::Runtime { call, next } => {
                let facts = self.call_runtime(call, facts, &mut bailout);
                self.go_to(next, from, facts);
            }
            End::Interpret { .. } | End::Untranslated => self.leave(&bailout),
        }
        self.finish(bailout);
    }

    fn call_runtime(
        &mut self,
        call: RuntimeCall,
        mut facts: Facts,
        bailout: &mut Bailout,
    ) -> Facts {
        let mut count = |written: Option<u16>| match written {
            Some(count) => self.constant(count.into()),
            None => self.stack_top(&mut facts, bailout),
        };
        let (callback, value): (Callback, _) = match call {
            RuntimeCall::Io(IoCall::ReadInteger) => {
                self.read_integer(&mut facts, bailout);
                return facts;
            }
            RuntimeCall::Io(IoCall::ReadWord) => (callbacks::read_word, facts.pointer),
            RuntimeCall::Io(IoCall::WriteString) => {
                (callbacks::write_string, self.cell(0, &mut facts))
            }
            RuntimeCall::OpenRegion(written) => (callbacks::open_region, count(written)),
            RuntimeCall::CloseRegion(written) => (callbacks::close_region, count(written)),
        };
        self.call_or_bail(callback, value, &facts, bailout);
        match call {
            RuntimeCall::OpenRegion(_) | RuntimeCall::CloseRegion(_) => {
                Facts::new(self.field(CELLS + AT), facts.fuel)
            }
            _ => Facts { checked: facts.checked, ..Facts::new(facts.pointer, facts.fuel) },
        }
    }

    pub(super) fn call_or_bail(
        &mut self,
        callback: Callback,
        value: Value,
        facts: &Facts,
        bailout: &mut Bailout,
    ) {
        self.set_field(CELLS + AT, facts.pointer);
        let (is_done, zero) = (self.call(callback, value), self.constant(0));
        self.bail_if(IntCC::Equal, is_done, zero, bailout);
    }

    /// Goes to the block `id` if `condition` is not 0, and gives the label for when it is.
    fn branch_to(
        &mut self,
        condition: Value,
        id: BlockId,
        from: usize,
        facts: &Facts,
    ) -> cranelift_codegen::ir::Block {
        let (taken, otherwise) = (self.builder.create_block(), self.builder.create_block());
        // Cranelift puts a branch's second target next, and a loop's body should be there.
        let fails = self.builder.ins().icmp_imm_s(IntCC::Equal, condition, 0);
        self.builder.ins().brif(fails, otherwise, &[], taken, &[]);
        if self.plan.index_of(id).is_none() {
            self.builder.set_cold_block(taken);
        }
        self.builder.switch_to_block(taken);
        self.go_to(id, Some(from), facts.clone());
        otherwise
    }

    /// The code that pops a call, which its caller has checked to be there, and goes on after it.
    pub(super) fn returns(&mut self) {
        let Some(label) = self.returns else { return };
        let [pointer, fuel, point] = [(); 3].map(|()| self.builder.append_block_param(label, I64));
        self.builder.switch_to_block(label);
        let at = self.field(CALLS + AT);
        let below = self.add(at, -item_bytes(CALLS));
        let site = self.builder.ins().load(I32, TRUSTED, below, 0);
        let calls = self.plan.nodes.iter().filter_map(|node| match node.block.end {
            End::Call { site, next, .. } => Some((site, next)),
            _ => None,
        });
        let (mut switch, unknown) = (Switch::new(), self.builder.create_block());
        let mut cases = Vec::new();
        for (site, next) in calls.collect::<BTreeMap<_, _>>() {
            let case = self.builder.create_block();
            switch.set_entry(site.into(), case);
            cases.push((case, next));
        }
        switch.emit(&mut self.builder, site, unknown);
        for (case, next) in cases {
            self.builder.switch_to_block(case);
            self.set_field(CALLS + AT, below);
            self.go_to(next, None, Facts::new(pointer, fuel));
        }
        self.enter_cold(unknown);
        self.exit(pointer, fuel, point);
    }

    fn push(&mut self, cursor: usize, item: Value, facts: &mut Facts, bailout: &mut Bailout) {
        self.check_cursor(cursor, 1, facts, bailout);
        let at = self.place(cursor, facts);
        self.builder.ins().store(TRUSTED, item, at, 0);
        self.advance(cursor, 1, facts);
    }

    fn stack_top(&mut self, facts: &mut Facts, bailout: &mut Bailout) -> Value {
        let (at, top) = self.top(STACK, facts, bailout);
        self.builder.ins().load(I64, TRUSTED, at, top)
    }

    /// The address of the cell to which `>$` or `<$` leads.
    fn shifted(&mut self, is_left: bool, facts: &mut Facts, bailout: &mut Bailout) -> Value {
        // It is checked as an index, since a distance in bytes could wrap.
        let (start, end) = (self.field(CELLS + START), self.field(CELLS + END));
        let [index, len] = [facts.pointer, end].map(|address| {
            let bytes = self.builder.ins().isub(address, start);
            self.builder.ins().ushr_imm_u(bytes, i64::from(CELL_BYTES.ilog2()))
        });
        let distance = self.stack_top(facts, bailout);
        let ins = self.builder.ins();
        let index = if is_left { ins.isub(index, distance) } else { ins.iadd(index, distance) };
        self.bail_if(IntCC::UnsignedGreaterThanOrEqual, index, len, bailout);
        let bytes = self.builder.ins().ishl_imm_u(index, i64::from(CELL_BYTES.ilog2()));
        self.builder.ins().iadd(start, bytes)
    }
}
