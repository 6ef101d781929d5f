//! What `esorun check` warns about, and the tokens for editors.

mod code;
mod data;
pub(crate) mod list;
mod reach;
mod written;

use esorun_core::analysis::{Findings, Token, TokenKind};
use esorun_core::load::LoadError;
use esorun_core::source::Code;

use self::written::{Usage, WrittenTape, each_tape};
use crate::edition::Edition;
use crate::parse::{self, Event};

pub(crate) fn analyse(
    code: &Code,
    edition: Edition,
    findings: &mut Findings,
) -> Result<(), LoadError> {
    let mut is_valid = true;
    let main = parse::parse(code, |event| {
        match event {
            Event::Comment(span) => findings.token(Token::new(TokenKind::Comment, span)),
            Event::Bracket(span) => findings.token(Token::new(TokenKind::Punctuation, span)),
            Event::Error(error) => {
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
            add_tokens(tape, &usage, findings);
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

fn add_tokens(tape: &WrittenTape<'_>, usage: &Usage, findings: &mut Findings) {
    let may_run = usage.may_run(tape);
    for (index, cell) in tape.cells.iter().enumerate().filter(|(_, cell)| cell.tape.is_none()) {
        let kind = match cell.instruction {
            _ if cell.is_number() => TokenKind::Number,
            Some(_) if may_run => TokenKind::Instruction,
            None if may_run && cell.is_space() => TokenKind::Ignored,
            _ => TokenKind::Data,
        };
        let token = Token::new(kind, cell.span).at_index(index);
        findings.token(cell.instruction.map_or(token, |each| token.meaning(each.info())));
    }
}
