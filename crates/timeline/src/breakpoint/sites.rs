//! Where a program has instructions and definitions, on which breakpoints can be set.

use esorun_core::analysis::{Analysis, Definition, Token, TokenKind};
use esorun_core::hint;
use esorun_core::source::{Code, Position, Sources, Span};

use super::anchor::Anchor;
use super::error::BreakpointError;

#[derive(Default)]
pub(crate) struct BreakpointSites {
    /// The tokens that can run, in order. `None` if the analysis has no tokens.
    instructions: Option<Vec<Span>>,
    definitions: Vec<Definition>,
}

impl BreakpointSites {
    pub(crate) fn new(analysis: &Analysis) -> Self {
        let has_tokens = !analysis.tokens.is_empty() && analysis.failure.is_none();
        let spans = analysis.tokens.iter().filter(|token| can_run(token)).map(|token| token.span);
        Self {
            instructions: has_tokens.then(|| spans.collect()),
            definitions: analysis.definitions.clone(),
        }
    }

    /// `anchor` if it is on an instruction, or else the same kind of anchor on the next one.
    pub(super) fn on_instruction(
        &self,
        anchor: Anchor,
        code: &Code,
    ) -> Result<Anchor, BreakpointError> {
        if self.instructions.is_none() {
            return Ok(anchor);
        }
        let line_start = anchor.line_bytes().start;
        let offset = anchor.offset.unwrap_or(line_start);
        let next = (self.instructions_from(code.file_position(offset)))
            .take_while(|span| span.start < code.file_position(usize::MAX))
            .map(|span| code.range(span).start)
            .find(|&start| start >= line_start)
            .ok_or(BreakpointError::NoInstruction)?;
        Ok(anchor.moved_to(code.source(), next.max(offset)))
    }

    /// The first instruction of each definition of `name`.
    pub(super) fn definitions(
        &self,
        name: &str,
        sources: &Sources,
    ) -> Result<Vec<Anchor>, BreakpointError> {
        let anchor = |definition: &Definition| {
            let after_name = definition.name_span.end;
            let first = self.instructions_from(after_name).find(|span| span.start >= after_name)?;
            let code = sources.code_at(first.start)?;
            Some(Anchor::at(code.source(), code.range(first).start))
        };
        let mut named = self.definitions.iter().filter(|each| each.name == name).peekable();
        if named.peek().is_none() {
            let similar = hint::nearest(name, self.definitions.iter().map(|each| &*each.name));
            return Err(BreakpointError::Name(similar.map(str::to_owned)));
        }
        named.map(|each| anchor(each).ok_or(BreakpointError::NoInstruction)).collect()
    }

    /// Those that end after `position`.
    fn instructions_from(&self, position: Position) -> impl Iterator<Item = Span> {
        let spans = self.instructions.as_deref().unwrap_or_default();
        spans[spans.partition_point(|span| span.end <= position)..].iter().copied()
    }
}

fn can_run(token: &Token) -> bool {
    match token.kind {
        TokenKind::Comment | TokenKind::Ignored | TokenKind::Include => false,
        TokenKind::Punctuation => token.instruction.is_some(),
        _ => !token.is_header,
    }
}
