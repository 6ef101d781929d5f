//! The role of each piece of the source, for editors.

use esorun_core::analysis::{Findings, Token, TokenKind};

use crate::parse::{Lexeme, Program};

pub(super) fn add(program: &Program<'_>, findings: &mut Findings) {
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
