//! Detects the edition, by looking for something that only `stack` has.

use std::collections::BTreeSet;

use esorun_core::load::{LoadError, Loader};

use super::error::StackFeature;
use super::lexer::{Lexeme, Token};
use super::reader::Reader;
use crate::instruction::Embedded;

/// Something that the program uses and only the `stack` edition has.
pub(super) fn stack_feature(loader: &mut Loader<'_>) -> Result<Option<StackFeature>, LoadError> {
    let mut found = Ok(None);
    loader.attempt(|loader| {
        found = detect(loader);
        None::<()>
    });
    found
}

fn detect(loader: &mut Loader<'_>) -> Result<Option<StackFeature>, LoadError> {
    let mut reader = Reader::new(loader)?;
    let (mut called, mut defined) = (BTreeSet::new(), BTreeSet::new());
    let (mut open_macros, mut open_brackets) = (0_usize, 0_usize);
    while let Some(lexeme) = reader.next()? {
        let token = match lexeme {
            Ok(Lexeme::Token(token)) => token,
            Ok(Lexeme::Include) => match reader.include() {
                Ok(()) => continue,
                // Every edition rejects a bad include, so nothing after one can matter.
                Err(LoadError::Rejected(_)) => break,
                Err(limit) => return Err(limit),
            },
            _ => continue,
        };
        if let Some(feature) = token.stack_feature() {
            return Ok(Some(feature));
        }
        match token {
            Token::Name => called.extend(Embedded::only_in_stack(reader.text())),
            Token::Define => {
                defined.extend(Embedded::only_in_stack(&reader.text()[1..]));
                open_macros += 1;
            }
            Token::OpenBrace(_) | Token::OpenRound => open_brackets += 1,
            Token::CloseBrace(_) | Token::CloseRound(_) => {
                open_brackets = open_brackets.saturating_sub(1);
            }
            Token::Semicolon if open_macros > 0 => open_macros -= 1,
            Token::Semicolon if open_brackets == 0 => break,
            _ => {}
        }
    }
    // A `tape` program may well have a macro of its own that is called `push`.
    Ok(called.difference(&defined).next().copied().map(StackFeature::Function))
}
