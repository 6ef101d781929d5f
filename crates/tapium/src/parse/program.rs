//! A parsed program: one instruction for each one in the source.

use esorun_core::source::{Code, Position, Span};
use esorun_core::store::MeteredVec;

use super::lexer::first_token;
use crate::edition::Edition;
use crate::instruction::{Count, Index, Instruction, LargeCounts, Meaning};
use crate::state::Strings;

/// A tuple, by the indices of its `(` and `)`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuple {
    pub(crate) start: Index,
    pub(crate) end: Index,
    pub(crate) count: Count,
}

/// A macro's definition, by the indices of its `@name` and `;`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Definition {
    pub(crate) name: Index,
    pub(crate) start: Index,
    pub(crate) end: Index,
}

/// A valid program, with its includes in place.
#[derive(Debug)]
pub(crate) struct Program {
    pub(crate) edition: Edition,
    pub(crate) instructions: MeteredVec<Instruction>,
    /// Where each instruction begins.
    pub(crate) positions: MeteredVec<Position>,
    pub(crate) counts: LargeCounts,
    pub(crate) tuples: MeteredVec<Tuple>,
    pub(crate) definitions: MeteredVec<Definition>,
    /// What each name means until one of its definitions is reached.
    pub(crate) meanings: MeteredVec<Meaning>,
    pub(crate) literals: Strings,
    /// Every file, in the order of their positions.
    pub(crate) files: MeteredVec<Code>,
    /// Where reading stopped in each file that was then open, the innermost first.
    pub(crate) unread: MeteredVec<Position>,
    /// Whether it has a `,` that reads a byte.
    pub(crate) reads_bytes: bool,
}

impl Program {
    pub(crate) fn new(edition: Edition) -> Self {
        Self {
            edition,
            instructions: MeteredVec::new(),
            positions: MeteredVec::new(),
            counts: LargeCounts::default(),
            tuples: MeteredVec::new(),
            definitions: MeteredVec::new(),
            meanings: MeteredVec::new(),
            literals: Strings::new(),
            files: MeteredVec::new(),
            unread: MeteredVec::new(),
            reads_bytes: false,
        }
    }

    /// The instruction `index` as it is written, or nothing if there is none.
    pub(crate) fn text(&self, index: usize) -> &str {
        self.positions.get(index).map_or("", |&position| first_token(self.text_from(position)))
    }

    /// The rest of the file that holds `position`.
    pub(crate) fn text_from(&self, position: Position) -> &str {
        let earlier = self.files.partition_point(|file| file.position(0) <= position);
        let file = self.files[..earlier].last();
        file.and_then(|file| file.text().get(position.since(file.position(0))..))
            .unwrap_or_default()
    }

    /// Where the instruction `index` is written.
    pub(crate) fn span(&self, index: usize) -> Option<Span> {
        Some(self.positions.get(index)?.span(self.text(index).len()))
    }
}
