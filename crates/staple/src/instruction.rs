//! The instruction set, which the specification calls the commands.

use esorun_core::instruction::InstructionInfo;

/// An instruction, in the order of the specification's tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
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

struct Row {
    instruction: Instruction,
    plain: InstructionInfo,
    /// Its form with the `R` tag, if it allows that.
    tagged: Option<InstructionInfo>,
}

macro_rules! row {
    ($instruction:ident, $name:literal, $meaning:literal, no tag) => {
        Row { instruction: Instruction::$instruction, plain: InstructionInfo::new($name, $meaning), tagged: None }
    };
    ($instruction:ident, $name:literal, $meaning:literal, tagged $tagged:expr) => {
        Row {
            tagged: Some(InstructionInfo::new(concat!("R", $name), $tagged)),
            ..row!($instruction, $name, $meaning, no tag)
        }
    };
    ($instruction:ident, $name:literal, $meaning:literal) => {
        row!($instruction, $name, $meaning, tagged concat!(
            $meaning, " With `R`, `a` is a copy of the register, and a result goes to the register."
        ))
    };
}

/// Every instruction, in the order of [`Instruction`]. It pops `a` first, then `b`, then `c`.
static TABLE: [Row; 33] = [
    row!(Add, "+", "Pop `a` and `b`. Push their sum, or join two strings, `a` first."),
    row!(Subtract, "-", "Pop `a` and `b`. Push `b - a`."),
    row!(Multiply, "*", "Pop `a` and `b`. Push `b * a`."),
    row!(Divide, "/", "Pop `a` and `b`. Push `b / a`, rounded down."),
    row!(Modulo, "%", "Pop `a` and `b`. Push the remainder of `b / a`."),
    row!(Power, "^", "Pop `a` and `b`. Push `b` to the power `a`."),
    row!(Push, "push", "Push a copy of the register.", no tag),
    row!(Pop, "pop", "Pop an item into the register.", no tag),
    row!(Swap, "swap", "Trade the top two items.",
        tagged "Trade the register with the top item."),
    row!(Dup, "dup", "Push a copy of the top item.", no tag),
    row!(Drop, "drop", "Discard the top item.",
        tagged "Empty the register."),
    row!(Rot, "rot", "Trade the top items of the two stacks.",
        tagged "Trade the register with the top of the other stack."),
    row!(Flip, "flip", "Make the other stack the current stack.", no tag),
    row!(Warp, "warp", "Make the other stack the code stack.", no tag),
    row!(Drain, "drain", "Empty the current stack.",
        tagged "Empty the register."),
    row!(PushOnto, "<-", "Pop `a`, and push it onto the stack that is then on top."),
    row!(PopFrom, "->", "Move the top item of the stack on top to the current stack.",
        tagged "Move the top item of the stack on top to the register."),
    row!(Greater, ">", "Pop `a` and `b`. Push whether `b > a`."),
    row!(Less, "<", "Pop `a` and `b`. Push whether `b < a`."),
    row!(AtLeast, ">=", "Pop `a` and `b`. Push whether `b >= a`."),
    row!(AtMost, "<=", "Pop `a` and `b`. Push whether `b <= a`."),
    row!(Not, "!", "Pop `a`. Push whether it is false."),
    row!(Equal, "==", "Pop `a` and `b`. Push whether they are equal."),
    row!(And, "&&", "Pop `a` and `b`. Push whether both are true."),
    row!(Or, "||", "Pop `a` and `b`. Push whether either is true."),
    row!(Eval, "eval", "Pop `a`. Put its items on the code stack, so that they run next."),
    row!(Unwrap, "unwrap", "Pop the stack `a`. Push its items, without running them."),
    row!(If, "if", "Pop `a` and `b`. If `a` is true, evaluate `b`."),
    row!(Ife, "ife", "Pop `a`, `b` and `c`. If `a` is true, evaluate `b`, and else `c`."),
    row!(Get, "get", "Read a line, and push its tokens.", no tag),
    row!(Getc, "getc", "Read a line, and push it as a string.",
        tagged "Read a line into the register, as a string."),
    row!(Put, "put", "Pop `a`, and write it."),
    row!(Putc, "putc", "As `put`, but write an integer as the character with that code."),
];

/// The `R` tag on a literal.
pub(crate) static LOAD: InstructionInfo =
    InstructionInfo::new("R", "Load the literal that follows into the register.");

impl Instruction {
    pub(crate) fn all() -> impl Iterator<Item = Self> + Clone {
        TABLE.iter().map(|row| row.instruction)
    }

    pub(crate) fn named(word: &str) -> Option<Self> {
        Self::all().find(|instruction| instruction.name() == word)
    }

    pub(crate) fn info(self) -> &'static InstructionInfo {
        &TABLE[self as usize].plain
    }

    /// Its form with the `R` tag, if it allows that.
    pub(crate) fn tagged_info(self) -> Option<&'static InstructionInfo> {
        TABLE[self as usize].tagged.as_ref()
    }

    pub(crate) fn name(self) -> &'static str {
        self.info().spelling
    }

    pub(crate) fn is_arithmetic(self) -> bool {
        (Self::Add..=Self::Power).contains(&self)
    }

    /// Whether it runs an operand that is a stack.
    pub(crate) fn is_boolean(self) -> bool {
        (Self::Greater..=Self::Or).contains(&self)
    }

    pub(crate) fn is_io(self) -> bool {
        (Self::Get..=Self::Putc).contains(&self)
    }

    /// Whether it may carry the `R` tag.
    pub(crate) fn allows_tag(self) -> bool {
        self.tagged_info().is_some()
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
