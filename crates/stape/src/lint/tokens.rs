//! A token for each cell, with its index and its first operand.

use esorun_core::analysis::{Findings, Token, TokenKind};

use super::outline::{Outline, Role};
use crate::instruction::Instruction;
use crate::state::{Cell, Tape};

pub(super) fn add(outline: &Outline<'_>, findings: &mut Findings) {
    for &span in outline.dropped.iter() {
        findings.token(Token::new(TokenKind::Ignored, span));
    }
    // Loops come in the order of the text, so the role of any can be found by its position.
    let role_of = |inner: &Tape| {
        let start = |tape: &Tape| tape.span().map(|span| span.start);
        outline.loops[outline.loops.partition_point(|(tape, _)| start(tape) < start(inner))].1
    };
    for &(tape, role) in outline.loops.iter() {
        // Where the dry run did not come, the operand is the mirror image in the staple, or in the
        // last `H`.
        let mut axis = 0;
        for (cell, index) in tape.cells().zip(1..) {
            let Some(span) = outline.span(cell) else { continue };
            let image = (2 * axis + tape.len() - index) % tape.len();
            let operand = outline.first_operand(tape, index).unwrap_or(image);
            let operand_span = outline.span(tape.cell(operand));
            let mut add = |token: Token| {
                findings.token(token.at_index(index).with_operand(operand, operand_span))
            };
            if let Some(inner) = cell.tape() {
                let kind = kind_of_data(role_of(inner)).unwrap_or(TokenKind::Punctuation);
                let open = span.start.span(1);
                add(Token::new(kind, open));
                if let Some(close) = inner.closing_bracket().filter(|&close| close != open) {
                    add(Token::new(kind, close));
                }
            } else if let Some(kind) = kind_of_data(role) {
                add(Token::new(kind, span));
            } else {
                let token = Token::new(kind_in_code(outline, cell), span);
                add(cell.row(outline.edition).map_or(token, |row| token.meaning(&row.info)));
                if cell.instruction() == Some(Instruction::FetchPointer) {
                    axis = index;
                }
            }
        }
    }
}

fn kind_of_data(role: Role) -> Option<TokenKind> {
    match role {
        Role::Code | Role::LikelyCode => None,
        Role::Number => Some(TokenKind::Number),
        Role::Text => Some(TokenKind::Data),
        Role::Comment => Some(TokenKind::Comment),
    }
}

fn kind_in_code(outline: &Outline<'_>, cell: &Cell) -> TokenKind {
    let facts = outline.run.facts(cell);
    let is_idle = !facts.is_used && outline.run.is_complete();
    match cell.scalar() {
        _ if cell.instruction().is_some() && (facts.is_reached || !facts.is_used) => {
            TokenKind::Instruction
        }
        Some(':' | ' ' | '\t') if !facts.is_used => TokenKind::Ignored,
        _ if is_idle => TokenKind::Ignored,
        _ if cell.known_integer(outline.edition).is_some() => TokenKind::Number,
        _ => TokenKind::Data,
    }
}
