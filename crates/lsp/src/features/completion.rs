//! The words that may stand at the cursor: a program's own names, and instructions.

use std::collections::BTreeSet;

use esorun_core::analysis::TokenKind;
use lsp_types::{CompletionItem, CompletionItemKind, CompletionParams, CompletionResponse};

use crate::workspace::Workspace;

pub(crate) fn complete(
    workspace: &Workspace,
    params: CompletionParams,
) -> Option<CompletionResponse> {
    let at = params.text_document_position;
    let program = workspace.program(&at.text_document.uri)?;
    if let Some(token) = program.token_before(at.position)
        && matches!(token.kind, TokenKind::Comment | TokenKind::Data | TokenKind::Include)
    {
        return None;
    }
    let item = |label: &str, kind, detail: Option<&str>| CompletionItem {
        label: label.to_owned(),
        kind: Some(kind),
        detail: detail.map(str::to_owned),
        ..CompletionItem::default()
    };
    let analysis = &program.analysis;
    let names: BTreeSet<&str> = analysis.definitions.iter().map(|each| &*each.name).collect();
    let instructions = (program.language.instructions().into_iter())
        .filter(|info| {
            info.is_in(analysis.edition) && is_word(info.spelling) && !names.contains(info.spelling)
        })
        .map(|info| item(info.spelling, CompletionItemKind::KEYWORD, Some(info.meaning)));
    let items = names.iter().map(|name| item(name, CompletionItemKind::FUNCTION, None));
    Some(CompletionResponse::Array(items.chain(instructions).collect()))
}

/// A symbol or a single letter is typed sooner than picked.
fn is_word(spelling: &str) -> bool {
    spelling.len() > 1
        && spelling.starts_with(char::is_alphabetic)
        && spelling.chars().all(|c| c.is_ascii_graphic())
}
