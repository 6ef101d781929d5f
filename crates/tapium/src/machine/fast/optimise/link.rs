//! Joins the nodes to each other, and chooses where the interpreter hands over to them.

use esorun_core::Limit;
use esorun_core::meter::work;

use crate::machine::fast::{Action, Edge, Graph, Move, Node, Repeat, Target};

/// The most branches in a row that one edge skips.
const MAX_SKIPPED: usize = 4;
/// The interpreter runs fewer steps than this sooner than it hands them over.
const WORTHWHILE_STEPS: i64 = 5;

pub(super) fn link(mut graph: Graph, instructions: usize) -> Result<Graph, Limit> {
    work::check(instructions)?;
    graph.entries.resize(instructions, None)?;
    for (node, origin) in graph.origins.iter().enumerate() {
        graph.entries[origin.start as usize].get_or_insert(Target::node(node));
    }
    for node in 0..graph.nodes.len() {
        work::check(size_of::<Node>())?;
        graph.nodes[node].if_zero = follow(&graph, graph.nodes[node].if_zero, |next| next.if_zero);
        graph.nodes[node].if_not_zero =
            follow(&graph, graph.nodes[node].if_not_zero, |next| next.if_not_zero);
    }
    for (node, origin) in graph.origins.iter().enumerate() {
        let entry = &mut graph.entries[origin.start as usize];
        if *entry == Some(Target::node(node)) && !is_worthwhile(&graph.nodes, &graph.nodes[node]) {
            *entry = None;
        }
    }
    for second in 0..graph.nodes.len() {
        if let Some(first) = circuit_closed_by(&graph.nodes, second) {
            graph.nodes[second].if_not_zero.target = Target::circuit(first);
        }
    }
    Ok(graph)
}

/// The node that `second` loops back to, if that leads straight to it again and both are light.
fn circuit_closed_by(nodes: &[Node], second: usize) -> Option<usize> {
    let first = nodes[second].if_not_zero.target.as_node();
    let is_circuit = nodes.get(first)?.if_zero.target == Target::node(second)
        && nodes[first].is_light()
        && nodes[second].is_light();
    is_circuit.then_some(first)
}

/// Leads `edge` to a node if there is one, and past nodes that only test the same cell again.
fn follow(graph: &Graph, mut edge: Edge, same_way: impl Fn(&Node) -> Edge) -> Edge {
    for _ in 0..MAX_SKIPPED {
        let entry = edge.target.as_instruction().and_then(|index| graph.entry(index));
        edge.target = entry.unwrap_or(edge.target);
        match graph.nodes.get(edge.target.as_node()) {
            Some(next) if only_branches(next) && same_way(next).steps == 1 => {
                edge = Edge { target: same_way(next).target, steps: edge.steps + 1 };
            }
            _ => break,
        }
    }
    edge
}

fn only_branches(node: &Node) -> bool {
    matches!(node, Node { lead: Action::Move(Move { shift: 0 }), repeat: Repeat::Never(_), .. })
}

fn is_worthwhile(nodes: &[Node], node: &Node) -> bool {
    let goes_far =
        |edge: Edge| edge.steps >= WORTHWHILE_STEPS || edge.target.as_node() < nodes.len();
    !matches!(node.repeat, Repeat::Never(_))
        || matches!(node.lead, Action::Block(_))
        || goes_far(node.if_zero)
        || goes_far(node.if_not_zero)
}
