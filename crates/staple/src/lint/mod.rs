//! What `esorun check` and `--warn` point out.

mod patterns;
pub(crate) mod run_time;
mod start;
mod text;
mod tokens;

use esorun_core::Limit;
use esorun_core::analysis::Findings;
use esorun_core::lint::Lint;
use esorun_core::source::Code;

use crate::parse;
use text::TextLints;

pub(crate) const ALL: &[Lint] = &[
    text::UNENDED_COMMENT,
    text::PARTLY_COMMENTED_LINE,
    text::UNENDED_STRING,
    text::CLOSING_QUOTE,
    text::NO_ESCAPES,
    text::LOOKALIKE_CHARACTER,
    patterns::TRAILING_SPACE,
    patterns::GETC_FOR_NUMBER,
    patterns::ROUTINE_AS_CONDITION,
    patterns::UNUSED_VALUE,
    patterns::UNREACHABLE_CODE,
    patterns::NEVER_ENDS,
    start::MISSING_OPERAND,
    run_time::NO_EFFECT,
    run_time::STRING_AS_NUMBER,
    run_time::LIST_AS_CODE,
    run_time::NUMBER_AS_CHARACTER,
];

/// Finds the errors, lints and tokens of a program.
pub(crate) fn analyse(code: &Code, findings: &mut Findings) -> Result<(), Limit> {
    let (mut text, mut is_broken) = (TextLints::new(code), false);
    let program = parse::with_recovery(code, |event| match event {
        Ok(lexeme) => {
            text.check(lexeme, findings);
            tokens::add(code, lexeme, findings);
        }
        Err(error) => {
            is_broken = true;
            findings.report(error.rejection(code));
        }
    })?;
    // A token that is missing or swallowed would be blamed on its neighbours.
    if !text.finish(findings) && !is_broken {
        patterns::check(&program, findings)?;
        start::check(&program, findings);
    }
    Ok(())
}
