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

const BY_BYTE: [Option<Instruction>; 256] = {
    let mut table = [None; 256];
    table[b'>' as usize] = Some(Instruction::Out);
    table[b'<' as usize] = Some(Instruction::In);
    table[b'@' as usize] = Some(Instruction::Clone);
    table[b'$' as usize] = Some(Instruction::Split);
    table[b'/' as usize] = Some(Instruction::Snip);
    table[b'c' as usize] = Some(Instruction::Convert);
    table[b'+' as usize] = Some(Instruction::Sum);
    table[b'x' as usize] = Some(Instruction::Product);
    table[b'L' as usize] = Some(Instruction::Left);
    table[b'R' as usize] = Some(Instruction::Right);
    table[b'i' as usize] = Some(Instruction::Input);
    table[b'o' as usize] = Some(Instruction::Output);
    table[b'd' as usize] = Some(Instruction::Dump);
    table[b'e' as usize] = Some(Instruction::Exit);
    table
};

impl Instruction {
    #[inline(always)]
    pub(crate) fn from_byte(byte: u8) -> Option<Self> {
        BY_BYTE[usize::from(byte)]
    }
}
