/// What a value does when the instruction pointer visits it. The *operand* is the cell under the
/// memory pointer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Instruction {
    /// `<` moves the memory pointer left.
    Left,
    /// `>` moves the memory pointer right.
    Right,
    /// `v` makes the operand the memory tape.
    Descend,
    /// `^` makes the memory tape's container the memory tape.
    Ascend,
    /// `:` makes the operand the instruction tape.
    Run,
    /// `;` makes the instruction tape's container the instruction tape.
    Break,
    /// `@` duplicates the operand.
    Duplicate,
    /// `$` puts the operand in a new normal tape.
    WrapNormal,
    /// `&` puts the operand in a new cyclic tape.
    WrapCyclic,
    /// `%` replaces a tape by its contents.
    Dump,
    /// `+` increments a value, or replaces a tape by its sum.
    Add,
    /// `-` negates a value, or all in a tape.
    Negate,
    /// `!` prints a value, or all in a tape.
    Output,
    /// `?` inserts a line of input.
    Input,
}

impl Instruction {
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
