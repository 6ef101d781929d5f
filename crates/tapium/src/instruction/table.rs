//! How each instruction is written, and a line on its meaning.

use esorun_core::Edition as _;
use esorun_core::instruction::InstructionInfo;

use super::Embedded::{self, Operator, Peek, Pop, Push, Rand};
use super::Operator::{Add, Div, Eq, Greater, GreaterEq, Ineq, Less, LessEq, Mul, Sub};
use crate::edition::Edition;

type Editions = &'static [&'static str];

const ALL: Editions = &[];
const TAPE: Editions = &["tape"];
const LITERAL: Editions = &["literal"];
const NO_STACK: Editions = &["tape", "literal"];
const STACK: Editions = &["stack"];

const fn row(spelling: &'static str, meaning: &'static str, editions: Editions) -> InstructionInfo {
    InstructionInfo::new(spelling, meaning).only_in(editions)
}

pub(crate) const INCLUDE: InstructionInfo =
    row("%path", "Include a file. The path is the rest of the line.", ALL);

const SYMBOLS: &[InstructionInfo] = &[
    row("+n", "Add n to the cell.", ALL),
    row("-n", "Subtract n from the cell.", ALL),
    row(">n", "Move the pointer n cells right.", ALL),
    row("<n", "Move the pointer n cells left.", ALL),
    row(".", "Write the cell's low byte.", ALL),
    row(",", "Read a byte into the cell.", ALL),
    row(".#", "Write the cell in decimal.", ALL),
    row(",#", "Read an integer into the cell.", ALL),
    row(".%", "Write the string whose address is in the cell.", ALL),
    row(",%", "Read a word, and store its address in the cell.", ALL),
    row("\"text\"", "Store the string's address in the cell.", ALL),
    row("(", "Begin a tuple: code that runs a fixed number of times.", ALL),
    row(")n", "End a tuple that runs n times.", ALL),
    row("@name", "Define a macro, up to its `;`. The name alone calls it.", ALL),
    row(";", "End a macro. Outside all macros, end the program.", ALL),
    INCLUDE,
    row("{", "Begin a loop that runs while the cell is not 0.", TAPE),
    row("}", "Repeat the loop if the cell is not 0.", TAPE),
    row("{", "Begin a loop that runs while the cell is 0.", LITERAL),
    row("}", "Repeat the loop if the cell is 0.", LITERAL),
    row("[", "Begin a loop that runs while the cell is not 0.", STACK),
    row("]", "Repeat the loop if the cell is not 0.", STACK),
    row(
        "{n",
        "Open a region, and copy n cells from the pointer on to the start of its tape.",
        STACK,
    ),
    row(
        "}n",
        "Close the region, and copy n cells from its pointer on to the father's pointer on.",
        STACK,
    ),
    row("$", "As a count: the top of the stack.", STACK),
];

const FUNCTIONS: &[(Embedded, InstructionInfo)] = &[
    (Rand, row("rand", "Store a random number from 0 to 2147483647.", ALL)),
    (Operator(Add), row("add", "Add the cell on the right to the cell.", NO_STACK)),
    (Operator(Sub), row("sub", "Subtract the cell on the right from the cell.", NO_STACK)),
    (Operator(Mul), row("mul", "Multiply the cell by the cell on the right.", NO_STACK)),
    (Operator(Div), row("div", "Divide the cell by the cell on the right.", NO_STACK)),
    (Operator(Add), row("add", "Add the top of the stack to the cell.", STACK)),
    (Operator(Sub), row("sub", "Subtract the top of the stack from the cell.", STACK)),
    (Operator(Mul), row("mul", "Multiply the cell by the top of the stack.", STACK)),
    (Operator(Div), row("div", "Divide the cell by the top of the stack.", STACK)),
    (Push, row("push", "Copy the cell onto the stack.", STACK)),
    (Pop, row("pop", "Move the top of the stack into the cell.", STACK)),
    (Peek, row("peek", "Copy the top of the stack into the cell.", STACK)),
    (Operator(Eq), row("eq", "Store 1 if cell = top, else 0.", STACK)),
    (Operator(Ineq), row("ineq", "Store 1 if cell ≠ top, else 0.", STACK)),
    (Operator(Less), row("less", "Store 1 if cell < top, else 0.", STACK)),
    (Operator(LessEq), row("less_eq", "Store 1 if cell ≤ top, else 0.", STACK)),
    (Operator(Greater), row("greater", "Store 1 if cell > top, else 0.", STACK)),
    (Operator(GreaterEq), row("greater_eq", "Store 1 if cell ≥ top, else 0.", STACK)),
];

/// Every row, of every edition.
pub(crate) fn rows() -> impl Iterator<Item = &'static InstructionInfo> {
    SYMBOLS.iter().chain(FUNCTIONS.iter().map(|(_, info)| info))
}

impl Embedded {
    /// The functions of `edition`, with their names.
    pub(crate) fn all(edition: Edition) -> impl Iterator<Item = (&'static str, Self)> {
        let functions = FUNCTIONS.iter().filter(move |(_, info)| info.is_in(Some(edition.name())));
        functions.map(|(function, info)| (info.spelling, *function))
    }

    pub(crate) fn named(name: &str, edition: Edition) -> Option<Self> {
        Self::find(name, edition).map(|&(function, _)| function)
    }

    /// `name`, if it is a function that only the `stack` edition has.
    pub(crate) fn only_in_stack(name: &str) -> Option<&'static str> {
        let (_, info) = Self::find(name, Edition::Stack)?;
        Self::find(name, Edition::Tape).is_none().then_some(info.spelling)
    }

    fn find(name: &str, edition: Edition) -> Option<&'static (Self, InstructionInfo)> {
        FUNCTIONS.iter().find(|(_, info)| info.spelling == name && info.is_in(Some(edition.name())))
    }
}
