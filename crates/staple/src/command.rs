//! The commands and their names.

use std::fmt;

use esorun_core::source::Span;

/// A command, in the order of the specification's tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
// As wide as every other payload of a value, which then travels in two machine registers.
#[repr(u64)]
pub(crate) enum Command {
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

/// Every command with its name, in the order of [`Command`].
pub(crate) const COMMANDS: [(Command, &str); 33] = [
    (Command::Add, "+"),
    (Command::Subtract, "-"),
    (Command::Multiply, "*"),
    (Command::Divide, "/"),
    (Command::Modulo, "%"),
    (Command::Power, "^"),
    (Command::Push, "push"),
    (Command::Pop, "pop"),
    (Command::Swap, "swap"),
    (Command::Dup, "dup"),
    (Command::Drop, "drop"),
    (Command::Rot, "rot"),
    (Command::Flip, "flip"),
    (Command::Warp, "warp"),
    (Command::Drain, "drain"),
    (Command::PushOnto, "<-"),
    (Command::PopFrom, "->"),
    (Command::Greater, ">"),
    (Command::Less, "<"),
    (Command::AtLeast, ">="),
    (Command::AtMost, "<="),
    (Command::Not, "!"),
    (Command::Equal, "=="),
    (Command::And, "&&"),
    (Command::Or, "||"),
    (Command::Eval, "eval"),
    (Command::Unwrap, "unwrap"),
    (Command::If, "if"),
    (Command::Ife, "ife"),
    (Command::Get, "get"),
    (Command::Getc, "getc"),
    (Command::Put, "put"),
    (Command::Putc, "putc"),
];

impl Command {
    pub(crate) fn named(word: &str) -> Option<Self> {
        COMMANDS.iter().find(|(_, name)| *name == word).map(|(command, _)| *command)
    }

    pub(crate) fn name(self) -> &'static str {
        COMMANDS[self as usize].1
    }

    /// Whether it may carry the `R` tag.
    pub(crate) fn allows_tag(self) -> bool {
        !matches!(self, Self::Push | Self::Pop | Self::Dup | Self::Flip | Self::Warp | Self::Get)
    }
}

/// Where a command's first operand comes from, and where its result goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    /// The current stack.
    Stack,
    /// The register, as the `R` tag asks.
    Register,
}

/// A command that is being run. It displays as it is written.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Instruction {
    pub(crate) command: Command,
    pub(crate) place: Place,
    /// Where it was written, unless `get` read it.
    pub(crate) span: Option<Span>,
}

impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tag = if self.place == Place::Register { "R" } else { "" };
        write!(f, "{tag}{}", self.command.name())
    }
}
