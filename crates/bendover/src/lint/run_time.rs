//! Warnings about the step that is about to be taken.

use esorun_core::Limit;
use esorun_core::diagnostic::Diagnostic;
use esorun_core::lint::Lint;
use esorun_core::meter::work;

use super::kinds::{ERASED_NUMBER, MISREAD_NUMBER, NO_EFFECT, UNCONVERTED_NUMBER};
use super::shape::HOW_TO_OVERLAP;
use crate::instruction::Instruction;
use crate::state::band::{Band, Overlap};
use crate::state::value::{Kind, Str, Value};

/// The columns of a value in a message.
const COLUMNS: usize = 32;

pub(crate) type Warning = (&'static Lint, Diagnostic);

/// What a warning depends on besides the band.
pub(crate) struct Context {
    pub(crate) is_debugging: bool,
    pub(crate) is_in_subroutine: bool,
    /// Whether the main program has a `c`. If so, it may join or compare digits on purpose.
    pub(crate) converts: bool,
}

fn warning(lint: &'static Lint, message: String, help: &str) -> Warning {
    (lint, Diagnostic::lint(lint, message).help(help))
}

fn no_effect(instruction: Instruction, reason: &str, help: &str) -> Warning {
    warning(&NO_EFFECT, format!("`{}` did nothing: {reason}", instruction.info().spelling), help)
}

/// The warning that running `instruction` deserves. No value or bend is changed.
pub(crate) fn check(
    instruction: Instruction,
    band: &mut Band,
    context: &Context,
) -> Result<Option<Warning>, Limit> {
    let no_effect = |reason: &str, help| Some(no_effect(instruction, reason, help));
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
        Instruction::Convert => band
            .current()
            .to_str()
            .and_then(|string| string.with_bytes(|bytes| check_conversion(&string, bytes))),
        Instruction::Sum | Instruction::Product => check_flattening(instruction, band, context)?,
        _ => None,
    })
}

fn check_conversion(string: &Str, bytes: &[u8]) -> Option<Warning> {
    let (found, help) = match after_numeral(bytes) {
        None if bytes.starts_with(b"-") => {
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
    };
    Some(warning(
        &MISREAD_NUMBER,
        format!("`c` found {found} in `{}`", string.preview(COLUMNS)),
        help,
    ))
}

/// What follows the number that `c` reads in `text`, if it reads one.
fn after_numeral(text: &[u8]) -> Option<&[u8]> {
    fn split_digits(text: &[u8]) -> (&[u8], &[u8]) {
        let count = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
        work::note(count);
        text.split_at(count)
    }
    let (whole, rest) = split_digits(text);
    let (part, after) = split_digits(rest.get(1..).unwrap_or_default());
    (!whole.is_empty()).then(|| match rest {
        [b'.', ..] if !part.is_empty() => after,
        [b'/', ..] if part.iter().any(|&digit| digit != b'0') => after,
        _ => rest,
    })
}

/// Whether `value` is a short string that is a number and nothing else, but for the newline that
/// ends an alphabet.
fn is_numeral(value: &Value) -> bool {
    let string = value.to_str().filter(|string| string.size() <= COLUMNS);
    string.is_some_and(|string| {
        string.with_bytes(|it| matches!(after_numeral(it), Some([] | [b'\n'])))
    })
}

fn check_flattening(
    instruction: Instruction,
    band: &mut Band,
    context: &Context,
) -> Result<Option<Warning>, Limit> {
    let (ranges, cells) = band.overlaps()?;
    if ranges.is_empty() {
        return Ok(Some(no_effect(instruction, "no cell lies on another", HOW_TO_OVERLAP)));
    }
    let is_product = instruction == Instruction::Product;
    let (mut is_sum_idle, end) = (!is_product, cells.stored());
    for range in ranges {
        for (index, Overlap { top, bottom }) in range.clone().enumerate() {
            work::check(COLUMNS)?;
            if top >= end && !is_product {
                break;
            }
            let (lower, upper) = (cells.get(bottom), cells.get(top));
            is_sum_idle &= upper.is_empty();
            let is_unconverted = match (lower.kind(), upper.kind()) {
                (Kind::String(_), Kind::String(_)) => {
                    !context.converts && is_numeral(lower) && is_numeral(upper)
                }
                (Kind::String(_), Kind::Number(_)) | (Kind::Number(_), Kind::String(_)) => {
                    let is_unconverted = is_numeral(lower) || is_numeral(upper);
                    if is_product && !is_unconverted {
                        // The subroutine may change the overlaps that follow.
                        return Ok(None);
                    }
                    is_unconverted
                }
                // The first pair of a fold may be meant, and few programs use the 1 that they start with.
                (Kind::Number(_), Kind::Empty)
                    if is_product
                        && top >= end
                        && index > 0
                        && !matches!((bottom, lower), (1, Value::Integer(1))) =>
                {
                    let message = format!(
                        "`x` erased the {} in cell {bottom}: the band's empty tail lies on it",
                        lower.preview(COLUMNS)
                    );
                    return Ok(Some(warning(
                        &ERASED_NUMBER,
                        message,
                        "to multiply two cells alone, bend a square with `>R>R>R`",
                    )));
                }
                _ => false,
            };
            if is_unconverted {
                let (index, digits) =
                    if is_numeral(lower) { (bottom, lower) } else { (top, upper) };
                let spelling = instruction.info().spelling;
                let message = format!(
                    "`{spelling}` took the {} in cell {index} as a string",
                    digits.preview(COLUMNS)
                );
                return Ok(Some(warning(
                    &UNCONVERTED_NUMBER,
                    message,
                    "convert it with `c` first",
                )));
            }
        }
    }
    let help = "`--dump-state` and `d` draw the overlaps";
    Ok(is_sum_idle.then(|| no_effect(instruction, "only ε lies on other cells", help)))
}
