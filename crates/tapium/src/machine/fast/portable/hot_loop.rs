//! Runs nodes for as long as nothing is unusual.

use std::hint::cold_path;

use tapium_ir::{BlockId, Part, Point};

use super::blocks::{Engine, Head};
use super::node::{Body, Edge, Node, count};
use super::ops::offset;

/// The strides of a scan that are made one by one, since most scans are short.
const SHORT_SCAN: i64 = 32;

impl Engine<'_, '_> {
    /// Runs from the start of the block `id`, and gives the point that it could not pass.
    #[inline]
    pub(super) fn run_nodes(&mut self, id: BlockId, cells: &mut [i64]) -> Point {
        let (nodes, mut part) = (&*self.code.nodes, Part::Start);
        let id = hot_loop(nodes, id, cells, self, &mut part);
        if part == Part::Start {
            self.head = self.head.moved(-nodes[id].shift, -i64::from(nodes[id].steps.get()));
        }
        Point { block: id as BlockId, part }
    }
}

/// Gives the node that it could not finish. Even one that it could not start has moved the head,
/// since keeping the old head would cost every node two registers.
#[inline(never)]
fn hot_loop(
    nodes: &[Node],
    id: BlockId,
    cells: &mut [i64],
    engine: &mut Engine<'_, '_>,
    part: &mut Part,
) -> usize {
    let (mut head, mut rest) = (engine.head, &nodes[id as usize..]);
    let id = |rest: &[Node]| (nodes.len() - rest.len()) as BlockId;
    while let [node, following @ ..] = rest {
        head = head.moved(node.shift, node.steps.get().into());
        if !head.is_valid(cells) {
            break;
        }
        let is_done = if node.body == Body::Empty {
            Some(())
        } else if node.body == Body::Change {
            node.pair.target.apply(cells, head.pointer)
        } else if node.body == Body::Pair {
            node.pair.apply(cells, head.pointer)
        } else if let Some(window) = &node.window {
            window.apply(cells, head.pointer)
        } else {
            cold_path();
            engine.apply(id(rest), cells, head).map(|fuel| head.fuel = fuel)
        };
        if is_done.is_none() {
            cold_path();
            break;
        }
        count(&node.runs, 1);
        /// Goes on along an edge, unless it is a constant other than [`Edge::NEXT`].
        macro_rules! follow {
            ($edge:expr) => {
                if $edge == Edge::NEXT {
                    rest = following;
                    continue;
                } else if let Some(target) = nodes.get($edge.0 as usize..) {
                    rest = target;
                    continue;
                }
            };
        }
        let has_found_zero = cells[head.pointer] == 0 || {
            follow!(node.other);
            if node.other == Edge::SCAN {
                node.scan(cells, &mut head)
            } else if node.other == Edge::LOOP {
                head = node.repeat(cells, head);
                cells[head.pointer] == 0
            } else {
                false
            }
        };
        if has_found_zero {
            follow!(node.zero);
        }
        cold_path();
        engine.head = head;
        let next = engine.run_end(id(rest), cells);
        head = engine.head;
        let Some(next) = next else {
            *part = Part::End;
            break;
        };
        rest = &nodes[next as usize..];
    }
    engine.head = head;
    id(rest) as usize
}

impl Head {
    /// Whether it is on the tape, and has had fuel enough.
    #[inline(always)]
    fn is_valid(self, cells: &[i64]) -> bool {
        let is_valid = self.fuel >= 0 && self.pointer < cells.len();
        if !is_valid {
            cold_path();
        }
        is_valid
    }
}

impl Node {
    /// Begins its scan from a cell that is not 0. Tells whether that has ended.
    #[inline(always)]
    fn scan(&self, cells: &[i64], head: &mut Head) -> bool {
        let (mut pointer, mut found) = (head.pointer, None);
        for strides in 1..SHORT_SCAN + 1 {
            pointer = offset(pointer, self.stride.into());
            let Some(&cell) = cells.get(pointer) else { return false };
            if cell == 0 {
                found = Some(strides);
                break;
            }
        }
        let strides = found.unwrap_or(SHORT_SCAN);
        let fuel = head.fuel - strides * i64::from(self.stride_steps);
        if fuel < 0 {
            return false;
        }
        *head = Head { pointer, fuel };
        count(&self.passes, strides as u32);
        found.is_some()
    }
}
