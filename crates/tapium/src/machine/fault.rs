//! What a running program can do wrong.

use esorun_core::diagnostic::Diagnostic;
use esorun_core::hint;
use esorun_core::machine::Stop;
use thiserror::Error;

use super::Interpreter;
use crate::instruction::Instruction;

/// The innermost calls that a fault points at.
const CALLS_SHOWN: usize = 3;

#[derive(Clone, Debug, Error)]
pub(super) enum Fault {
    #[error("the pointer moved left of cell 0")]
    LeftOfTape { from: u64, to: i128 },
    #[error("division by zero")]
    DivisionByZero,
    #[error("the stack is empty")]
    EmptyStack,
    #[error("the stack is empty, so `$` has no value")]
    NoCount,
    #[error("a region cannot copy a negative number of cells")]
    NegativeCount(i64),
    #[error("the outermost region cannot be closed")]
    OutermostRegion,
    #[error("`,#` expected an integer, but the input has `{0}`")]
    NotAnInteger(String),
    #[error("the integer `{0}` in the input does not fit in 64 bits")]
    IntegerTooLarge(String),
}

impl Interpreter {
    /// `fault`, at the next instruction and with the calls that led there.
    #[cold]
    pub(super) fn fault(&self, fault: Fault) -> Stop {
        let mut diagnostic = self.explain(&fault);
        let mut shown = Vec::new();
        for &call in self.state.calls.iter().rev().take(CALLS_SHOWN) {
            if !shown.contains(&call) {
                let label = if shown.is_empty() { "in this call" } else { "and in this call" };
                diagnostic = diagnostic.related(self.program.span(call as usize), label);
                shown.push(call);
            }
        }
        if self.state.calls.len() > shown.len() {
            let calls = hint::count(self.state.calls.len(), "macro call");
            diagnostic = diagnostic.note(format!("this is {calls} deep"));
        }
        Stop::fault(diagnostic)
    }

    fn explain(&self, fault: &Fault) -> Diagnostic {
        let error =
            |label: &str| Diagnostic::error(fault).at(self.program.span(self.state.next), label);
        let in_region = |diagnostic: Diagnostic, note: &str| match self.state.regions.depth() {
            0 => diagnostic,
            _ => diagnostic.note(note),
        };
        let own_stack = "each region has a stack of its own, which is empty at first";
        match fault {
            Fault::LeftOfTape { from, to } => in_region(
                error(&format!("this moves from cell {from} to cell {to}")),
                "each region has a tape of its own, with the pointer on cell 0 at first",
            ),
            Fault::DivisionByZero if self.program.edition.has_stack() => {
                error("the divisor is the stack top, which is 0")
            }
            Fault::DivisionByZero => error(&format!(
                "the divisor is cell {}, right of the pointer, which is 0",
                self.state.regions.tape().pointer + 1
            )),
            Fault::EmptyStack => in_region(error("this needs the stack top"), own_stack)
                .help("put a cell on the stack with `push`"),
            Fault::NoCount => {
                let diagnostic = match self.program.instructions.get(self.state.next) {
                    Some(&Instruction::TupleStart { tuple }) => {
                        let end = self.program.tuples[tuple as usize].end;
                        error("a tuple reads its count when it begins")
                            .related(self.program.span(end as usize), "the count")
                    }
                    _ => error("this needs the stack top"),
                };
                in_region(diagnostic, own_stack).help("put a cell on the stack with `push`")
            }
            Fault::NegativeCount(count) => error(&format!("the stack top is {count}")),
            Fault::OutermostRegion => error("no `{` has opened a region")
                .note("in the `stack` edition braces are regions, and `[ ... ]` is the loop"),
            Fault::NotAnInteger(_) => {
                error("").help("`,%` reads a word, and `,` reads a single byte")
            }
            Fault::IntegerTooLarge(_) => {
                error("").note(format!("a cell holds {} to {}", i64::MIN, i64::MAX))
            }
        }
    }
}
