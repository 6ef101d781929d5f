//! The instruction set, and the embedded functions: names that need no definition.

mod table;

use esorun_core::Limit;
use esorun_core::store::MeteredVec;
pub(crate) use table::{INCLUDE, rows};

/// An index into one of a program's tables, which the source limit keeps small.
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
    String { literal: Index },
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

/// The count after an instruction: a key for [`LargeCounts::get`].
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
pub(crate) struct LargeCounts(MeteredVec<i64>);

impl LargeCounts {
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

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    Embedded(Embedded),
    /// The macro whose `@name` is the instruction `start`.
    Macro {
        start: Index,
    },
}

/// An embedded function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Embedded {
    Rand,
    Push,
    Pop,
    Peek,
    /// Combines the cell with an operand: the stack top, or else the cell to its right.
    Operator(Operator),
}

/// A function of the cell and one operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Sub,
    Mul,
    Div,
    Greater,
    Less,
    GreaterEq,
    LessEq,
    Eq,
    Ineq,
}

impl Operator {
    /// The cell's new value, or `None` for a division by zero.
    #[inline]
    pub(crate) fn apply(self, cell: i64, operand: i64) -> Option<i64> {
        Some(match self {
            Self::Add => cell.wrapping_add(operand),
            Self::Sub => cell.wrapping_sub(operand),
            Self::Mul => cell.wrapping_mul(operand),
            Self::Div if operand == 0 => return None,
            Self::Div => cell.wrapping_div(operand),
            Self::Greater => (cell > operand).into(),
            Self::Less => (cell < operand).into(),
            Self::GreaterEq => (cell >= operand).into(),
            Self::LessEq => (cell <= operand).into(),
            Self::Eq => (cell == operand).into(),
            Self::Ineq => (cell != operand).into(),
        })
    }
}
