//! A token for each cell, with its index and its first operand.

use esorun_core::Limit;
use esorun_core::analysis::{Findings, Token, TokenKind};
use esorun_core::store::MeteredVec;

use super::outline::{Outline, Role};
use crate::instruction::Instruction;
use crate::state::{Cell, Tape, moved};

/// A loop whose cells are getting their tokens.
struct OpenLoop<'a> {
    tape: &'a Tape,
    role: Role,
    /// The index of the last cell that has a token, and that of the last `H` up to there.
    index: usize,
    axis: usize,
    closing_bracket: Option<Token>,
}

/// Adds the cells' tokens in the order of the text, which makes sorting them cheap.
pub(super) fn add(outline: &Outline<'_>, findings: &mut Findings) -> Result<(), Limit> {
    for &span in outline.dropped.iter() {
        findings.token(Token::new(TokenKind::Ignored, span));
    }
    let mut loops = (outline.loops.iter()).map(|&(tape, role)| OpenLoop {
        tape,
        role,
        index: 0,
        axis: 0,
        closing_bracket: None,
    });
    let mut path = MeteredVec::collect(loops.next())?;
    while let Some(open) = path.last_mut() {
        open.index += 1;
        let OpenLoop { tape, role, index, axis, .. } = *open;
        if index == tape.len() {
            open.closing_bracket.into_iter().for_each(|token| findings.token(token));
            path.pop();
            continue;
        }
        let cell = tape.cell(index);
        let Some(span) = outline.span(cell) else { continue };
        // Where the dry run did not come, the operand is the mirror image in the staple, or in the
        // last `H`.
        let image = || moved(axis, axis as isize - index as isize, tape.len());
        let operand = outline.first_operand(tape, index).unwrap_or_else(image);
        let operand_span = outline.span(tape.cell(operand));
        let token =
            |kind, span| Token::new(kind, span).at_index(index).with_operand(operand, operand_span);
        if cell.is_loop()
            && let Some(inner) = loops.next()
        {
            let kind = kind_of_data(inner.role).unwrap_or(TokenKind::Punctuation);
            let opening = span.start.span(1);
            findings.token(token(kind, opening));
            let closing = inner.tape.closing_bracket().filter(|&closing| closing != opening);
            path.push(OpenLoop { closing_bracket: closing.map(|it| token(kind, it)), ..inner })?;
        } else if let Some(kind) = kind_of_data(role) {
            findings.token(token(kind, span));
        } else {
            let token = token(kind_in_code(outline, cell), span);
            findings.token(cell.row(outline.edition).map_or(token, |row| token.meaning(&row.info)));
            if cell.instruction() == Some(Instruction::FetchPointer) {
                open.axis = index;
            }
        }
    }
    Ok(())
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
