//! The interpreter, sped up by a compiled form of its program.
//!
//! Both work on one state. The engine takes over at the instructions for which it has a node, and
//! hands back at an exact instruction before anything that it cannot do or that might fail.

mod action;
mod circuit;
mod graph;
pub(crate) mod optimise;
mod repeat;
mod scan;
mod sprint;

use std::rc::Rc;

pub(crate) use action::{Action, Add, Block, Move, Transfer};
use esorun_core::io::Io;
use esorun_core::machine::{Budget, Field, Machine, Stop};
use esorun_core::meter::work;
use esorun_core::source::Span;
use esorun_core::view::{View, Window};
pub(crate) use graph::{Edge, Graph, Node, Origin, Target};
pub(crate) use repeat::{Never, Repeat, Solved};

use crate::machine::Interpreter;
use action::Apply;
use sprint::{Place, Progress, Stage, sprint};

/// The most steps that one sprint sets out to take: a few milliseconds.
const MAX_FUEL: u64 = 1 << 20;

#[derive(Clone)]
pub(crate) struct Engine {
    plain: Interpreter,
    graph: Rc<Graph>,
}

impl Engine {
    pub(crate) fn new(plain: Interpreter, graph: Graph) -> Self {
        Self { plain, graph: Rc::new(graph) }
    }
}

/// Runs nodes from `entry` on, and gives the steps that they took. If that is 0, the next
/// instruction is one for the interpreter.
#[inline]
fn take_over(plain: &mut Interpreter, graph: &Graph, entry: Target, fuel: i64) -> u64 {
    loop {
        let (cells, pointer) = plain.tape();
        let start = Progress { pointer, fuel }.at(entry, Stage::Arrived);
        let Place { target, stage, progress: end } = sprint(graph, cells, start);
        let handback = Handback::new(graph, target, stage);
        plain.go_to(handback.next, end.pointer);
        let has_grown = handback.reach.is_some_and(|reach| plain.store_ahead(reach));
        let steps = fuel.abs_diff(end.fuel) + handback.uncharged.cast_unsigned();
        if steps > 0 || !has_grown {
            work::note(steps.try_into().unwrap_or(usize::MAX));
            return steps;
        }
    }
}

/// The end of a sprint, in the interpreter's terms.
struct Handback {
    /// The next instruction.
    next: usize,
    /// Steps that were taken but are not paid for in fuel.
    uncharged: i64,
    /// If the cells may have been too few, the offset of the rightmost one that is needed.
    reach: Option<i32>,
}

impl Handback {
    #[inline]
    fn new(graph: &Graph, target: Target, stage: Stage) -> Self {
        if let Some(next) = target.as_instruction() {
            return Self { next, uncharged: 0, reach: None };
        }
        let index = target.as_circuit().unwrap_or(target).as_node();
        let node = &graph.nodes[index];
        let Origin { start, loop_close, lead_steps } = graph.origins[index];
        let (next, uncharged, reach) = match stage {
            Stage::Arrived => (start, 0, None),
            Stage::Lead => (start, 0, Some(node.lead.reach())),
            Stage::Loop => (loop_close, lead_steps, Some(node.repeat.reach())),
            Stage::Tail => (loop_close + 1, lead_steps + 1, Some(node.tail.reach())),
        };
        Self { next: next as usize, uncharged, reach }
    }
}

impl Machine for Engine {
    fn run(&mut self, budget: &mut Budget, io: &mut Io) -> Result<(), Stop> {
        let (plain, graph) = (&mut self.plain, &*self.graph);
        let program = plain.program();
        let fuel = budget.left().min(MAX_FUEL).cast_signed();
        // The budget takes each sprint for one step.
        let mut further_steps = 0_u64;
        let stopped = budget.each_step(|| {
            if let Some(entry) = graph.entry(plain.next())
                && let Some(further) = take_over(plain, graph, entry, fuel).checked_sub(1)
            {
                further_steps = further_steps.saturating_add(further);
                return Ok(());
            }
            plain.step(&program, io)
        });
        budget.charge(further_steps);
        stopped
    }

    fn is_over(&self) -> bool {
        self.plain.is_over()
    }

    fn position(&self) -> Option<Span> {
        self.plain.position()
    }

    fn instruction(&self) -> String {
        self.plain.instruction()
    }

    fn state(&self) -> Vec<Field> {
        self.plain.state()
    }

    fn view(&self, window: Window) -> View {
        self.plain.view(window)
    }
}
