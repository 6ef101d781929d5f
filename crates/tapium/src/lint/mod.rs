//! Warnings about valid programs that are unlikely to do what was meant.

mod edition;
mod endless;
pub(crate) mod list;
mod macros;
mod pass;
mod text;
mod unreachable;
mod unset;

use esorun_core::Limit;
use esorun_core::analysis::Findings;
pub(crate) use pass::Pass;

use crate::parse::Parsed;

pub(crate) fn check(parsed: &Parsed, findings: &mut Findings) -> Result<(), Limit> {
    let program = &parsed.program;
    text::check_spelling(program, findings);
    if parsed.is_valid {
        text::check_strings(program, findings);
        text::check_tuples(program, findings);
        unset::check(program, findings);
        edition::check(parsed, findings)?;
        unreachable::check(program, findings);
        macros::check(program, findings)?;
        endless::check(program, findings)?;
    }
    Ok(())
}
