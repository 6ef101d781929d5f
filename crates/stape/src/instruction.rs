//! The instruction set. Every other character does nothing.

use esorun_core::instruction::InstructionInfo;
use esorun_core::text::Char;

use crate::edition::Edition;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
// With no padding after it, a cell is copied whole.
#[repr(u32)]
pub(crate) enum Instruction {
    Copy,
    Cut,
    Paste,
    Add,
    Multiply,
    ToNumber,
    ToCharacter,
    Read,
    ReadThrough,
    Write,
    WriteFlat,
    Enter,
    Leave,
    Staple,
    StapleAndEnter,
    UnstapleOperand,
    UnstapleCurrent,
    MoveZero,
    SetSpeed,
    Roll,
    Reverse,
    SwapPointers,
    FetchPointer,
    Jump,
    Wait,
}

/// The operands on which an instruction works. On any other it does nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OperandType {
    /// Every cell, the staple too.
    Unchecked,
    /// Every cell but the staple.
    Any,
    Character,
    Integer,
    Loop,
}

/// A row of the table of instructions.
pub(crate) struct Row {
    pub(crate) instruction: Instruction,
    pub(crate) operand: OperandType,
    pub(crate) info: InstructionInfo,
    edition: Option<Edition>,
}

impl Row {
    #[inline]
    pub(crate) fn of(c: Char, edition: Edition) -> Option<&'static Self> {
        *ROWS_BY_CODE[edition as usize].get(c.code() as usize)?
    }

    const fn new(
        spelling: &'static str,
        edition: Option<Edition>,
        instruction: Instruction,
        operand: OperandType,
        meaning: &'static str,
    ) -> Self {
        let info = InstructionInfo::new(spelling, meaning).only_in(match edition {
            None => &[],
            Some(Edition::Mirror) => &["mirror"],
            Some(Edition::Pointer) => &["pointer"],
        });
        Self { instruction, operand, info, edition }
    }
}

#[rustfmt::skip]
pub(crate) const TABLE: &[Row] = {
    use {Instruction as I, OperandType::{Any, Character, Integer, Loop, Unchecked}};
    const BOTH: Option<Edition> = None;
    const MIRROR: Option<Edition> = Some(Edition::Mirror);
    const POINTER: Option<Edition> = Some(Edition::Pointer);
    &[
        Row::new("C", BOTH, I::Copy, Any, "Copy the operand to the buffer."),
        Row::new("X", BOTH, I::Cut, Any,
            "Copy the operand to the buffer, and leave `:` in its place."),
        Row::new("V", BOTH, I::Paste, Any,
            "Move the buffer, unless it is empty, into the operand's place."),
        Row::new("+", BOTH, I::Add, Integer,
            "Add the operand to the buffer, which counts as 0 unless it is an integer. The sum is \
             a loop."),
        Row::new("=", BOTH, I::Enter, Loop, "Enter the operand, at its staple."),
        Row::new("_", BOTH, I::Leave, Unchecked,
            "Leave this loop, and go on from its cell in the parent. In the main loop, end the \
             program."),
        Row::new("<", MIRROR, I::Staple, Any,
            "Copy the operand. Staple the cells between it and the instruction into a loop, which \
             takes the operand's place."),
        Row::new(">", MIRROR, I::StapleAndEnter, Any,
            "Staple as `<` does, and enter the new loop."),
        Row::new("{", MIRROR, I::UnstapleOperand, Loop,
            "Unstaple the operand: replace it by its cells and a `:`."),
        Row::new("}", MIRROR, I::UnstapleCurrent, Unchecked,
            "Unstaple this loop as `{` does, and go on from the same cell. In the main loop, end \
             the program."),
        Row::new("@", MIRROR, I::MoveZero, Unchecked,
            "Move the 0 pointer to the operand. Nothing runs on the 0 pointer itself."),
        Row::new("I", MIRROR, I::Read, Any,
            "Read twice the operand's number of characters into a loop; for a negative number, up \
             to EOT (4) or the end; for no integer, one character."),
        Row::new("O", MIRROR, I::Write, Any,
            "Write the buffer, with each sub-loop as `[]`, and clear it."),
        Row::new("#", MIRROR, I::ToNumber, Character,
            "Put the operand's code point in the buffer, as a loop of at least four digits."),
        Row::new("<", POINTER, I::Staple, Any,
            "Copy the operand. Staple the cells between it and the instruction into a loop, which \
             takes the place of both."),
        Row::new(">", POINTER, I::StapleAndEnter, Any,
            "Staple as `<` does, and enter the new loop."),
        Row::new("{", POINTER, I::UnstapleOperand, Loop,
            "Unstaple the operand: replace it by `:`, its cells and `:`."),
        Row::new("}", POINTER, I::UnstapleCurrent, Unchecked,
            "Unstaple this loop as `{` does, and go on from the same cell. In the main loop, end \
             the program."),
        Row::new("%", POINTER, I::SetSpeed, Integer, "Set this loop's speed."),
        Row::new("@", POINTER, I::Roll, Integer, "Add the operand to the index of both pointers."),
        Row::new("&", POINTER, I::Reverse, Unchecked, "Reverse the direction of all pointers."),
        Row::new("~", POINTER, I::SwapPointers, Unchecked, "Swap the two pointers."),
        Row::new("H", POINTER, I::FetchPointer, Unchecked,
            "Move the data pointer to the instruction pointer."),
        Row::new("F", POINTER, I::Jump, Unchecked,
            "Move the instruction pointer to the data pointer."),
        Row::new("L", POINTER, I::Wait, Unchecked,
            "Wait here until the operand matches the buffer or is this cell. Then clear the \
             buffer."),
        Row::new("I", POINTER, I::Read, Integer,
            "Read twice the operand's number of characters into a loop: none, if it is 0 or less."),
        Row::new("J", POINTER, I::ReadThrough, Unchecked,
            "Read into a loop up to and including the operand; if that is no character, to the \
             end."),
        Row::new("O", POINTER, I::Write, Unchecked,
            "Write the buffer without its sub-loops, and clear it."),
        Row::new("Q", POINTER, I::WriteFlat, Unchecked,
            "Write the buffer with its sub-loops' characters, and clear it."),
        Row::new("#", POINTER, I::ToNumber, Any,
            "Put in the buffer a character's code point, as a loop of at least three digits, or a \
             loop's integer, without padding."),
        Row::new("M", POINTER, I::ToCharacter, Integer,
            "Put the character with that code point in the buffer."),
        Row::new("*", POINTER, I::Multiply, Integer,
            "Multiply the buffer, which counts as 0 unless it is an integer, by the operand."),
    ]
};

/// For each edition, the row of each ASCII character.
static ROWS_BY_CODE: [[Option<&Row>; 128]; 2] = {
    let (mut rows, mut rest) = ([[None; 128]; 2], TABLE);
    while let [row, later @ ..] = rest {
        let code = row.info.spelling.as_bytes()[0] as usize;
        match row.edition {
            Some(edition) => rows[edition as usize][code] = Some(row),
            None => (rows[0][code], rows[1][code]) = (Some(row), Some(row)),
        }
        rest = later;
    }
    rows
};
