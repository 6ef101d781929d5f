//! The embedded functions: names that need no definition.

use crate::edition::Edition;

/// An embedded function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Embedded {
    Rand,
    Push,
    Pop,
    Peek,
    /// Combines the cell with an operand: the stack top, or else the cell to its right.
    Operator(Operator),
}

/// A function of the cell and one operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Sub,
    Mul,
    Div,
    Greater,
    Less,
    GreaterEq,
    LessEq,
    Eq,
    Ineq,
}

const IN_EVERY_EDITION: &[(&str, Embedded)] = &[
    ("rand", Embedded::Rand),
    ("add", Embedded::Operator(Operator::Add)),
    ("sub", Embedded::Operator(Operator::Sub)),
    ("mul", Embedded::Operator(Operator::Mul)),
    ("div", Embedded::Operator(Operator::Div)),
];

const ONLY_IN_STACK: &[(&str, Embedded)] = &[
    ("push", Embedded::Push),
    ("pop", Embedded::Pop),
    ("peek", Embedded::Peek),
    ("greater", Embedded::Operator(Operator::Greater)),
    ("less", Embedded::Operator(Operator::Less)),
    ("greater_eq", Embedded::Operator(Operator::GreaterEq)),
    ("less_eq", Embedded::Operator(Operator::LessEq)),
    ("eq", Embedded::Operator(Operator::Eq)),
    ("ineq", Embedded::Operator(Operator::Ineq)),
];

impl Embedded {
    /// The functions of `edition`, with their names.
    pub(crate) fn all(edition: Edition) -> impl Iterator<Item = (&'static str, Self)> {
        let later = if edition.has_stack() { ONLY_IN_STACK } else { &[] };
        IN_EVERY_EDITION.iter().chain(later).copied()
    }

    pub(crate) fn named(name: &str, edition: Edition) -> Option<Self> {
        Self::all(edition).find_map(|(known, function)| (known == name).then_some(function))
    }

    /// `name`, if it is a function that only the `stack` edition has.
    pub(crate) fn only_in_stack(name: &str) -> Option<&'static str> {
        ONLY_IN_STACK.iter().map(|&(known, _)| known).find(|&known| known == name)
    }
}

impl Operator {
    /// The cell's new value, or `None` for a division by zero.
    #[inline]
    pub(crate) fn apply(self, cell: i64, operand: i64) -> Option<i64> {
        Some(match self {
            Self::Add => cell.wrapping_add(operand),
            Self::Sub => cell.wrapping_sub(operand),
            Self::Mul => cell.wrapping_mul(operand),
            Self::Div if operand == 0 => return None,
            Self::Div => cell.wrapping_div(operand),
            Self::Greater => (cell > operand).into(),
            Self::Less => (cell < operand).into(),
            Self::GreaterEq => (cell >= operand).into(),
            Self::LessEq => (cell <= operand).into(),
            Self::Eq => (cell == operand).into(),
            Self::Ineq => (cell != operand).into(),
        })
    }
}
