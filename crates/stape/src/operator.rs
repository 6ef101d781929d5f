//! Which characters are operators.

use esorun_core::text::Char;

use crate::edition::Edition;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Operator {
    Staple,
    StapleAndEnter,
    Enter,
    Leave,
    UnstapleOperand,
    UnstapleCurrent,
    Copy,
    Cut,
    Paste,
    Read,
    Write,
    Keypad,
    Add,
    Paperclip,
    Roll,
    Flip,
    Transpose,
    SetSpeed,
    Wait,
    FetchPointer,
    FollowPointer,
    ReadThrough,
    WriteFlat,
    Letter,
    Multiply,
}

impl Operator {
    /// The operator that `c` stands for, unless it is a nop.
    #[inline(always)]
    pub(crate) fn of(c: Char, edition: Edition) -> Option<Self> {
        Some(match (u8::try_from(c.code()).ok()?, edition) {
            (b'<', _) => Self::Staple,
            (b'>', _) => Self::StapleAndEnter,
            (b'=', _) => Self::Enter,
            (b'_', _) => Self::Leave,
            (b'{', _) => Self::UnstapleOperand,
            (b'}', _) => Self::UnstapleCurrent,
            (b'C', _) => Self::Copy,
            (b'X', _) => Self::Cut,
            (b'V', _) => Self::Paste,
            (b'I', _) => Self::Read,
            (b'O', _) => Self::Write,
            (b'#', _) => Self::Keypad,
            (b'+', _) => Self::Add,
            (b'@', Edition::Mirror) => Self::Paperclip,
            (b'@', Edition::Pointer) => Self::Roll,
            (b'&', Edition::Pointer) => Self::Flip,
            (b'~', Edition::Pointer) => Self::Transpose,
            (b'%', Edition::Pointer) => Self::SetSpeed,
            (b'L', Edition::Pointer) => Self::Wait,
            (b'H', Edition::Pointer) => Self::FetchPointer,
            (b'F', Edition::Pointer) => Self::FollowPointer,
            (b'J', Edition::Pointer) => Self::ReadThrough,
            (b'Q', Edition::Pointer) => Self::WriteFlat,
            (b'M', Edition::Pointer) => Self::Letter,
            (b'*', Edition::Pointer) => Self::Multiply,
            _ => return None,
        })
    }
}
