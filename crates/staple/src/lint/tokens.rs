//! The role of each piece of the source, for editors.

use esorun_core::analysis::{Findings, Token, TokenKind};
use esorun_core::source::Code;

use crate::instruction::{Access, LOAD};
use crate::parse::{self, Lexeme, LexemeKind, Terminator};

pub(super) fn add(code: &Code, lexeme: &Lexeme<'_>, findings: &mut Findings) {
    if !findings.wants_tokens() {
        return;
    }
    let Lexeme { kind, access, body, ref range, terminator } = *lexeme;
    let is_tagged = access == Access::Register;
    let literal = match kind {
        LexemeKind::Open | LexemeKind::Close => Some(TokenKind::Punctuation),
        LexemeKind::Comment => Some(TokenKind::Comment),
        LexemeKind::String => Some(TokenKind::Data),
        LexemeKind::Word => {
            let Ok(Some(value)) = parse::word_value(body) else { return };
            if let Some(instruction) = value.instruction() {
                let info = instruction.tagged_info().filter(|_| is_tagged);
                let span = code.span(range.clone());
                findings.token(Token::instruction(info.unwrap_or(instruction.info()), span));
            }
            (!value.is_command()).then_some(TokenKind::Number)
        }
    };
    if let Some(literal) = literal {
        let start = range.start + usize::from(is_tagged);
        if is_tagged {
            findings.token(Token::instruction(&LOAD, code.span(range.start..start)));
        }
        findings.token(Token::new(literal, code.span(start..range.end)));
    }
    let rest = code.text()[range.end..].trim_ascii_start();
    if terminator == Terminator::Complete && rest.starts_with(';') {
        let semicolon = code.position(code.text().len() - rest.len()).span(1);
        findings.token(Token::new(TokenKind::Punctuation, semicolon));
    }
}
