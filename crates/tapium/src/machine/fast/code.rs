//! The parts of a program that have run often enough to be translated.

use esorun_core::Limit;
use esorun_core::meter::memory::{self, Charge};
use esorun_core::store::MeteredVec;
use tapium_ir::{Block, BlockId, End};

use super::optimise::{Callees, Origin, Position, Settings, SkippedLoops, translate};
use super::portable::Node;
use crate::instruction::Index;
use crate::parse::Program;
use crate::state::State;

/// Translated and native code may each take this part of the memory that the program leaves free.
const SHARE_OF_ROOM: usize = 8;

/// Checks that code may take `bytes` in all.
pub(super) fn approve(bytes: usize) -> Result<(), Limit> {
    memory::approve(bytes.saturating_mul(SHARE_OF_ROOM))
}

pub(super) struct Translated {
    pub(super) settings: Settings,
    pub(super) callees: Callees,
    pub(super) blocks: MeteredVec<Block>,
    /// For each block, its form for the portable engine.
    pub(super) nodes: MeteredVec<Node>,
    /// For each block, where the interpreter can take over.
    pub(super) origins: MeteredVec<Origin>,
    /// For each instruction and the end of the program, an [`Entry`].
    entries: MeteredVec<Entry>,
    inlined_calls: MeteredVec<Position>,
    pub(super) skips: SkippedLoops,
    /// The operations of the blocks and the nodes.
    ops: Charge,
}

/// The block that can take over at an instruction, or else the number of arrivals there.
#[derive(Clone, Copy)]
struct Entry(u32);

impl Entry {
    const FIRST_BLOCK: u32 = 1 << u8::BITS;
}

impl Translated {
    pub(super) fn new(
        program: &Program,
        callees: Callees,
        skips: SkippedLoops,
        settings: Settings,
    ) -> Result<Self, Limit> {
        let (mut entries, len) = (MeteredVec::new(), program.instructions.len() + 1);
        approve(len * size_of::<Entry>())?;
        entries.resize(len, Entry(0))?;
        Ok(Self {
            settings,
            callees,
            blocks: MeteredVec::new(),
            nodes: MeteredVec::new(),
            origins: MeteredVec::new(),
            entries,
            inlined_calls: MeteredVec::new(),
            skips,
            ops: Charge::default(),
        })
    }

    /// The block that can take over when `instruction` is next.
    #[inline]
    pub(super) fn entry(&self, instruction: Index) -> Option<BlockId> {
        self.entries[instruction as usize].0.checked_sub(Entry::FIRST_BLOCK)
    }

    /// Counts an arrival at `instruction`, and gives its entry. That is translated if there have
    /// been `patience` arrivals before.
    pub(super) fn arrive(
        &mut self,
        program: &Program,
        instruction: Index,
        patience: u8,
    ) -> Result<Option<BlockId>, Limit> {
        let Entry(arrivals) = &mut self.entries[instruction as usize];
        if *arrivals < patience.into() {
            *arrivals += 1;
        } else if *arrivals < Entry::FIRST_BLOCK
            && (instruction as usize) < program.instructions.len()
        {
            self.translate(program, instruction)?;
        }
        Ok(self.entry(instruction))
    }

    /// Translates all that can be reached from `start`, but for the macros of names that change.
    pub(super) fn translate_all(&mut self, program: &Program, start: Index) -> Result<(), Limit> {
        self.arrive(program, start, 0)?;
        let mut block = 0;
        while let Some(&Block { end, .. }) = self.blocks.get(block) {
            if end == End::Untranslated
                && let Some(entry) =
                    self.arrive(program, self.origins[block].start.instruction, 0)?
            {
                self.link(block as BlockId, entry);
            }
            block += 1;
        }
        Ok(())
    }

    /// Leads the block `stub`, which stands for untranslated code, to that code's `entry`.
    pub(super) fn link(&mut self, stub: BlockId, entry: BlockId) {
        self.blocks[stub as usize].end = End::Jump(entry);
        // What leads to a stub is nearly always just before it.
        for id in stub.saturating_sub(2)..=stub {
            let end = &mut self.blocks[id as usize].end;
            end.targets_mut().filter(|target| **target == stub).for_each(|it| *it = entry);
            self.nodes[id as usize].set_end(id, *end);
        }
    }

    fn translate(&mut self, program: &Program, start: Index) -> Result<(), Limit> {
        let Self { callees, inlined_calls, skips, .. } = self;
        let first = self.blocks.len() as BlockId;
        let part = translate(program, callees, inlined_calls, skips, self.settings, start, first)?;
        let nodes: Vec<_> = (first..).zip(&part).map(|(id, it)| Node::new(id, &it.0)).collect();
        let ops = part.iter().map(|(block, _)| size_of_val(&*block.ops));
        let ops: usize = ops.chain(nodes.iter().map(Node::heap_bytes)).sum();
        let blocks = (self.blocks.len() + part.len()) * size_of::<(Block, Node, Origin)>();
        approve(self.ops.bytes() + ops + blocks + size_of_val(&*self.inlined_calls))?;
        self.ops.resize(self.ops.bytes() + ops)?;
        self.nodes.extend(nodes)?;
        for (id, (block, origin)) in (first..).zip(part) {
            if origin.is_entry {
                self.entries[origin.start.instruction as usize] = Entry(Entry::FIRST_BLOCK + id);
            }
            self.blocks.push(block)?;
            self.origins.push(origin)?;
        }
        Ok(())
    }

    /// Puts the interpreter at `position`, with the inlined calls that lead there.
    #[inline]
    pub(super) fn go_to(&self, position: Position, state: &mut State) -> Result<(), Limit> {
        state.next = position.instruction as usize;
        let (depth, mut call) = (state.calls.len(), position.call);
        while let Some(index) = call {
            let site = self.inlined_calls[index as usize];
            state.calls.push(site.instruction)?;
            call = site.call;
        }
        state.calls[depth..].reverse();
        Ok(())
    }
}
