//! What `esorun check` warns about, and the tokens for editors.

mod dry_run;
pub(crate) mod list;
mod patterns;
mod text;
mod tokens;

use esorun_core::Limit;
use esorun_core::analysis::Findings;
use esorun_core::source::Code;

use crate::parse;
pub(crate) use patterns::{branch_as_condition, endless_literal};
use text::TextLints;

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
        let of_whole_program = patterns::check(&program, findings)?;
        if let Some(warning) = dry_run::first_mistake(&program)?.or(of_whole_program) {
            findings.report(warning);
        }
    }
    Ok(())
}
