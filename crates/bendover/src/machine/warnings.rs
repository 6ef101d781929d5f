//! Warnings about the step that is about to be taken.

use esorun_core::Limit;
use esorun_core::diagnostic::Diagnostic;
use esorun_core::lint::Lint;
use esorun_core::meter::work;

use crate::instruction::Instruction;
use crate::lint::list::{
    ERASED_NUMBER, HOW_TO_OVERLAP, MISREAD_NUMBER, NO_EFFECT, TEXT_AS_SUBROUTINE,
    UNCONVERTED_NUMBER,
};
use crate::state::band::{Band, Overlap};
use crate::state::value::{Numeral, Value, ValueKind};

/// The columns of a value in a message.
const COLUMNS: usize = 32;
/// The most bytes of a string that is examined at each overlap.
const SHORT: usize = 64;

pub(super) type Warning = (&'static Lint, Diagnostic);

/// What a warning depends on besides the band.
pub(super) struct WarningContext {
    pub(super) is_debugging: bool,
    pub(super) is_in_subroutine: bool,
    /// Whether the main program has a `c`. If so, it may join or compare digits on purpose.
    pub(super) converts: bool,
}

fn warning(lint: &'static Lint, message: String, help: &str) -> Option<Warning> {
    Some((lint, Diagnostic::lint(lint, message).help(help)))
}

fn no_effect(instruction: Instruction, reason: &str, help: &str) -> Option<Warning> {
    warning(&NO_EFFECT, format!("`{}` did nothing: {reason}", instruction.info().spelling), help)
}

/// The warning that running `instruction` deserves. No value or bend is changed.
pub(super) fn check(
    instruction: Instruction,
    band: &mut Band,
    context: &WarningContext,
) -> Result<Option<Warning>, Limit> {
    let no_effect = |reason: &str, help| no_effect(instruction, reason, help);
    let is_on_anchor = band.pointer() == 0;
    Ok(match instruction {
        // A subroutine may not know where it is, and so go in further than it must.
        Instruction::In if is_on_anchor && !context.is_in_subroutine => {
            no_effect("the pointer is on the anchor", "the band begins at cell 0")
        }
        Instruction::Left | Instruction::Right if is_on_anchor => {
            no_effect("the anchor cannot be bent", "move out with `>` first")
        }
        Instruction::Output if band.current().is_empty() => no_effect(
            &format!("cell {} is ε", band.pointer()),
            "zero is ε too: `co` writes it as `0`",
        ),
        Instruction::Dump if !context.is_debugging => {
            no_effect("the program has no debug flag", "begin the first line with `d`")
        }
        Instruction::Convert if let Some(string) = band.current().to_str() => {
            string.with_bytes(misreading).and_then(|(found, help)| {
                let message = format!("`c` found {found} in `{}`", string.preview(COLUMNS));
                warning(&MISREAD_NUMBER, message, help)
            })
        }
        Instruction::Sum | Instruction::Product => check_flattening(instruction, band, context)?,
        _ => None,
    })
}

/// What `c` finds in `text` and the help for that, unless it finds the number that was meant.
fn misreading(text: &[u8]) -> Option<(&'static str, &'static str)> {
    Some(match Numeral::find(text).map(|numeral| numeral.rest) {
        None if text.starts_with(b"-") => {
            ("no number", "`c` reads no minus sign: snip it off with `$/`, and negate with `c$`")
        }
        None => ("no number", "a number must begin with a digit, so the cell became ε"),
        Some(
            [b',' | b'.' | b'/' | b'_' | b'\'' | b' ' | b'e' | b'E', b'0'..=b'9', ..]
            | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..],
        ) => (
            "only the start of the number",
            "`c` reads the forms `12`, `1.5` and `3/4`, and drops what follows",
        ),
        Some(_) => return None,
    })
}

fn is_short_string(value: &Value, test: impl FnOnce(&[u8]) -> bool) -> bool {
    value.to_str().is_some_and(|string| string.size() <= SHORT && string.with_bytes(test))
}

/// Whether `text` is a number and nothing else, but for the newline that ends an alphabet.
fn is_numeral(text: &[u8]) -> bool {
    Numeral::find(text).is_some_and(|numeral| matches!(numeral.rest, [] | [b'\n']))
}

/// Whether `text` is hardly meant to be run: it has no instructions, or only letters within words.
fn is_plain_text(text: &[u8]) -> bool {
    let mut instructions = text.iter().filter(|&&byte| Instruction::from_byte(byte).is_some());
    match instructions.next() {
        None => !text.trim_ascii().is_empty(),
        // An alphabet may be text to write and the `o` that writes it.
        Some(b'o') => false,
        Some(first) => {
            text[0] != *first
                && [&text[0], first].into_iter().chain(instructions).all(u8::is_ascii_alphabetic)
        }
    }
}

fn check_flattening(
    instruction: Instruction,
    band: &mut Band,
    context: &WarningContext,
) -> Result<Option<Warning>, Limit> {
    let (ranges, cells) = band.overlaps()?;
    if ranges.is_empty() {
        return Ok(no_effect(instruction, "no cell lies on another", HOW_TO_OVERLAP));
    }
    let holds_digits = |index| is_short_string(cells.get(index), is_numeral);
    let describe = |index| format!("the {} in cell {index}", cells.get(index).preview(COLUMNS));
    let unconverted = |index| {
        let spelling = instruction.info().spelling;
        let message = format!("`{spelling}` took {} as a string", describe(index));
        Ok(warning(&UNCONVERTED_NUMBER, message, "convert it with `c` first"))
    };
    let is_product = instruction == Instruction::Product;
    for range in ranges {
        for (earlier, Overlap { top, bottom }) in range.clone().enumerate() {
            work::check(SHORT)?;
            let is_tail = top >= cells.stored();
            let (string, number) = match (cells.get(bottom).kind(), cells.get(top).kind()) {
                _ if is_tail && !is_product => break,
                (ValueKind::String(_), ValueKind::Number(_)) => (bottom, top),
                (ValueKind::Number(_), ValueKind::String(_)) => (top, bottom),
                (ValueKind::String(_), ValueKind::String(_))
                    if !context.converts && holds_digits(bottom) && holds_digits(top) =>
                {
                    return unconverted(bottom);
                }
                // Few programs use the 1 that they start with.
                _ if bottom == 1 && matches!(cells.get(1), Value::Integer(1)) => continue,
                // The first pair of a fold may be meant.
                (ValueKind::Number(_), ValueKind::Empty) if is_tail && earlier > 0 => {
                    let erased = describe(bottom);
                    let message = format!("`x` erased {erased}: the band's empty tail lies on it");
                    let help = "to multiply two cells alone, bend a square with `>R>R>R`";
                    return Ok(warning(&ERASED_NUMBER, message, help));
                }
                _ => continue,
            };
            // Shifting a `0` makes any digit, and a subroutine may shift any character.
            let may_be_shift = !is_product
                && (context.is_in_subroutine
                    || is_short_string(cells.get(string), |it| it == b"0"));
            if holds_digits(string) && !may_be_shift {
                return unconverted(string);
            } else if is_product
                && matches!(cells.get(number), Value::Integer(2..))
                && is_short_string(cells.get(string), is_plain_text)
            {
                let message = format!("`x` ran {} as instructions", describe(string));
                let help = "to write a string many times, stand on it and multiply an `o`";
                return Ok(warning(&TEXT_AS_SUBROUTINE, message, help));
            } else if is_product {
                // The subroutine may change the overlaps that follow.
                return Ok(None);
            }
        }
    }
    Ok(None)
}
