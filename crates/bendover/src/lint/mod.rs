//! What `esorun check` points out, and the tokens for editors.

mod alphabet;
mod band;
mod code;
pub(crate) mod list;

use esorun_core::Limit;
use esorun_core::analysis::{Findings, Token, TokenKind};

use crate::parse::{Lexeme, Program};

pub(crate) fn analyse(program: &Program<'_>, findings: &mut Findings) -> Result<(), Limit> {
    if findings.wants_tokens() {
        tokens(program, findings);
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

fn tokens(program: &Program<'_>, findings: &mut Findings) {
    let code = program.code;
    let flag = (TokenKind::Punctuation, 0..program.alphabet.start);
    for (kind, range) in [flag, (TokenKind::Data, program.alphabet.clone())] {
        if !range.is_empty() {
            findings.token(Token::new(kind, code.span(range)).header());
        }
    }
    for (lexeme, range) in program.lexemes() {
        let span = code.span(range);
        findings.token(match lexeme {
            Lexeme::Instruction(instruction) => Token::instruction(instruction.info(), span),
            Lexeme::Comment => Token::new(TokenKind::Comment, span),
            Lexeme::Ignored => Token::new(TokenKind::Ignored, span),
        });
    }
}
