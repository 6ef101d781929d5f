//! Why an instruction does nothing.

use super::step::character;
use crate::edition::Edition;
use crate::instruction::{Instruction, OperandType, Row};
use crate::state::{Cell, State};

#[derive(Clone, Copy)]
pub(crate) enum NoEffect {
    /// The operand is not of this type.
    Operand(OperandType),
    NoSuchCharacter,
    EmptyBuffer,
    OnZeroPointer,
    ZeroPointerBetween,
}

impl NoEffect {
    /// Why the next instruction, whose row is `row`, will do nothing, if it will.
    pub(crate) fn of(state: &State, row: &Row) -> Option<Self> {
        let State { edition, current, buffer, .. } = state;
        let (operand, is_mirror) = (state.operand(), *edition == Edition::Mirror);
        let is_code =
            || operand.integer(*edition).ok().flatten().as_ref().and_then(character).is_some();
        let is_before_zero = |index| index < current.pointer();
        Some(match row.instruction {
            _ if is_mirror && current.ip_slot == current.pointer_slot => Self::OnZeroPointer,
            _ if !operand.has_type(row.operand, *edition) => Self::Operand(row.operand),
            Instruction::Paste | Instruction::Write | Instruction::WriteFlat
                if buffer.cell().is_none() =>
            {
                Self::EmptyBuffer
            }
            Instruction::ToCharacter if !is_code() => Self::NoSuchCharacter,
            Instruction::Staple | Instruction::StapleAndEnter
                if is_mirror
                    && is_before_zero(current.ip())
                        != is_before_zero(current.operand(*edition)) =>
            {
                Self::ZeroPointerBetween
            }
            _ => return None,
        })
    }

    pub(crate) fn is_of_operand(self) -> bool {
        matches!(self, Self::Operand(_) | Self::NoSuchCharacter)
    }

    pub(crate) fn reason(self, operand: &Cell) -> String {
        let wanted = match self {
            Self::Operand(OperandType::Any | OperandType::Unchecked) => "",
            Self::Operand(OperandType::Character) => ", not a character",
            Self::Operand(OperandType::Integer) => ", not an integer",
            Self::Operand(OperandType::Loop) => ", not a loop",
            Self::NoSuchCharacter => ", not a character's code",
            Self::EmptyBuffer => return "the buffer is empty".into(),
            Self::OnZeroPointer => return "the 0 pointer is on it".into(),
            Self::ZeroPointerBetween => {
                return "the 0 pointer lies between it and its operand".into();
            }
        };
        format!("its operand is {}{wanted}", operand.description())
    }
}
