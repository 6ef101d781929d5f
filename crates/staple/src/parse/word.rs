//! What a word means, or what its writer may have meant.

use std::ops::Range;
use std::str;

use esorun_core::int::Int;
use esorun_core::text::TextRef;
use esorun_core::{Limit, hint};

use super::error::{Guess, SyntaxError, quote};
use crate::instruction::Instruction;
use crate::state::Value;

/// The command, boolean or integer that `word`, without its tag, stands for.
pub(crate) fn value(word: TextRef<'_>) -> Result<Option<Value>, Limit> {
    Ok(match str::from_utf8(word.as_bytes()) {
        Err(_) => None,
        Ok("True" | "true") => Some(true.into()),
        Ok("False" | "false") => Some(false.into()),
        Ok(word) => match Int::parse(word)? {
            Some(int) => Some(int.into()),
            None => Instruction::named(word).map(Value::Command),
        },
    })
}

/// Guesses what the unknown word `at` in `text` was meant to be. `prose_end` is the `;` that ended
/// the string or comment just before it.
pub(super) fn unknown(
    text: TextRef<'_>,
    at: Range<usize>,
    prose_end: Option<usize>,
) -> SyntaxError {
    let word = quote(text, at.clone());
    let is_just_before = |&semicolon: &usize| {
        text.as_bytes()[semicolon + 1..at.start].iter().all(|&byte| byte == b' ')
    };
    let guess = if let Some(name) = nearest(&word) {
        Guess::Name(name)
    } else if word.contains(|c: char| c.is_ascii_digit()) && word.parse::<f64>().is_ok() {
        Guess::Fraction
    } else if let Some(semicolon) = prose_end.filter(is_just_before) {
        Guess::Prose { semicolon }
    } else {
        Guess::String
    };
    SyntaxError::Unknown { at, word, guess }
}

fn nearest(word: &str) -> Option<&'static str> {
    let plain = Instruction::all().map(Instruction::name).chain(["True", "False"]);
    let is_tagged = word.starts_with(['R', 'r']);
    let tagged = Instruction::all().filter_map(Instruction::tagged_info).filter(|_| is_tagged);
    let mut names = plain.chain(tagged.map(|info| info.spelling));
    // A word such as `=` is too short to be near anything, but it begins a name.
    hint::nearest(word, names.clone()).or_else(|| names.find(|name| name.starts_with(word)))
}
