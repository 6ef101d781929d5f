//! What the token under the mouse means.

use lsp_types::{Hover, HoverContents, HoverParams, MarkupContent, MarkupKind};

use crate::workspace::Workspace;

pub(crate) fn hover(workspace: &Workspace, params: HoverParams) -> Option<Hover> {
    let at = params.text_document_position_params;
    let program = workspace.program(&at.text_document.uri)?;
    let hover = program.analysis.hover(program.position(at.position))?;
    let is_markdown = workspace.client.shows_markdown;
    let paragraphs = hover.lines.iter().map(|(prose, code)| match (&**prose, &**code) {
        (_, "") => prose.clone(),
        ("", _) => quoted(code),
        _ => format!("{prose}: {}", quoted(code)),
    });
    let kind = if is_markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
    let value = paragraphs.collect::<Vec<_>>().join("\n\n");
    Some(Hover {
        contents: HoverContents::Markup(MarkupContent { kind, value }),
        range: program.range(hover.span),
    })
}

/// `code` as a code span, whatever backticks it holds.
fn quoted(code: &str) -> String {
    let longest = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest + 1);
    let padding = if longest > 0 { " " } else { "" };
    format!("{fence}{padding}{code}{padding}{fence}")
}
