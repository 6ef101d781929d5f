//! The hot loop: runs nodes until the interpreter is needed or the fuel is spent.

use std::hint::{black_box, cold_path};

use super::action::Apply;
use super::circuit;
use super::graph::{Edge, Graph, Node, Target};
use super::repeat::{Repeat, Run};

/// What a sprint keeps in registers.
#[derive(Clone, Copy)]
pub(super) struct Progress {
    pub(super) pointer: usize,
    /// A unit for each step that may still be taken. It is negative after an overrun.
    pub(super) fuel: i64,
}

/// Where a sprint stands. The fuel is not charged for `target`, except for its loop's passes.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) target: Target,
    pub(super) stage: Stage,
    pub(super) progress: Progress,
}

/// How far into a target a sprint has come.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stage {
    /// It has not tried it.
    Arrived,
    /// The lead needs a cell that is not there.
    Lead,
    /// The loop needs one for its next pass, or the fuel is spent.
    Loop,
    /// The tail needs one.
    Tail,
}

/// Runs from `place`, where it has just arrived, as far as the engine can.
#[inline]
pub(super) fn sprint(graph: &Graph, cells: &mut [i64], mut place: Place) -> Place {
    loop {
        place = match place.target.as_circuit() {
            Some(first) => circuit::run(&graph.nodes, first, cells, place.progress),
            None => run_nodes(&graph.nodes, cells, place.target, place.progress),
        };
        let is_plain = place.target.as_instruction().is_some();
        if is_plain || place.stage != Stage::Arrived || place.progress.fuel < 0 {
            return place;
        }
    }
}

#[inline(never)]
fn run_nodes(
    nodes: &[Node],
    cells: &mut [i64],
    mut target: Target,
    mut progress: Progress,
) -> Place {
    while let Some(node) = nodes.get(target.as_node()) {
        let visited = match &node.repeat {
            Repeat::Never(never) => progress.visit(node, &node.lead, never, cells),
            repeat => progress.visit(node, &node.lead, repeat, cells),
        };
        match visited {
            Ok(0) => {
                target = progress.follow(node.if_zero);
                // This keeps the branch, which a processor predicts, from becoming a conditional move.
                black_box(());
            }
            Ok(_) => target = progress.follow(node.if_not_zero),
            Err(stage) => return progress.at(target, stage),
        }
        if progress.fuel < 0 {
            cold_path();
            break;
        }
    }
    progress.at(target, Stage::Arrived)
}

impl Progress {
    /// Runs `node`, whose parts are `lead` and `repeat`, up to its branch, and gives the value
    /// of the cell that decides that.
    #[inline(always)]
    pub(super) fn visit<R: Run>(
        &mut self,
        node: &Node,
        lead: &impl Apply,
        repeat: &R,
        cells: &mut [i64],
    ) -> Result<i64, Stage> {
        let cell = self.apply(lead, cells).ok_or(Stage::Lead)?;
        if !R::IS_LOOP {
            return Ok(cell);
        }
        if cell != 0 {
            repeat.run(node.pass_steps, cells, self).ok_or(Stage::Loop)?;
        }
        self.apply(&node.tail, cells).ok_or(Stage::Tail)
    }

    /// Runs `action`, and gives the value of the cell on which it ends.
    #[inline(always)]
    pub(super) fn apply(&mut self, action: &impl Apply, cells: &mut [i64]) -> Option<i64> {
        let Some(head) = action.apply(cells, self.pointer) else {
            cold_path();
            return None;
        };
        self.pointer = head.pointer;
        Some(head.cell)
    }

    #[inline(always)]
    pub(super) fn follow(&mut self, edge: Edge) -> Target {
        self.fuel -= edge.steps;
        edge.target
    }

    #[inline(always)]
    pub(super) fn at(self, target: Target, stage: Stage) -> Place {
        Place { target, stage, progress: self }
    }
}
