//! Warnings about valid programs that are unlikely to do what was meant.

mod edition;
mod endless;
mod macros;
mod run_time;
mod text;
mod unreachable;

use esorun_core::Limit;
use esorun_core::analysis::Findings;
use esorun_core::lint::Lint;
pub(crate) use run_time::before_step;

use crate::parse::Parsed;

pub(crate) const ALL: &[Lint] = &[
    edition::WRONG_EDITION,
    text::NO_ESCAPES,
    text::STRAY_SPACE,
    text::UNPRINTED_STRING,
    unreachable::UNREACHABLE_CODE,
    macros::UNUSED_MACRO,
    endless::NEVER_ENDS,
    run_time::ADDRESS_AS_NUMBER,
    run_time::NUMBER_AS_BYTE,
    run_time::OVERFLOW,
];

pub(crate) fn check(parsed: &Parsed, findings: &mut Findings) -> Result<(), Limit> {
    let program = &parsed.program;
    text::check_spelling(program, findings);
    if parsed.is_valid {
        text::check_strings(program, findings);
        edition::check(parsed, findings)?;
        unreachable::check(program, findings);
        macros::check(program, findings)?;
        endless::check(program, findings)?;
    }
    Ok(())
}
