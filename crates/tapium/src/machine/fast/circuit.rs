//! Loops that usually go round through two light nodes. Finding the next node and its kind would
//! be half of their work, so each pair of kinds has a routine of its own.

use std::hint::cold_path;

use super::action::{Action, Apply};
use super::graph::{Node, Target};
use super::repeat::{Repeat, Run};
use super::sprint::{Place, Progress, Stage};

/// Evaluates `$light` with the parts of a node that has no block, each in its own type.
macro_rules! with_parts {
    ($node:expr, |$lead:pat_param, $repeat:pat_param| $light:expr, else $heavy:expr) => {
        match (&$node.lead, &$node.repeat) {
            (Action::Move($lead), Repeat::Never($repeat)) => $light,
            (Action::Move($lead), Repeat::Scan($repeat)) => $light,
            (Action::Move($lead), Repeat::Add($repeat)) => $light,
            (Action::Add($lead), Repeat::Never($repeat)) => $light,
            (Action::Add($lead), Repeat::Scan($repeat)) => $light,
            (Action::Add($lead), Repeat::Add($repeat)) => $light,
            _ => $heavy,
        }
    };
}

impl Node {
    /// Whether it can be part of a circuit.
    pub(crate) fn is_light(&self) -> bool {
        with_parts!(self, |_, _| true, else false)
    }
}

/// Goes round the circuit that begins with the node `first`. That leads to the second node if its
/// cell is 0, and the second leads back if its cell is not.
#[inline]
pub(super) fn run(nodes: &[Node], first: Target, cells: &mut [i64], progress: Progress) -> Place {
    let a = &nodes[first.as_node()];
    let b = &nodes[a.if_zero.target.as_node()];
    let unchanged = progress.at(first, Stage::Arrived);
    with_parts!(a, |a_lead, a_repeat| {
        with_parts!(b, |b_lead, b_repeat| {
            go_round(first, (a, a_lead, a_repeat), (b, b_lead, b_repeat), cells, progress)
        }, else unchanged)
    }, else unchanged)
}

#[inline(never)]
fn go_round(
    first: Target,
    (a, a_lead, a_repeat): (&Node, &impl Apply, &impl Run),
    (b, b_lead, b_repeat): (&Node, &impl Apply, &impl Run),
    cells: &mut [i64],
    mut progress: Progress,
) -> Place {
    let exit = loop {
        match progress.visit(a, a_lead, a_repeat, cells) {
            Ok(cell) if cell == 0 || a.if_not_zero == a.if_zero => progress.follow(a.if_zero),
            Ok(_) => break a.if_not_zero,
            Err(stage) => return progress.at(first, stage),
        };
        match progress.visit(b, b_lead, b_repeat, cells) {
            Ok(0) => break b.if_zero,
            Ok(_) => progress.follow(b.if_not_zero),
            Err(stage) => return progress.at(a.if_zero.target, stage),
        };
        if progress.fuel < 0 {
            cold_path();
            return progress.at(first, Stage::Arrived);
        }
    };
    let target = progress.follow(exit);
    progress.at(target, Stage::Arrived)
}
