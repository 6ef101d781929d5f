//! A parsed program in its plain form: one instruction for each one in the source.

use esorun_core::Limit;
use esorun_core::source::{Code, Position, Span};
use esorun_core::store::MeteredVec;

use crate::edition::Edition;
use crate::embedded::Embedded;
use crate::parse;
use crate::strings::{Address, Strings};

/// An index into one of a [`Program`]'s tables, which the source limit keeps small.
pub(crate) type Index = u32;

/// One instruction. It takes eight bytes, so that the largest source fits the default memory limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Instruction {
    /// `+`
    Add(Count),
    /// `-`
    Subtract(Count),
    /// `>`
    Right(Count),
    /// `<`
    Left(Count),
    /// `,`
    Read(Type),
    /// `.`
    Write(Type),
    /// `"text"`
    String(Address),
    /// `[`, or `{` in the editions without a stack.
    LoopStart { end: Index },
    /// `]`, or `}` in the editions without a stack.
    LoopEnd { start: Index },
    /// `(`
    TupleStart { tuple: Index },
    /// `)`
    TupleEnd { tuple: Index },
    /// `{` in the `stack` edition.
    OpenRegion(Count),
    /// `}` in the `stack` edition.
    CloseRegion(Count),
    /// `@name`
    Define { definition: Index },
    /// `name`
    Call { name: Index },
    /// The `;` that closes a macro.
    Return,
    /// Any other `;`.
    Halt,
}

/// What `,` reads or `.` writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Char,
    Integer,
    String,
}

/// The count after an instruction: a key for [`Counts::get`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Count(u32);

impl Count {
    /// `$`
    pub(crate) const STACK_TOP: Self = Self(u32::MAX);
    /// Counts below this are their own keys.
    const FIRST_LARGE: u32 = 1 << 31;
}

/// The counts that are too large to lie in an instruction.
#[derive(Debug, Default)]
pub(crate) struct Counts(MeteredVec<i64>);

impl Counts {
    pub(crate) fn add(&mut self, value: i64) -> Result<Count, Limit> {
        if let Ok(small @ ..Count::FIRST_LARGE) = u32::try_from(value) {
            return Ok(Count(small));
        }
        let count = Count(Count::FIRST_LARGE + self.0.len() as u32);
        self.0.push(value)?;
        Ok(count)
    }

    /// The number that was written, or `None` for `$`.
    #[inline(always)]
    pub(crate) fn get(&self, Count(key): Count) -> Option<i64> {
        match key.checked_sub(Count::FIRST_LARGE) {
            None => Some(key.into()),
            Some(large) => self.0.get(large as usize).copied(),
        }
    }
}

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

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    Embedded(Embedded),
    /// The macro whose `@name` is the instruction `start`.
    Macro {
        start: Index,
    },
}

/// A valid program, with its includes in place.
#[derive(Debug)]
pub(crate) struct Program {
    pub(crate) edition: Edition,
    pub(crate) instructions: MeteredVec<Instruction>,
    /// Where each instruction begins.
    pub(crate) positions: MeteredVec<Position>,
    pub(crate) counts: Counts,
    pub(crate) tuples: MeteredVec<Tuple>,
    pub(crate) definitions: MeteredVec<Definition>,
    /// What each name means until one of its definitions is reached.
    pub(crate) meanings: MeteredVec<Meaning>,
    pub(crate) literals: Strings,
    /// Every file, in the order of their positions.
    pub(crate) files: MeteredVec<Code>,
}

impl Program {
    pub(crate) fn new(edition: Edition) -> Self {
        Self {
            edition,
            instructions: MeteredVec::new(),
            positions: MeteredVec::new(),
            counts: Counts::default(),
            tuples: MeteredVec::new(),
            definitions: MeteredVec::new(),
            meanings: MeteredVec::new(),
            literals: Strings::new(),
            files: MeteredVec::new(),
        }
    }

    /// The instruction `index` as it is written, or nothing if there is none.
    pub(crate) fn text(&self, index: usize) -> &str {
        let text = self.positions.get(index).and_then(|&position| {
            let earlier = self.files.partition_point(|file| file.position(0) <= position);
            let file = self.files[..earlier].last()?;
            file.text().get(position.since(file.position(0))..)
        });
        parse::first_token(text.unwrap_or_default())
    }

    /// Where the instruction `index` is written.
    pub(crate) fn span(&self, index: usize) -> Option<Span> {
        Some(self.positions.get(index)?.span(self.text(index).len()))
    }
}
