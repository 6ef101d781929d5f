//! Writes blocks in Cranelift's form. This file has the frame of the function and the edges between
//! blocks.
//!
//! Addresses are compared as signed numbers, so that one just below address 0 is not taken for a
//! high one.

mod bounds;
mod cursors;
mod ends;
mod numbers;
mod ops;
mod scan;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{
    self, AbiParam, BlockArg, InstBuilder, JumpTableData, MemFlagsData, Signature, UserFuncName,
    Value,
};
use cranelift_codegen::isa::TargetIsa;
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use tapium_ir::{BlockId, CellRange, Counting, Offset, Point};

use crate::callbacks::Callback;
use crate::context::{self, AT, CELLS, FUEL, STOP};
use crate::plan::Plan;
use bounds::beyond;

const CELL_BYTES: i64 = size_of::<i64>() as i64;
/// An access that is aligned, and within bounds.
const TRUSTED: MemFlagsData = MemFlagsData::trusted();
/// One that is only within bounds.
const UNALIGNED: MemFlagsData = MemFlagsData::new().with_notrap();

pub(crate) fn function(plan: &Plan<'_>, counting: Counting, isa: &dyn TargetIsa) -> ir::Function {
    let mut signature = Signature::new(isa.default_call_conv());
    signature.params.extend([I64, I32].map(AbiParam::new));
    let mut function = ir::Function::with_name_signature(UserFuncName::default(), signature);
    let mut builder_context = FunctionBuilderContext::new();
    let mut builder = FunctionBuilder::new(&mut function, &mut builder_context);

    let start = builder.create_block();
    builder.append_block_params_for_function_params(start);
    builder.switch_to_block(start);
    let &[context, entry] = builder.block_params(start) else { unreachable!("it has two") };
    let (labels, exit, returns) = (Vec::new(), builder.create_block(), None);
    let mut emitter = Emitter { builder, plan, counting, context, labels, exit, returns };
    emitter.labels = plan.nodes.iter().map(|node| emitter.label(node.params())).collect();

    emitter.entries(entry);
    (0..plan.nodes.len()).for_each(|index| emitter.node(index));
    emitter.returns();
    emitter.builder.switch_to_block(exit);
    emitter.builder.ins().return_(&[]);
    emitter.builder.seal_all_blocks();
    emitter.builder.finalize(isa.frontend_config());
    function
}

struct Emitter<'a> {
    builder: FunctionBuilder<'a>,
    plan: &'a Plan<'a>,
    counting: Counting,
    context: Value,
    /// For each node, its code. It takes the pointer, the fuel, the cells and fields that are kept,
    /// and the bound if it walks.
    labels: Vec<ir::Block>,
    /// The code that returns.
    exit: ir::Block,
    /// The code that all returns from calls share, if there is one.
    returns: Option<ir::Block>,
}

/// What is known at one place in the code.
#[derive(Clone)]
struct Facts {
    /// The address of the pointer's cell.
    pointer: Value,
    fuel: Value,
    /// The cells that are on the tape.
    checked: CellRange,
    /// The values of some of those. The tape has them too.
    values: Vec<(Offset, Value)>,
    /// The values of some fields of the context. It has them too.
    fields: Vec<(usize, Value)>,
    /// In a loop that walks, the address at which it must stop.
    bound: Option<Value>,
}

impl Facts {
    /// No more than that the pointer is on the tape.
    fn new(pointer: Value, fuel: Value) -> Self {
        let (checked, values, fields, bound) = Default::default();
        Self { pointer, fuel, checked, values, fields, bound }
    }
}

/// A way out of the function that is rarely taken. Its code is written when it is finished.
struct Bailout {
    label: Option<ir::Block>,
    point: Point,
    /// The pointer and the fuel to leave with, each as a value plus a constant. Working them out
    /// from the newest values spares a register.
    pointer: (Value, i64),
    fuel: (Value, i64),
}

impl Bailout {
    fn new(point: Point, facts: &Facts) -> Self {
        Self { label: None, point, pointer: (facts.pointer, 0), fuel: (facts.fuel, 0) }
    }
}

impl Emitter<'_> {
    fn entries(&mut self, entry: Value) {
        let entries: Vec<_> =
            self.plan.entries().map(|node| (node.id, self.builder.create_block())).collect();
        let lists = &mut self.builder.func.dfg;
        let calls: Vec<_> =
            entries.iter().map(|&(_, label)| lists.block_call(label, &[])).collect();
        let Some(&default) = calls.first() else {
            self.builder.ins().return_(&[]);
            return;
        };
        let table = self.builder.create_jump_table(JumpTableData::new(default, &calls));
        self.builder.ins().br_table(entry, table);
        for (id, label) in entries {
            self.enter_cold(label);
            let (pointer, fuel) = (self.field(CELLS + AT), self.field(FUEL));
            self.go_to(id, None, Facts::new(pointer, fuel));
        }
    }

    fn node(&mut self, index: usize) {
        let node = &self.plan.nodes[index];
        let params = self.enter(self.labels[index]);
        let (mut facts, mut kept) = (Facts::new(params[0], params[1]), params[2..].iter().copied());
        facts.checked = node.checked_on_entry();
        facts.values.extend(node.kept.iter().copied().zip(&mut kept));
        facts.fields.extend(node.kept_fields.iter().copied().zip(&mut kept));
        facts.bound = kept.next();
        let mut bailout = Bailout::new(Point::start(node.id), &facts);
        let steps =
            if self.counting == Counting::Rough { node.rough_fuel } else { node.block.steps };
        if steps != 0 {
            self.spend(steps, &mut facts, &mut bailout);
        }
        if let Some(bound) = facts.bound {
            self.bail_if(beyond(node.block.shift), facts.pointer, bound, &mut bailout);
            facts.checked = facts.checked.including(node.furthest());
        }
        self.check_cells(node.checked, &mut facts, &mut bailout);
        self.ops(&node.block.ops, &mut facts, &mut bailout);

        let shift = node.block.shift;
        assert!(node.checked.contains(shift), "a block's window holds its last cell");
        facts.pointer = self.moved(facts.pointer, i64::from(shift) * CELL_BYTES);
        facts.checked = node.known_at_end();
        facts.values.iter_mut().for_each(|(cell, _)| *cell -= shift);
        self.end(index, facts);
        self.finish(bailout);
    }

    /// Goes on with the block `id`, from the node `from` if there is one.
    fn go_to(&mut self, id: BlockId, from: Option<usize>, mut facts: Facts) {
        let mut bailout = Bailout::new(Point::start(id), &facts);
        let Some(index) = self.plan.index_of(id) else {
            return self.leave(&bailout);
        };
        let node = &self.plan.nodes[index];
        let bound = node.walks.then(|| match facts.bound.filter(|_| from == Some(index)) {
            Some(bound) => bound,
            None => self.begin_walk(node, &mut facts),
        });
        self.check_cells(node.checked_on_entry(), &mut facts, &mut bailout);
        let mut args = vec![facts.pointer, facts.fuel];
        args.extend(node.kept.iter().map(|&cell| self.cell(cell, &mut facts)));
        args.extend(node.kept_fields.iter().map(|&field| self.known_field(field, &mut facts)));
        args.extend(bound);
        self.jump(self.labels[index], &args);
        self.finish(bailout);
    }

    /// Takes `steps` of fuel, or bails out with the fuel as it was. `bailout` must be unused so far.
    fn spend(&mut self, steps: i64, facts: &mut Facts, bailout: &mut Bailout) {
        facts.fuel = self.moved(facts.fuel, steps.wrapping_neg());
        bailout.fuel = (facts.fuel, steps);
        let zero = self.constant(0);
        self.bail_if(IntCC::SignedLessThan, facts.fuel, zero, bailout);
    }

    fn bail_if(&mut self, comparison: IntCC, left: Value, right: Value, bailout: &mut Bailout) {
        let holds = self.builder.ins().icmp(comparison, left, right);
        let label = *bailout.label.get_or_insert_with(|| self.builder.create_block());
        self.go_on_unless(holds, label);
    }

    /// Goes to `label` if `condition` holds, and else to the code that is written next.
    fn go_on_unless(&mut self, condition: Value, label: ir::Block) {
        let next = self.builder.create_block();
        self.builder.ins().brif(condition, label, &[], next, &[]);
        self.builder.switch_to_block(next);
    }

    /// Writes the code of `bailout`, if it was used. The code before must be complete.
    fn finish(&mut self, bailout: Bailout) {
        if let Some(label) = bailout.label {
            self.enter_cold(label);
            self.leave(&bailout);
        }
    }

    fn leave(&mut self, &Bailout { point, pointer, fuel, .. }: &Bailout) {
        let (pointer, fuel) = (self.add(pointer.0, pointer.1), self.add(fuel.0, fuel.1));
        let point = self.constant(context::encode(point));
        self.exit(pointer, fuel, point);
    }

    /// Each way out stores its own values. Handing them to shared code would join the live ranges of
    /// the whole function, which makes register allocation much slower.
    fn exit(&mut self, pointer: Value, fuel: Value, point: Value) {
        self.set_field(CELLS + AT, pointer);
        self.set_field(FUEL, fuel);
        self.set_field(STOP, point);
        self.jump(self.exit, &[]);
    }

    /// A label for code that takes `params` values.
    fn label(&mut self, params: usize) -> ir::Block {
        let label = self.builder.create_block();
        (0..params).for_each(|_| _ = self.builder.append_block_param(label, I64));
        label
    }

    /// Begins the code of `label`, and gives its parameters.
    fn enter(&mut self, label: ir::Block) -> &[Value] {
        self.builder.switch_to_block(label);
        self.builder.block_params(label)
    }

    /// Begins the code of `label`, which seldom runs.
    fn enter_cold(&mut self, label: ir::Block) {
        self.builder.set_cold_block(label);
        self.builder.switch_to_block(label);
    }

    fn jump(&mut self, label: ir::Block, args: &[Value]) {
        let args: Vec<_> = args.iter().copied().map(BlockArg::from).collect();
        self.builder.ins().jump(label, &args);
    }

    fn call(&mut self, callback: Callback, value: Value) -> Value {
        let mut signature = Signature::new(self.builder.func.signature.call_conv);
        signature.params.extend([AbiParam::new(I64); 2]);
        signature.returns.push(AbiParam::new(I64));
        let signature = self.builder.import_signature(signature);
        let callee = self.constant((callback as *const ()).expose_provenance() as i64);
        let call = self.builder.ins().call_indirect(signature, callee, &[self.context, value]);
        self.builder.inst_results(call)[0]
    }

    fn constant(&mut self, value: i64) -> Value {
        self.builder.ins().iconst(I64, value)
    }

    fn add(&mut self, value: Value, amount: i64) -> Value {
        if amount == 0 { value } else { self.builder.ins().iadd_imm_s(value, amount) }
    }

    /// As [`Self::add`], for a value that replaces the old one. Cranelift would fold an addition into
    /// later addresses, and so keep both values in registers.
    fn moved(&mut self, value: Value, amount: i64) -> Value {
        if amount == 0 {
            return value;
        }
        let negative = self.constant(amount.wrapping_neg());
        self.builder.ins().isub(value, negative)
    }

    fn field(&mut self, offset: usize) -> Value {
        self.builder.ins().load(I64, TRUSTED, self.context, offset as i32)
    }

    fn set_field(&mut self, offset: usize, value: Value) {
        self.builder.ins().store(TRUSTED, value, self.context, offset as i32);
    }

    /// The distance in bytes to `cell`, which must be known to be on the tape.
    fn displacement(cell: Offset, facts: &Facts) -> i32 {
        assert!(facts.checked.contains(cell), "a block's window holds its cells");
        cell.checked_mul(CELL_BYTES as i32).expect("offsets are small")
    }

    fn cell(&mut self, cell: Offset, facts: &mut Facts) -> Value {
        if let Some(&(_, value)) = facts.values.iter().rfind(|(known, _)| *known == cell) {
            return value;
        }
        let value =
            self.builder.ins().load(I64, TRUSTED, facts.pointer, Self::displacement(cell, facts));
        facts.values.push((cell, value));
        value
    }

    fn set_cell(&mut self, cell: Offset, value: Value, facts: &mut Facts) {
        self.builder.ins().store(TRUSTED, value, facts.pointer, Self::displacement(cell, facts));
        facts.values.push((cell, value));
    }
}
