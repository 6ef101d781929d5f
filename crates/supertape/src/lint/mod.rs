//! What `esorun check` warns about, and the tokens for editors.

mod code;
mod data;
pub(crate) mod list;
mod reach;
mod tokens;
mod written;

use esorun_core::analysis::{Findings, Token, TokenKind};
use esorun_core::load::LoadError;
use esorun_core::source::Code;

use self::written::{Usage, each_tape};
use crate::edition::Edition;
use crate::parse::{self, ParseEvent};

pub(crate) fn analyse(
    code: &Code,
    edition: Edition,
    findings: &mut Findings,
) -> Result<(), LoadError> {
    let mut is_valid = true;
    let main = parse::parse(code, |event| {
        match event {
            ParseEvent::Comment(span) => findings.token(Token::new(TokenKind::Comment, span)),
            ParseEvent::Bracket(span) => findings.token(Token::new(TokenKind::Punctuation, span)),
            ParseEvent::Error(error) => {
                is_valid = false;
                findings.report(error);
            }
        }
        Ok(())
    })?;
    let main = written::cells(code, &main)?;
    let usage = Usage::new(code, &main)?;
    each_tape(code, &main, |tape| {
        if findings.wants_tokens() {
            tokens::add(tape, &usage, findings);
        }
        // After an error the tapes are a guess, and so would the warnings be.
        if is_valid {
            let has_stray_text = usage.may_run(tape) && code::check(tape, &usage, findings);
            data::check(code, tape, &usage, findings);
            // Stray text would be the likely cause of whatever is out of reach.
            if tape.is_main && !has_stray_text {
                reach::check(edition, tape.cells, &usage, findings);
            }
        }
    })?;
    Ok(())
}
