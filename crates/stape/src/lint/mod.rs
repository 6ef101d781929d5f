//! What `esorun check` warns about, and the tokens for editors.
//!
//! A Stape text does not show which loops are code, or which operand an instruction gets. So the
//! program is first run for a bounded time, and the lints and tokens use what that run saw.

mod dry_run;
pub(crate) mod list;
mod operands;
mod outcome;
mod outline;
mod padding;
mod text;
mod tokens;

use esorun_core::Limit;
use esorun_core::analysis::Findings;

pub(crate) use outcome::no_cells;

use crate::parse::{Program, SyntaxError};
use outline::Outline;

pub(crate) fn analyse(program: &Program, findings: &mut Findings) -> Result<(), Limit> {
    for error in program.errors.iter() {
        let diagnostic = program.explain(error);
        findings.report(match error {
            SyntaxError::EvenLoop { tape, trailing_blank: None } => {
                padding::advise(diagnostic, tape)
            }
            _ => diagnostic,
        });
    }
    let outline = Outline::new(program)?;
    let mut has_warned = false;
    let mut report = |diagnostic| {
        has_warned = true;
        findings.report(diagnostic);
    };
    text::lint(&outline, &mut report);
    operands::lint(&outline, &mut report);
    // A mistake in the text is the likely cause of whatever else goes wrong.
    if !has_warned && let Some(diagnostic) = outcome::lint(&outline) {
        findings.report(diagnostic);
    }
    if findings.wants_tokens() {
        tokens::add(&outline, findings)?;
    }
    Ok(())
}
