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

    /// The compiler joins this `match` and that of a step into one jump.
    #[inline]
    pub(crate) fn of(value: i64) -> Option<Self> {
        Some(match value {
            60 => Self::Left,       // <
            62 => Self::Right,      // >
            118 => Self::Descend,   // v
            94 => Self::Ascend,     // ^
            58 => Self::Run,        // :
            59 => Self::Break,      // ;
            64 => Self::Duplicate,  // @
            36 => Self::WrapNormal, // $
            38 => Self::WrapCyclic, // &
            37 => Self::Dump,       // %
            43 => Self::Add,        // +
            45 => Self::Negate,     // -
            33 => Self::Output,     // !
            63 => Self::Input,      // ?
            _ => return None,
        })
    }
}
