//! The colours of a document: what is code, data, comment or ignored.

use std::iter;
use std::ops::Range;

use esorun_core::analysis::TokenKind;
use lsp_types::{
    Position, SemanticToken, SemanticTokens, SemanticTokensDelta, SemanticTokensDeltaParams,
    SemanticTokensEdit, SemanticTokensFullDeltaResult, SemanticTokensParams,
    SemanticTokensRangeParams, SemanticTokensRangeResult, SemanticTokensResult, Uri,
};

use crate::program::Program;
use crate::text::units;
use crate::workspace::Workspace;

/// The protocol's name for each [`TokenKind`], in order. The last is our own.
pub(crate) const TYPES: [&str; 8] =
    ["keyword", "operator", "number", "string", "comment", "function", "macro", "ignored"];

/// The integers that each token takes in a message.
const INTEGERS: usize = 5;

pub(crate) fn range(
    workspace: &Workspace,
    params: SemanticTokensRangeParams,
) -> Option<SemanticTokensRangeResult> {
    let program = workspace.program(&params.text_document.uri)?;
    let text = &program.main_file().text;
    let data = encode(program, text.offset(params.range.start)..text.offset(params.range.end));
    Some(SemanticTokens { result_id: None, data }.into())
}

pub(crate) fn full(
    workspace: &Workspace,
    params: SemanticTokensParams,
) -> Option<SemanticTokensResult> {
    let (_, new) = update(workspace, &params.text_document.uri)?;
    Some(new.into())
}

pub(crate) fn delta(
    workspace: &Workspace,
    params: SemanticTokensDeltaParams,
) -> Option<SemanticTokensFullDeltaResult> {
    let (old, new) = update(workspace, &params.text_document.uri)?;
    if old.result_id != Some(params.previous_result_id) {
        return Some(new.into());
    }
    let same_start = iter::zip(&old.data, &new.data).take_while(|(a, b)| a == b).count();
    let (removed, added) = (&old.data[same_start..], &new.data[same_start..]);
    let same_end =
        iter::zip(removed.iter().rev(), added.iter().rev()).take_while(|(a, b)| a == b).count();
    let edit = SemanticTokensEdit {
        start: (same_start * INTEGERS) as u32,
        delete_count: ((removed.len() - same_end) * INTEGERS) as u32,
        data: Some(added[..added.len() - same_end].to_vec()),
    };
    Some(SemanticTokensDelta { result_id: new.result_id, edits: vec![edit] }.into())
}

/// The tokens that the client has, and those that it is about to get.
fn update(workspace: &Workspace, uri: &Uri) -> Option<(SemanticTokens, SemanticTokens)> {
    let (document, program) = (workspace.document(uri)?, workspace.program(uri)?);
    let last_id = document.sent_tokens.borrow().result_id.as_ref().and_then(|id| id.parse().ok());
    let new = SemanticTokens {
        result_id: Some((last_id.unwrap_or(0_u64) + 1).to_string()),
        data: encode(program, 0..program.main_file().text.as_str().len()),
    };
    Some((document.sent_tokens.replace(new.clone()), new))
}

/// The tokens that reach into the bytes `wanted` of the main file.
fn encode(program: &Program, wanted: Range<usize>) -> Vec<SemanticToken> {
    let (code, text) = (program.main_code(), &program.main_file().text);
    let tokens = program.main_tokens().iter().map(|token| (token.span, token.kind));
    let mut tokens = (iter::once((code.shebang_span(), TokenKind::Comment)).chain(tokens))
        .map(|(span, kind)| (code.range(span), kind))
        .skip_while(|(bytes, _)| bytes.end <= wanted.start)
        .take_while(|(bytes, _)| bytes.start < wanted.end)
        .peekable();
    let offset = tokens.peek().map_or(0, |(bytes, _)| bytes.start);
    let mut encoder = Encoder {
        offset,
        position: text.position(offset),
        last_start: Position::default(),
        data: Vec::new(),
    };
    for (bytes, kind) in tokens {
        encoder.advance(text.as_str(), bytes.start, None);
        encoder.advance(text.as_str(), bytes.end, Some(kind as u32));
    }
    encoder.data
}

/// Goes through a text once. Not every client takes a token of several lines, so it splits those,
/// and it joins neighbours of one type.
struct Encoder {
    offset: usize,
    position: Position,
    last_start: Position,
    data: Vec<SemanticToken>,
}

impl Encoder {
    /// Moves to the offset `end`, and gives what it passes any `token_type`.
    fn advance(&mut self, text: &str, end: usize, token_type: Option<u32>) {
        for &byte in text.as_bytes().get(self.offset..end).unwrap_or_default() {
            self.offset += 1;
            if byte == b'\n' {
                self.position = Position::new(self.position.line + 1, 0);
                continue;
            }
            if let Some(token_type) = token_type {
                self.mark(units(byte), token_type);
            }
            self.position.character += units(byte);
        }
    }

    fn mark(&mut self, length: u32, token_type: u32) {
        let (here, last) = (self.position, self.last_start);
        let delta_line = here.line - last.line;
        let delta_start =
            if delta_line == 0 { here.character - last.character } else { here.character };
        match self.data.last_mut() {
            Some(token)
                if (0, token.length, token.token_type) == (delta_line, delta_start, token_type) =>
            {
                token.length += length;
            }
            _ => {
                self.data.push(SemanticToken {
                    delta_line,
                    delta_start,
                    length,
                    token_type,
                    token_modifiers_bitset: 0,
                });
                self.last_start = here;
            }
        }
    }
}
