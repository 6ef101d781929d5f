//! The instruction set. The *operand* is the cell under the memory pointer.

use esorun_core::instruction::InstructionInfo;

/// What a value does when the instruction pointer visits it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Instruction {
    Left,
    Right,
    Descend,
    Ascend,
    Run,
    Break,
    Duplicate,
    WrapNormal,
    WrapCyclic,
    Dump,
    Add,
    Negate,
    Output,
    Input,
}

/// In the order of [`Instruction`].
#[rustfmt::skip]
pub(crate) static TABLE: [InstructionInfo; 14] = [
    InstructionInfo::new("<", "Move the memory pointer left."),
    InstructionInfo::new(">", "Move the memory pointer right."),
    InstructionInfo::new("v", "If the operand is a tape, make it the memory tape."),
    InstructionInfo::new("^", "Make the memory tape's container the memory tape."),
    InstructionInfo::new(":", "If the operand is a tape, run it from its own instruction pointer."),
    InstructionInfo::new(";", "Leave the running tape for its container, and keep its place."),
    InstructionInfo::new("@", "Insert a copy of the operand after it."),
    InstructionInfo::new("$", "Put the operand in a new normal tape."),
    InstructionInfo::new("&", "Put the operand in a new cyclic tape."),
    InstructionInfo::new("%", "If the operand is a tape, replace it by its cells."),
    InstructionInfo::new("+", "Add 1 to a value, or replace a tape by the sum of its values at any depth."),
    InstructionInfo::new("-", "Negate a value, or a tape's values at any depth."),
    InstructionInfo::new("!", "Print a value as a character, or each cell of a tape and then, if it is normal, a newline."),
    InstructionInfo::new("?", "Read a line, and insert it before the operand as a normal tape."),
];

impl Instruction {
    pub(crate) fn info(self) -> &'static InstructionInfo {
        &TABLE[self as usize]
    }

    /// A `match`, which the compiler joins with that of a step into one jump.
    #[inline(always)]
    pub(crate) fn of(value: i64) -> Option<Self> {
        // The narrowest range, so that this test is the only one before the jump.
        let byte = (i64::from(b'!')..=i64::from(b'v')).contains(&value).then_some(value as u8)?;
        Some(match byte {
            b'<' => Self::Left,
            b'>' => Self::Right,
            b'v' => Self::Descend,
            b'^' => Self::Ascend,
            b':' => Self::Run,
            b';' => Self::Break,
            b'@' => Self::Duplicate,
            b'$' => Self::WrapNormal,
            b'&' => Self::WrapCyclic,
            b'%' => Self::Dump,
            b'+' => Self::Add,
            b'-' => Self::Negate,
            b'!' => Self::Output,
            b'?' => Self::Input,
            _ => return None,
        })
    }
}
