//! Fuses each sequence of a stretch, a loop, a move and a branch into one node.

use esorun_core::Limit;
use esorun_core::meter::work;
use esorun_core::store::MeteredVec;

use super::fold::{Folded, Item, Loop, Stretch};
use super::{Allowance, hoist};
use crate::instruction::Index;
use crate::machine::fast::{
    Action, Edge, Graph, Move, Never, Node, Origin, Repeat, Solved, Target,
};

/// The work of making one node.
const NODE_WORK: usize = 1024;

/// The items of one node, any of which may be missing.
#[derive(Clone, Copy, Default)]
struct Parts<'a> {
    lead: Option<&'a Stretch>,
    inner: Option<&'a Loop>,
    tail: Option<(Move, &'a Stretch)>,
    /// Where a branch goes if the cell is 0, and if it is not.
    branch: Option<[Index; 2]>,
    /// The first instruction, and the one after the last.
    start: Index,
    end: Index,
}

/// The nodes, with every edge still leading to the interpreter. Those for the program in order
/// come first, and then those that only the interpreter enters.
pub(super) fn fuse(folded: &Folded, allowance: Allowance) -> Result<Graph, Limit> {
    let mut graph = Graph::default();
    let mut add = |parts: Parts<'_>| {
        work::check(NODE_WORK)?;
        allowance.check()?;
        graph.nodes.push(parts.node()?)?;
        graph.origins.push(parts.origin())
    };
    let mut resumptions = MeteredVec::new();
    let mut items = &*folded.items;
    while let [first, rest @ ..] = items {
        if let Item::Interpreter { .. } = first {
            items = rest;
            continue;
        }
        let parts = Parts::take(&mut items);
        add(parts)?;
        if let Some(inner) = parts.inner {
            resumptions.push(Parts { lead: None, start: inner.close, ..parts })?;
        }
    }
    resumptions.iter().copied().try_for_each(&mut add)?;
    for solved in folded.absorbed.iter() {
        add(Parts {
            lead: Some(solved),
            start: solved.start,
            end: solved.end,
            ..Parts::default()
        })?;
    }
    Ok(graph)
}

impl<'a> Parts<'a> {
    /// Takes as many of `items` as make one node.
    fn take(items: &mut &'a [Item]) -> Self {
        let mut parts = Self::default();
        parts.start = match items.first() {
            Some(Item::Stretch(Stretch { start, .. }) | Item::Loop(Loop { start, .. })) => *start,
            Some(Item::Branch { at, .. } | Item::Interpreter { at }) => *at,
            None => return parts,
        };
        if let [Item::Stretch(lead), rest @ ..] = items {
            (parts.lead, parts.end, *items) = (Some(lead), lead.end, rest);
        }
        if let [Item::Loop(inner), rest @ ..] = items {
            (parts.inner, parts.end, *items) = (Some(inner), inner.close + 1, rest);
            if let [Item::Stretch(tail), Item::Branch { .. }, ..] = rest
                && let Some(only_move) = hoist::only_move(&tail.effect)
            {
                (parts.tail, *items) = (Some((only_move, tail)), &rest[1..]);
            }
        }
        if let [Item::Branch { if_zero, if_not_zero, .. }, rest @ ..] = items {
            (parts.branch, *items) = (Some([*if_zero, *if_not_zero]), rest);
        }
        parts
    }

    fn lead_steps(self) -> i64 {
        self.lead.map_or(0, |lead| lead.effect.steps)
    }

    fn node(self) -> Result<Node, Limit> {
        let stay = Move { shift: 0 };
        let steps = self.lead_steps()
            + i64::from(self.inner.is_some())
            + self.tail.map_or(0, |(_, tail)| tail.effect.steps)
            + i64::from(self.branch.is_some());
        let [if_zero, if_not_zero] = (self.branch.unwrap_or([self.end; 2]))
            .map(|index| Edge { target: Target::instruction(index), steps });
        Ok(Node {
            lead: self.lead.map_or(Ok(Action::Move(stay)), |lead| hoist::action(&lead.effect))?,
            repeat: self.inner.map_or(Ok(Repeat::Never(Never)), repeat)?,
            pass_steps: self.inner.map_or(0, |inner| inner.body.steps + 1),
            tail: self.tail.map_or(stay, |(only_move, _)| only_move),
            if_zero,
            if_not_zero,
        })
    }

    fn origin(self) -> Origin {
        Origin {
            start: self.start,
            loop_close: self.inner.map_or(self.start, |inner| inner.close),
            lead_steps: self.lead_steps(),
        }
    }
}

fn repeat(inner: &Loop) -> Result<Repeat, Limit> {
    if let Some(passes_per_unit) = inner.passes_per_unit {
        return Ok(Repeat::Solved(Box::new(Solved {
            whole: hoist::block(&inner.body)?,
            passes_per_unit,
        })));
    }
    Ok(match hoist::action(&inner.body)? {
        Action::Move(stride) => Repeat::Scan(stride),
        Action::Add(add) => Repeat::Add(add),
        Action::Block(block) => Repeat::Block(block),
    })
}
