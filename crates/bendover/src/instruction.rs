//! The instruction set.

use esorun_core::instruction::InstructionInfo;

/// What begins a comment, which runs to the end of its line.
pub(crate) const COMMENT: u8 = b'#';

/// One of the language's instructions, each of which is one character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Instruction {
    Out,
    In,
    Clone,
    Split,
    Snip,
    Convert,
    Sum,
    Product,
    Left,
    Right,
    Input,
    Output,
    Dump,
    Exit,
}

const fn row(
    instruction: Instruction,
    spelling: &'static str,
    meaning: &'static str,
) -> (Instruction, InstructionInfo) {
    (instruction, InstructionInfo::new(spelling, meaning))
}

/// Every instruction, in the order of the enum.
pub(crate) static TABLE: [(Instruction, InstructionInfo); 14] = [
    row(Instruction::Out, ">", "Move the pointer one cell outwards."),
    row(Instruction::In, "<", "Move the pointer one cell inwards."),
    row(Instruction::Clone, "@", "Clone this cell, which pushes the rest of the band outwards."),
    row(
        Instruction::Split,
        "$",
        "Split this cell in two: a number n into −n and 1/n, a string into its first character \
         and the rest, ε into ε and ε.",
    ),
    row(Instruction::Snip, "/", "Snip this cell out, which pulls the rest of the band inwards."),
    row(
        Instruction::Convert,
        "c",
        "Convert a number to a string, or a string to the number that it begins with. It reads no \
         minus sign.",
    ),
    row(Instruction::Sum, "+", "Flatten every overlap by sum: add, join or shift."),
    row(Instruction::Product, "x", "Flatten every overlap by product: multiply, compare or run."),
    row(Instruction::Left, "L", "Turn all beyond this cell by 90° to the left."),
    row(Instruction::Right, "R", "Turn all beyond this cell by 90° to the right."),
    row(Instruction::Input, "i", "Read a line into this cell."),
    row(Instruction::Output, "o", "Write this cell. For ε that is nothing."),
    row(
        Instruction::Dump,
        "d",
        "Dump the band to standard error, if the first line begins with the debug flag `d`.",
    ),
    row(Instruction::Exit, "e", "End the program."),
];

impl Instruction {
    /// A `match`, and not a look-up in the table, so that decoding and dispatch become one jump.
    #[inline(always)]
    pub(crate) fn from_byte(byte: u8) -> Option<Self> {
        Some(match byte {
            b'>' => Self::Out,
            b'<' => Self::In,
            b'@' => Self::Clone,
            b'$' => Self::Split,
            b'/' => Self::Snip,
            b'c' => Self::Convert,
            b'+' => Self::Sum,
            b'x' => Self::Product,
            b'L' => Self::Left,
            b'R' => Self::Right,
            b'i' => Self::Input,
            b'o' => Self::Output,
            b'd' => Self::Dump,
            b'e' => Self::Exit,
            _ => return None,
        })
    }

    pub(crate) fn info(self) -> &'static InstructionInfo {
        &TABLE[self as usize].1
    }
}

pub(crate) fn is_instruction(c: char) -> bool {
    u8::try_from(c).is_ok_and(|byte| Instruction::from_byte(byte).is_some())
}
