//! The instruction set, which the specification calls the commands.

use esorun_core::instruction::InstructionInfo;

/// An instruction, in the order of the specification's tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
// As wide as every other payload of a value, which then travels in two machine registers.
#[repr(u64)]
pub(crate) enum Instruction {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Power,
    Push,
    Pop,
    Swap,
    Dup,
    Drop,
    Rot,
    Flip,
    Warp,
    Drain,
    PushOnto,
    PopFrom,
    Greater,
    Less,
    AtLeast,
    AtMost,
    Not,
    Equal,
    And,
    Or,
    Eval,
    Unwrap,
    If,
    Ife,
    Get,
    Getc,
    Put,
    Putc,
}

/// Every instruction, in the order of [`Instruction`]. It pops `a` first, then `b`, then `c`.
static TABLE: [(Instruction, InstructionInfo); 33] = {
    use Instruction as I;
    const fn row(
        instruction: I,
        name: &'static str,
        meaning: &'static str,
    ) -> (I, InstructionInfo) {
        (instruction, InstructionInfo::new(name, meaning))
    }
    [
        row(I::Add, "+", "Pop `a` and `b`. Push their sum, or join two strings, `a` first."),
        row(I::Subtract, "-", "Pop `a` and `b`. Push `b - a`."),
        row(I::Multiply, "*", "Pop `a` and `b`. Push `b * a`."),
        row(I::Divide, "/", "Pop `a` and `b`. Push `b / a`, rounded down."),
        row(I::Modulo, "%", "Pop `a` and `b`. Push the remainder of `b / a`."),
        row(I::Power, "^", "Pop `a` and `b`. Push `b` to the power `a`."),
        row(I::Push, "push", "Push a copy of the register."),
        row(I::Pop, "pop", "Pop an item into the register."),
        row(I::Swap, "swap", "Trade the top two items."),
        row(I::Dup, "dup", "Push a copy of the top item."),
        row(I::Drop, "drop", "Discard the top item."),
        row(I::Rot, "rot", "Trade the top items of the two stacks."),
        row(I::Flip, "flip", "Make the other stack the current stack."),
        row(I::Warp, "warp", "Make the other stack the code stack."),
        row(I::Drain, "drain", "Empty the current stack."),
        row(I::PushOnto, "<-", "Pop `a`, and push it onto the stack that is then on top."),
        row(I::PopFrom, "->", "Move the top item of the stack on top to the current stack."),
        row(I::Greater, ">", "Pop `a` and `b`. Push whether `b > a`."),
        row(I::Less, "<", "Pop `a` and `b`. Push whether `b < a`."),
        row(I::AtLeast, ">=", "Pop `a` and `b`. Push whether `b >= a`."),
        row(I::AtMost, "<=", "Pop `a` and `b`. Push whether `b <= a`."),
        row(I::Not, "!", "Pop `a`. Push whether it is false."),
        row(I::Equal, "==", "Pop `a` and `b`. Push whether they are equal."),
        row(I::And, "&&", "Pop `a` and `b`. Push whether both are true."),
        row(I::Or, "||", "Pop `a` and `b`. Push whether either is true."),
        row(I::Eval, "eval", "Pop `a`. Put its items on the code stack, so that they run next."),
        row(I::Unwrap, "unwrap", "Pop the stack `a`. Push its items, without running them."),
        row(I::If, "if", "Pop `a` and `b`. If `a` is true, evaluate `b`."),
        row(I::Ife, "ife", "Pop `a`, `b` and `c`. If `a` is true, evaluate `b`, and else `c`."),
        row(I::Get, "get", "Read a line, and push its tokens."),
        row(I::Getc, "getc", "Read a line, and push it as a string."),
        row(I::Put, "put", "Pop `a`, and write it."),
        row(I::Putc, "putc", "As `put`, but write an integer as the character with that code."),
    ]
};

impl Instruction {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        TABLE.iter().map(|(instruction, _)| *instruction)
    }

    pub(crate) fn named(word: &str) -> Option<Self> {
        Self::all().find(|instruction| instruction.name() == word)
    }

    pub(crate) fn info(self) -> &'static InstructionInfo {
        &TABLE[self as usize].1
    }

    pub(crate) fn name(self) -> &'static str {
        self.info().spelling
    }

    /// Whether it may carry the `R` tag.
    pub(crate) fn allows_tag(self) -> bool {
        !matches!(self, Self::Push | Self::Pop | Self::Dup | Self::Flip | Self::Warp | Self::Get)
    }
}

/// Where a command's first operand comes from, and where its result goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Access {
    /// The current stack.
    Stack,
    /// The register, as the `R` tag asks.
    Register,
}
