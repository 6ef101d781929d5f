use super::{Analysis, TokenKind};
use crate::escape;
use crate::source::{Position, Span};

/// The columns to which quoted source is cut.
const COLUMNS: usize = 60;

/// What an editor shows for the token under the mouse.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hover {
    /// The token.
    pub span: Span,
    /// What to say, each as a label in prose and the code that it introduces, which is escaped.
    /// Either may be empty. The prose is ours, with code in backticks; the code is the program's.
    pub lines: Vec<(String, String)>,
}

impl Analysis {
    /// Explains the token at `position`, if there is something to say.
    pub fn hover(&self, position: Position) -> Option<Hover> {
        let token = self.token_at(position)?;
        let quote = |span| escape::preview(self.sources.text(span).chars(), COLUMNS);
        let mut lines = Vec::new();
        if let Some(info) = token.instruction {
            lines.push((format!("`{}`: {}", info.spelling, info.meaning), String::new()));
        }
        if token.kind == TokenKind::Name {
            let name = self.sources.text(token.span);
            let found = self.definitions.iter().rfind(|definition| definition.name == name);
            lines.extend(found.map(|definition| ("Defined as".to_owned(), quote(definition.span))));
        }
        if let Some(index) = token.index {
            lines.push(match token.operand_index {
                Some(operand) => (
                    format!("Cell {index}. Its operand at the start is cell {operand}"),
                    token.operand.map(quote).unwrap_or_default(),
                ),
                None => (format!("Cell {index}"), String::new()),
            });
        }
        (!lines.is_empty()).then_some(Hover { span: token.span, lines })
    }
}
