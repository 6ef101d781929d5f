//! From source text to a [`Program`], in the edition that was asked for or that the text shows.

mod brackets;
mod detect;
mod error;
mod lexer;
mod names;
mod parser;
mod program;
mod reader;
mod recorder;
mod tokens;

use esorun_core::analysis::Findings;
use esorun_core::load::{LoadError, Loader};
pub(crate) use lexer::first_code;
pub(crate) use program::{Definition, Program, Tuple};

use crate::edition::Edition;
use error::StackFeature;
use parser::parse;
use recorder::Recorder;

/// What could be made of a text that may have errors.
pub(crate) struct Parsed {
    /// Unless it is valid, some instructions are missing, and jumps and names mean nothing.
    pub(crate) program: Program,
    pub(crate) is_valid: bool,
    /// What made it a `stack` program, if no edition was asked for.
    pub(crate) stack_feature: Option<StackFeature>,
}

/// Parses the loader's program, or gives its first error. Unless an edition was asked for, it is
/// `tape`, or `stack` if the program uses something that only `stack` has.
pub(crate) fn program(loader: &mut Loader<'_>) -> Result<Program, LoadError> {
    let edition = loader.requested().unwrap_or(Edition::Tape);
    // A valid program in this edition needs no detection, and so is read only once.
    let unless_rejected =
        |loader: &mut Loader<'_>| match parse(loader, edition, &mut Recorder::default()) {
            Err(LoadError::Rejected(_)) => None,
            parsed => Some(parsed),
        };
    if let Some(parsed) = loader.attempt(unless_rejected) {
        return parsed;
    }
    let (edition, stack_feature) = choose_edition(loader)?;
    parse(loader, edition, &mut Recorder::new(None, stack_feature))
}

/// Parses the loader's program past any errors, and records those, its tokens and its macros.
pub(crate) fn analyse(
    loader: &mut Loader<'_>,
    findings: &mut Findings,
) -> Result<Parsed, LoadError> {
    let (edition, stack_feature) = choose_edition(loader)?;
    let mut recorder = Recorder::new(Some(findings), stack_feature);
    let program = parse(loader, edition, &mut recorder)?;
    let is_valid = recorder.errors() == 0;
    tokens::record(&program, findings)?;
    Ok(Parsed { program, is_valid, stack_feature })
}

fn choose_edition(loader: &mut Loader<'_>) -> Result<(Edition, Option<StackFeature>), LoadError> {
    if let Some(edition) = loader.requested() {
        return Ok((edition, None));
    }
    let feature = detect::stack_feature(loader)?;
    let edition = if feature.is_some() { Edition::Stack } else { Edition::Tape };
    loader.choose(edition);
    Ok((edition, feature))
}
