//! Warnings about the step that is about to be taken.

use esorun_core::diagnostic::Diagnostic;
use esorun_core::io::Warnings;
use esorun_core::lint::Lint;

use crate::instruction::{Embedded, Instruction, Meaning, Operator, Type};
use crate::parse::Program;
use crate::state::State;

pub(super) const ADDRESS_AS_NUMBER: Lint = Lint::new(
    "address-as-number",
    "A string's address is printed in place of a number or a character.",
    "A string leaves its address in the cell, and printing it does not clear the cell. So a `+3` \
     after it adds to the address. Move to a new cell before working on a number, and print a \
     string with `.%`.",
)
.example("\"n=\" .% +3 .#", "\"n=\" .% > +3 .#")
.at_run_time();

pub(super) const NUMBER_AS_BYTE: Lint = Lint::new(
    "number-as-byte",
    "`.` writes a number that is no character.",
    "`.` writes the cell's low byte: 3 is an invisible control character, and 955 loses its high \
     bits. Print a number with `.#`, and text beyond ASCII with a string. Small numbers are not \
     reported in a program that reads bytes, which may be copying them.",
)
.example("+3 .", "+3 .#")
.at_run_time();

pub(super) const OVERFLOW: Lint = Lint::new(
    "overflow",
    "The result of `add`, `sub` or `mul` does not fit in a cell.",
    "Cells have 64 bits, and a larger result wraps around. Keep the numbers smaller, or allow this \
     lint in a program that wraps on purpose, such as a hash.",
)
.example("+4294967296 > +4294967296 < mul .#", "+65536 > +65536 < mul .#")
.at_run_time();

/// A number this near to a string's address is taken to come from it.
const NEAR_STRING: u32 = 1 << 20;
/// The bell. The bytes below it mean nothing in text.
const FIRST_TEXT_BYTE: i64 = 7;

/// Warns if the next instruction will do something that is surely not meant.
pub(crate) fn before_step(program: &Program, state: &State, warnings: &mut Warnings) {
    let found = match program.instructions.get(state.next) {
        Some(&Instruction::Write(io_type)) => write(program, state, io_type),
        Some(&Instruction::Call { name }) => match state.meanings[name as usize] {
            Meaning::Embedded(Embedded::Operator(operator)) => overflow(program, state, operator),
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

#[derive(Clone, Copy)]
enum Warning {
    AddressAsByte,
    AddressAsInteger,
    OutsideString,
    ControlByte(i64),
    CutToByte(i64),
    Overflow(i128),
}

fn write(program: &Program, state: &State, io_type: Type) -> Option<Warning> {
    let cell = state.region.tape.get();
    let distance = distance_to_string(program, state, cell);
    Some(match (io_type, distance) {
        (Type::Char, Some(0)) => Warning::AddressAsByte,
        // An address ends in a zero byte, so `+10 .` on one does print a newline.
        (Type::Char, Some(_)) => return None,
        (Type::Char, None) => match cell {
            0..FIRST_TEXT_BYTE if !program.reads_bytes => Warning::ControlByte(cell),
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

fn overflow(program: &Program, state: &State, operator: Operator) -> Option<Warning> {
    let (tape, stack) = (&state.region.tape, &state.region.stack);
    let operand =
        if program.edition.has_stack() { *stack.last()? } else { tape.cell(tape.pointer() + 1) };
    let (cell, operand) = (i128::from(tape.get()), i128::from(operand));
    let exact = match operator {
        Operator::Add => cell + operand,
        Operator::Sub => cell - operand,
        Operator::Mul => cell * operand,
        _ => return None,
    };
    i64::try_from(exact).is_err().then_some(Warning::Overflow(exact))
}

impl Warning {
    fn lint(self) -> &'static Lint {
        match self {
            Self::AddressAsByte | Self::AddressAsInteger | Self::OutsideString => {
                &ADDRESS_AS_NUMBER
            }
            Self::ControlByte(_) | Self::CutToByte(_) => &NUMBER_AS_BYTE,
            Self::Overflow(_) => &OVERFLOW,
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
