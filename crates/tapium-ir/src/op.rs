//! The operations within a block. All arithmetic wraps at 64 bits.

/// A cell's distance from where the pointer was when the block began.
pub type Offset = i32;

/// A value that lives until the end of its block.
pub type Register = u8;

/// A register plus a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operand {
    /// The register, or [`Operand::ZERO`].
    pub register: Register,
    /// What is added to it.
    pub constant: i64,
}

impl Operand {
    /// The register that always holds 0.
    pub const ZERO: Register = 0;

    /// Its value, if that is known.
    pub fn as_constant(self) -> Option<i64> {
        (self.register == Self::ZERO).then_some(self.constant)
    }
}

/// One operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each variant's line explains its fields")]
pub enum Op {
    /// `cell += amount`
    Add { cell: Offset, amount: i64 },
    /// `cell = value`
    Set { cell: Offset, value: i64 },
    /// `cell = (cell, if it keeps) + factor × source + constant`
    Update { cell: Offset, keeps: bool, source: Offset, factor: i64, constant: i64 },
    /// The same, from a register.
    Assign { cell: Offset, keeps: bool, from: Register, factor: i64, constant: i64 },
    /// Fails unless the stack, the input and the output have what the block needs.
    Require(Requirements),
    /// `to = from`
    Load { to: Register, from: Slot },
    /// `to = from`, where that is not a cell.
    Store { to: Slot, from: Operand },
    /// `to = base + factor × from`
    AddMultiple { to: Register, base: Register, from: Register, factor: i64 },
    /// `to = operator(left, right)`
    Binary { operator: Operator, to: Register, left: Operand, right: Operand },
    /// Appends to the output.
    Write { format: Format, from: Operand },
    /// Changes the stack's height by `pushed`, and drops `read` bytes of input.
    Advance { pushed: i16, read: u16 },
}

impl Op {
    /// The cells that it reads.
    #[inline]
    pub fn cells_read(&self) -> impl Iterator<Item = Offset> {
        let cells = match *self {
            Self::Add { cell, .. } | Self::Load { from: Slot::Cell(cell), .. } => {
                [Some(cell), None]
            }
            Self::Update { cell, keeps, source, .. } => [Some(source), keeps.then_some(cell)],
            Self::Assign { cell, keeps, .. } => [keeps.then_some(cell), None],
            _ => [None; 2],
        };
        cells.into_iter().flatten()
    }

    /// The cell that it writes.
    #[inline]
    pub fn cell_written(&self) -> Option<Offset> {
        match *self {
            Self::Add { cell, .. }
            | Self::Set { cell, .. }
            | Self::Update { cell, .. }
            | Self::Assign { cell, .. } => Some(cell),
            _ => None,
        }
    }
}

/// Something that holds a value between blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slot {
    /// A cell of the tape.
    Cell(Offset),
    /// An item of the stack: -1 is the top when the block begins, and 0 the first that it pushes.
    Stack(i16),
    /// A byte of the unread input.
    Input(u16),
    /// The state of the random numbers.
    Seed,
    /// The passes that the innermost tuple has left, counting the current one.
    Passes,
}

/// What a block needs besides cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Requirements {
    /// Items on the stack.
    pub items: u16,
    /// Room for further items.
    pub room: u16,
    /// Bytes of input.
    pub input: u16,
    /// Room for bytes of output.
    pub output: u16,
}

/// How a value is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Its low byte.
    Byte,
    /// In decimal.
    Integer,
}

impl Format {
    /// The most bytes that a value takes.
    pub const fn max_len(self) -> u16 {
        match self {
            Self::Byte => 1,
            Self::Integer => 20,
        }
    }
}

/// A function of two values that is not linear.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// The product.
    Multiply,
    /// The truncated quotient. It fails if the right is 0.
    Divide,
    /// 1 if the left is less than the right, and else 0.
    Less,
    /// The right if the left is not 0, and else 0.
    When,
    /// The right if the left is 0, and else 0.
    Unless,
    /// The bits of either.
    Or,
    /// The lesser, with both taken as unsigned.
    Min,
    /// How often the right fits in the left, with both taken as unsigned. It is 0 if the right is.
    Fit,
    /// [`random::number`] of the left.
    Random,
    /// Takes the fuel for as many passes as the left says, each of as many steps as the right says,
    /// and gives the passes. They are fewer if the fuel is limited and short.
    Afford,
}

impl Operator {
    /// The result where there is fuel enough, or `None` if it fails.
    #[inline]
    pub fn apply(self, left: i64, right: i64) -> Option<i64> {
        Some(match self {
            Self::Multiply => left.wrapping_mul(right),
            Self::Divide if right == 0 => return None,
            Self::Divide => left.wrapping_div(right),
            Self::Less => (left < right).into(),
            Self::When => right & -i64::from(left != 0),
            Self::Unless => right & -i64::from(left == 0),
            Self::Or => left | right,
            Self::Min => left.cast_unsigned().min(right.cast_unsigned()).cast_signed(),
            Self::Fit => {
                left.cast_unsigned().checked_div(right.cast_unsigned()).unwrap_or(0).cast_signed()
            }
            Self::Random => random::number(left),
            Self::Afford => left,
        })
    }
}

/// The numbers of `rand`: the top 31 bits of SplitMix64.
///
/// A seed must give the same numbers in every release, so this may never change.
pub mod random {
    /// What the state grows by before each number.
    pub const INCREMENT: i64 = 0x9E37_79B9_7F4A_7C15_u64.cast_signed();
    /// The shift and the factor of each round of mixing.
    pub const ROUNDS: [(u8, u64); 2] = [(30, 0xBF58_476D_1CE4_E5B9), (27, 0x94D0_49BB_1331_11EB)];
    /// The low bits that are dropped. SplitMix64's last shift changes only those.
    pub const DROPPED_BITS: u8 = 33;

    /// The number, from 0 to 2^31 - 1, for a state.
    #[inline]
    pub fn number(state: i64) -> i64 {
        let mix =
            |bits: u64, (shift, factor): (u8, u64)| (bits ^ (bits >> shift)).wrapping_mul(factor);
        (ROUNDS.into_iter().fold(state.cast_unsigned(), mix) >> DROPPED_BITS).cast_signed()
    }
}
