//! From source text to a [`Program`], in the edition that was asked for or that the text shows.

mod error;
mod lexer;
mod names;
mod parser;
mod program;
mod reader;
mod survey;

use esorun_core::load::{LoadError, Loader};
pub(crate) use program::{Definition, Program, Tuple};

use crate::edition::Edition;
use parser::parse;

/// Parses the loader's program. Unless an edition was asked for, it is `tape`, or `stack` if the
/// program is invalid as `tape` and uses something that only `stack` has.
pub(crate) fn program(loader: &mut Loader<'_>) -> Result<Program, LoadError> {
    if let Some(edition) = loader.requested_edition().and_then(Edition::named) {
        return parse(loader, edition);
    }
    let unless_rejected = |loader: &mut Loader<'_>| match parse(loader, Edition::Tape) {
        Err(LoadError::Rejected(_)) => None,
        parsed => Some(parsed),
    };
    if let Some(parsed) = loader.attempt(unless_rejected) {
        return parsed;
    }
    let Some(feature) = survey::stack_feature(loader)? else {
        // The attempt forgot the included files, which the rejection may point into.
        return parse(loader, Edition::Tape);
    };
    loader.choose_edition(Edition::Stack.name());
    parse(loader, Edition::Stack).map_err(|error| match error {
        LoadError::Rejected(diagnostic) => LoadError::rejected(
            diagnostic.note(format!("the program is read as `stack`, because it uses {feature}")),
        ),
        other => other,
    })
}
