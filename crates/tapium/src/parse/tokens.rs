//! Tells editors the role of each instruction, and where macros are defined.

use std::collections::BTreeSet;

use esorun_core::analysis::{Findings, Token, TokenKind};
use esorun_core::meter::work;
use esorun_core::{Edition as _, Limit};

use super::program::{Definition, Program};
use crate::instruction::{self, Embedded, Instruction};

pub(super) fn record(program: &Program, findings: &mut Findings) -> Result<(), Limit> {
    for &Definition { start, end, .. } in program.definitions.iter() {
        let name = &program.text(start as usize)[1..];
        let (at, last) = (program.positions[start as usize], program.span(end as usize));
        let name_span = at.plus(1).span(name.len());
        findings.define(name, name_span, at.span(1).to(last.unwrap_or(name_span)));
    }
    if findings.wants_tokens() {
        record_instructions(program, findings)?;
        for &position in program.unread.iter() {
            let size = program.text_from(position).trim_end().len();
            if size > 0 {
                findings.token(Token::new(TokenKind::Ignored, position.span(size)));
            }
        }
    }
    Ok(())
}

fn record_instructions(program: &Program, findings: &mut Findings) -> Result<(), Limit> {
    let edition = Some(program.edition.name());
    let rows: Vec<_> = instruction::rows().filter(|info| info.is_in(edition)).collect();
    let macros: BTreeSet<_> =
        program.definitions.iter().map(|definition| definition.name).collect();
    let mut add = |kind, span, spelling: &str| {
        let token = Token::new(kind, span);
        let row = rows.iter().find(|info| info.spelling == spelling);
        findings.token(row.map_or(token, |info| token.meaning(info)));
    };
    for (index, &instruction) in program.instructions.iter().enumerate() {
        let (at, text) = (program.positions[index], program.text(index));
        work::check(text.len())?;
        let (whole, after_first) = (at.span(text.len()), at.plus(1).span(text.len() - 1));
        match (instruction, counted_spelling(instruction)) {
            (_, Some(spelling)) => {
                add(TokenKind::Instruction, at.span(1), spelling);
                match &text[1..] {
                    "" => {}
                    "$" => add(TokenKind::Number, after_first, "$"),
                    _ => add(TokenKind::Number, after_first, spelling),
                }
            }
            (Instruction::String { .. }, _) => add(TokenKind::Data, whole, "\"text\""),
            (Instruction::Define { .. }, _) => {
                add(TokenKind::Punctuation, at.span(1), "@name");
                add(TokenKind::Name, after_first, "");
            }
            (Instruction::Return, _) => add(TokenKind::Punctuation, whole, text),
            (Instruction::Call { name }, _)
                if macros.contains(&name) || Embedded::named(text, program.edition).is_none() =>
            {
                add(TokenKind::Name, whole, "");
            }
            _ => add(TokenKind::Instruction, whole, text),
        }
    }
    Ok(())
}

/// The table's spelling of an instruction that takes a count.
fn counted_spelling(instruction: Instruction) -> Option<&'static str> {
    Some(match instruction {
        Instruction::Add(_) => "+n",
        Instruction::Subtract(_) => "-n",
        Instruction::Right(_) => ">n",
        Instruction::Left(_) => "<n",
        Instruction::TupleEnd { .. } => ")n",
        Instruction::OpenRegion(_) => "{n",
        Instruction::CloseRegion(_) => "}n",
        _ => return None,
    })
}
