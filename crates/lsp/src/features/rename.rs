//! Renames a definition and its uses, unless that could change what a program does.

use esorun_core::Source;
use esorun_core::analysis::TokenKind;
use esorun_core::source::Span;
use lsp_types::{
    PrepareRenameResponse, RenameParams, TextDocumentPositionParams, TextEdit, WorkspaceEdit,
};

use super::occurrences::Occurrences;
use crate::program::Program;
use crate::workspace::Workspace;

pub(crate) fn prepare(
    workspace: &Workspace,
    at: TextDocumentPositionParams,
) -> Option<PrepareRenameResponse> {
    let program = workspace.program(&at.text_document.uri)?;
    let (_, span) = program.name_at(at.position)?;
    program.range(span).map(PrepareRenameResponse::Range)
}

/// The edit, or the reason why there can be none.
pub(crate) fn rename(
    workspace: &Workspace,
    params: RenameParams,
) -> Result<Option<WorkspaceEdit>, String> {
    let (at, new) = (params.text_document_position, &*params.new_name);
    let Some(program) = workspace.program(&at.text_document.uri) else { return Ok(None) };
    let (old, span) = program.name_at(at.position).ok_or("there is no name here to rename")?;
    let title = program.language.title();
    for info in program.language.instructions() {
        // Some uses of the old name may mean the instruction. The new one may hide it from a
        // program in another edition that includes the same file.
        if info.spelling == new || info.spelling == old && info.is_in(program.analysis.edition) {
            return Err(format!("`{}` is also an instruction of {title}", info.spelling));
        }
    }
    if !is_name(workspace, program, span, new) {
        return Err(format!("`{new}` is not a name in {title}"));
    }
    let occurrences = Occurrences::find(workspace, program, old, Some(new));
    if occurrences.has_other_name && new != old {
        return Err(format!("the name `{new}` is already in use"));
    }
    let found: Vec<_> = occurrences.found.into_values().map(|each| each.location).collect();
    let changes = found.chunk_by(|a, b| a.uri == b.uri).map(|in_file| {
        let edits = in_file.iter().map(|location| TextEdit::new(location.range, new.to_owned()));
        (in_file[0].uri.clone(), edits.collect())
    });
    Ok(Some(WorkspaceEdit::new(changes.collect())))
}

/// Whether the language reads `new` as one name when it is written at `span`.
fn is_name(workspace: &Workspace, program: &Program, span: Span, new: &str) -> bool {
    let code = program.main_code();
    let (mut text, range) = (code.source().text().to_owned(), code.range(span));
    text.replace_range(range.clone(), new);
    let source = Source::new(code.source().path(), &text);
    let renamed = workspace.analyse(program.language, source, &program.main_file().uri);
    let expected = renamed.main_code().file_position(range.start).span(new.len());
    let token = renamed.analysis.token_at(expected.start);
    token.is_some_and(|token| (token.kind, token.span) == (TokenKind::Name, expected))
}
