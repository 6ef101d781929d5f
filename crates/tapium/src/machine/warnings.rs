//! Warnings about the step that is about to be taken.

use esorun_core::diagnostic::Diagnostic;
use esorun_core::io::Warnings;
use esorun_core::lint::Lint;

use crate::instruction::{Embedded, Index, Instruction, Meaning, Operator, Type};
use crate::lint::Pass;
use crate::lint::list::{ADDRESS_AS_NUMBER, MISSED_ZERO, NOTHING_CALLED, NUMBER_AS_BYTE, OVERFLOW};
use crate::parse::Program;
use crate::state::State;

/// A number this near to a string's address is taken to come from it.
const NEAR_STRING: u32 = 1 << 20;

/// Warns if the next instruction will do something that is surely not meant.
pub(super) fn check(program: &Program, state: &State, warnings: &mut Warnings) {
    let cell = state.regions.tape().get();
    let found = match program.instructions.get(state.next) {
        Some(&Instruction::Write(io_type)) => write(program, state, cell, io_type),
        Some(&Instruction::LoopStart { end }) => missed_zero(program, state.next, end, cell),
        Some(Instruction::Define { .. }) if state.next == 0 => only_definitions(program),
        Some(&Instruction::Call { name }) => match state.meanings[name as usize] {
            Meaning::Embedded(Embedded::Operator(operator)) => operate(program, state, operator),
            _ => None,
        },
        _ => None,
    };
    if let Some(warning) = found {
        warnings.add(warning.lint(), program.span(state.next), || {
            warning.describe(program.text(state.next))
        });
    }
}

/// Whether [`check`] may warn of the instruction `index`, where names have these `meanings`.
pub(super) fn may_warn(
    program: &Program,
    index: usize,
    meanings: impl FnOnce(Index) -> Option<Meaning>,
) -> bool {
    match program.instructions[index] {
        Instruction::Write(_) => true,
        Instruction::LoopStart { end } => counting_pass(program, index, end).is_some(),
        Instruction::Define { .. } => index == 0,
        Instruction::Call { name } => {
            matches!(meanings(name), Some(Meaning::Embedded(Embedded::Operator(_))))
        }
        _ => false,
    }
}

#[derive(Clone, Copy)]
enum Warning {
    AddressAsByte,
    AddressAsInteger,
    OutsideString,
    TwoAddresses,
    ControlByte(i64),
    CutToByte(i64),
    Overflow(i128),
    MissedZero { cell: i64, change: i64 },
    NothingCalled,
}

fn write(program: &Program, state: &State, cell: i64, io_type: Type) -> Option<Warning> {
    let follows_number =
        matches!(program.instructions[..state.next], [.., Instruction::Read(Type::Integer)])
            || ["add", "sub", "mul", "div"].contains(&program.text(state.next.wrapping_sub(1)));
    let distance = distance_to_string(program, state, cell);
    Some(match (io_type, distance) {
        (Type::Char, Some(0)) => Warning::AddressAsByte,
        // An address ends in a zero byte, so `+10 .` on one does print a newline.
        (Type::Char, Some(_)) => return None,
        (Type::Char, None) => match cell {
            0..=6 if !program.reads_bytes => Warning::ControlByte(cell),
            // These may be meant, but hardly as the result of arithmetic.
            7 | 8 | 11 | 12 | 14..=26 | 28..=31 if follows_number => Warning::ControlByte(cell),
            0..=255 => return None,
            _ => Warning::CutToByte(cell),
        },
        (Type::Integer, Some(_)) => Warning::AddressAsInteger,
        (Type::String, Some(_)) if state.string_at(&program.literals, cell).is_none() => {
            Warning::OutsideString
        }
        _ => return None,
    })
}

/// How far `cell` is from the start of a string, if it is near one. Strings start at multiples
/// of 2^32, so few numbers are near one by chance.
fn distance_to_string(program: &Program, state: &State, cell: i64) -> Option<i32> {
    let distance = cell as i32;
    state.string_at(&program.literals, cell.checked_sub(distance.into())?)?;
    (distance.unsigned_abs() < NEAR_STRING).then_some(distance)
}

fn operate(program: &Program, state: &State, operator: Operator) -> Option<Warning> {
    let (tape, stack) = (state.regions.tape(), state.regions.stack());
    let operand =
        if program.edition.has_stack() { *stack.last()? } else { tape.cell(tape.pointer + 1) };
    let is_string = |value| distance_to_string(program, state, value) == Some(0);
    if tape.get() != operand && is_string(tape.get()) && is_string(operand) {
        return Some(Warning::TwoAddresses);
    }
    let (cell, operand) = (i128::from(tape.get()), i128::from(operand));
    let exact = match operator {
        Operator::Add => cell + operand,
        Operator::Sub => cell - operand,
        Operator::Mul => cell * operand,
        _ => return None,
    };
    i64::try_from(exact).is_err().then_some(Warning::Overflow(exact))
}

/// The loop from `start` to `end` is about to test `cell`.
fn missed_zero(program: &Program, start: usize, end: Index, cell: i64) -> Option<Warning> {
    if cell == 0 {
        return None;
    }
    let Pass { change, prints, .. } = counting_pass(program, start, end)?;
    let steps_over = cell.checked_rem(change)? != 0;
    let is_missed = match (cell > 0, change > 0) {
        // Printing ever larger numbers may be meant.
        (true, true) => !prints,
        (false, false) => true,
        _ => steps_over,
    };
    is_missed.then_some(Warning::MissedZero { cell, change })
}

/// A pass of the loop from `start` to `end`, if that counts and could miss 0.
fn counting_pass(program: &Program, start: usize, end: Index) -> Option<Pass> {
    let pass = Pass::of(program, start, &[]).filter(|_| !program.edition.loops_on(0))?;
    // `{-}` clears any cell in the end, and at once in esorun.
    let clears = end as usize == start + 2 && pass.change.unsigned_abs() == 1;
    (pass.string.is_none() && pass.change != 0 && !clears).then_some(pass)
}

fn only_definitions(program: &Program) -> Option<Warning> {
    let mut index = 0;
    while let Some(&Instruction::Define { definition }) = program.instructions.get(index) {
        // `check` reports a `main` that is never called.
        if program.text(index) == "@main" {
            return None;
        }
        index = program.definitions[definition as usize].end as usize + 1;
    }
    matches!(program.instructions.get(index), None | Some(Instruction::Halt))
        .then_some(Warning::NothingCalled)
}

impl Warning {
    fn lint(self) -> &'static Lint {
        match self {
            Self::AddressAsByte
            | Self::AddressAsInteger
            | Self::OutsideString
            | Self::TwoAddresses => &ADDRESS_AS_NUMBER,
            Self::ControlByte(_) | Self::CutToByte(_) => &NUMBER_AS_BYTE,
            Self::Overflow(_) => &OVERFLOW,
            Self::MissedZero { .. } => &MISSED_ZERO,
            Self::NothingCalled => &NOTHING_CALLED,
        }
    }

    fn describe(self, instruction: &str) -> Diagnostic {
        let warning = |what: &str| Diagnostic::lint(self.lint(), format!("`{instruction}` {what}"));
        let new_cell = "the cell still holds the address: move to a new cell for a number";
        match self {
            Self::AddressAsByte => {
                warning("printed one byte of a string's address").help("print the string with `.%`")
            }
            Self::AddressAsInteger => warning("printed a string's address").help(new_cell),
            Self::OutsideString => {
                warning("printed an address that has moved outside its string").help(new_cell)
            }
            Self::TwoAddresses => warning("worked on the addresses of two strings")
                .note("no function joins or compares text"),
            Self::MissedZero { cell, change } => {
                warning(&format!("began a loop that counts from {cell} by {change}, and misses 0"))
                    .note("a cell wraps only at 64 bits")
            }
            Self::NothingCalled => Diagnostic::lint(self.lint(), "this program calls no macro")
                .help("a definition runs nothing: write the macro's name after its `;`"),
            Self::ControlByte(cell) => {
                warning(&format!("wrote the control character {cell}, which is invisible"))
                    .help("print a number with `.#`")
            }
            Self::CutToByte(cell) => warning(&format!("cut {cell} to the byte {}", cell as u8))
                .help("print a number with `.#`, and text beyond ASCII with a string and `.%`"),
            Self::Overflow(exact) => warning(&format!(
                "overflowed: {exact} wraps to {}",
                exact as i64
            ))
            .note(format!("a cell holds {} to {}", i64::MIN, i64::MAX)),
        }
    }
}
