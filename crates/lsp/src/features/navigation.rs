//! Definitions, references, highlights and the outline.

use esorun_core::analysis::TokenKind;
use lsp_types::{
    DocumentHighlight, DocumentHighlightKind, DocumentHighlightParams, DocumentSymbol,
    DocumentSymbolParams, DocumentSymbolResponse, GotoDefinitionParams, GotoDefinitionResponse,
    Location, Range, ReferenceParams, SymbolInformation, SymbolKind,
};

use super::occurrences::Occurrences;
use crate::workspace::Workspace;

/// Every definition of a name, or the file that an include names.
pub(crate) fn definition(
    workspace: &Workspace,
    params: GotoDefinitionParams,
) -> Option<GotoDefinitionResponse> {
    let at = params.text_document_position_params;
    let program = workspace.program(&at.text_document.uri)?;
    if let Some(include) = program.touched(at.position, TokenKind::Include) {
        let mut codes = program.analysis.sources.codes().iter();
        let code = codes.find(|code| code.included_at() == Some(include.span))?;
        return Some(vec![Location::new(program.file(code).uri.clone(), Range::default())].into());
    }
    let (name, _) = program.name_at(at.position)?;
    let definitions = program.analysis.definitions.iter().filter(|each| each.name == name);
    let mut found: Vec<_> = definitions.map(|each| program.location(each.name_span)).collect();
    // A file that is included twice defines its names twice.
    found.sort_by(|a, b| (&a.uri, a.range.start).cmp(&(&b.uri, b.range.start)));
    found.dedup();
    Some(found.into())
}

pub(crate) fn references(workspace: &Workspace, params: ReferenceParams) -> Option<Vec<Location>> {
    let at = params.text_document_position;
    let program = workspace.program(&at.text_document.uri)?;
    let (name, _) = program.name_at(at.position)?;
    let found = Occurrences::find(workspace, program, name, None).found.into_values();
    let wanted = found.filter(|each| params.context.include_declaration || !each.is_definition);
    Some(wanted.map(|each| each.location).collect())
}

/// The occurrences of a name in this file, or an instruction and its operand.
pub(crate) fn highlights(
    workspace: &Workspace,
    params: DocumentHighlightParams,
) -> Option<Vec<DocumentHighlight>> {
    let at = params.text_document_position_params;
    let program = workspace.program(&at.text_document.uri)?;
    let highlight =
        |span, kind| Some(DocumentHighlight { range: program.range(span)?, kind: Some(kind) });
    if let Some((name, _)) = program.name_at(at.position) {
        let found = program.occurrences(name).filter_map(|(span, is_definition)| {
            highlight(
                span,
                if is_definition {
                    DocumentHighlightKind::WRITE
                } else {
                    DocumentHighlightKind::READ
                },
            )
        });
        return Some(found.collect());
    }
    let token = program.token_after(at.position)?;
    // VS Code drops highlights of which none is at the cursor.
    let own = highlight(token.span, DocumentHighlightKind::TEXT)
        .filter(|_| token.operand != Some(token.span));
    Some(highlight(token.operand?, DocumentHighlightKind::READ).into_iter().chain(own).collect())
}

#[expect(deprecated, reason = "the protocol's types need a value for their `deprecated` field")]
pub(crate) fn outline(
    workspace: &Workspace,
    params: DocumentSymbolParams,
) -> Option<DocumentSymbolResponse> {
    let program = workspace.program(&params.text_document.uri)?;
    let symbols = program.analysis.definitions.iter().filter_map(|definition| {
        Some(DocumentSymbol {
            range: program.range(definition.span)?,
            selection_range: program.range(definition.name_span)?,
            name: definition.name.clone(),
            kind: SymbolKind::FUNCTION,
            detail: None,
            tags: None,
            deprecated: None,
            children: None,
        })
    });
    if workspace.client.nests_symbols {
        return Some(DocumentSymbolResponse::Nested(symbols.collect()));
    }
    let flat = symbols.map(|DocumentSymbol { name, kind, range, .. }| SymbolInformation {
        name,
        kind,
        location: Location::new(params.text_document.uri.clone(), range),
        tags: None,
        deprecated: None,
        container_name: None,
    });
    Some(DocumentSymbolResponse::Flat(flat.collect()))
}
