//! The role of each piece of the source, for editors.

use esorun_core::analysis::{Findings, Token, TokenKind};

use super::written::{Usage, WrittenTape};

pub(super) fn add(tape: &WrittenTape<'_>, usage: &Usage, findings: &mut Findings) {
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
