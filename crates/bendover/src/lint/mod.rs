//! What `esorun check` warns about, and the tokens for editors.

mod alphabet;
mod band;
mod code;
pub(crate) mod list;
mod tokens;

use esorun_core::Limit;
use esorun_core::analysis::Findings;

use crate::parse::Program;

pub(crate) fn analyse(program: &Program<'_>, findings: &mut Findings) -> Result<(), Limit> {
    if findings.wants_tokens() {
        tokens::add(program, findings);
    }
    let has_mistaken_text = code::check_text(program, findings);
    let has_alphabet = alphabet::check(program, findings)?;
    // Otherwise the instructions that run are not those that were meant.
    if has_alphabet && !has_mistaken_text {
        code::check_instructions(program, findings);
        band::check(program, findings)?;
    }
    Ok(())
}
