//! An analysed program, in the protocol's terms.

use std::collections::HashMap;
use std::rc::Rc;

use esorun_core::analysis::{Analysis, Token, TokenKind};
use esorun_core::source::{Code, Position, Span};
use esorun_core::{Language, Source};
use lsp_types::{Location, Range, Uri};

use crate::text::Utf16Text;

pub(crate) struct Program {
    pub(crate) language: &'static dyn Language,
    pub(crate) analysis: Analysis,
    /// Its main file and its includes, by their sources.
    files: HashMap<*const Source, File>,
}

pub(crate) struct File {
    pub(crate) uri: Uri,
    pub(crate) text: Utf16Text,
}

impl Program {
    /// `describe` is called once for each file, the main one first.
    pub(crate) fn new(
        language: &'static dyn Language,
        analysis: Analysis,
        describe: impl Fn(&Code) -> File,
    ) -> Self {
        let mut files = HashMap::new();
        for code in analysis.sources.codes() {
            files.entry(Rc::as_ptr(code.source())).or_insert_with(|| describe(code));
        }
        Self { language, analysis, files }
    }

    pub(crate) fn main_code(&self) -> &Code {
        &self.analysis.sources.codes()[0]
    }

    pub(crate) fn main_file(&self) -> &File {
        self.file(self.main_code())
    }

    pub(crate) fn file(&self, code: &Code) -> &File {
        &self.files[&Rc::as_ptr(code.source())]
    }

    /// The tokens of the main file.
    pub(crate) fn main_tokens(&self) -> &[Token] {
        let tokens = &self.analysis.tokens;
        &tokens[..tokens.partition_point(|token| self.is_in_main(token.span))]
    }

    pub(crate) fn is_in_main(&self, span: Span) -> bool {
        span.start <= self.main_code().file_position(usize::MAX)
    }

    /// Whether its analysis may change when another file does.
    pub(crate) fn has_includes(&self) -> bool {
        self.main_tokens().iter().any(|token| token.kind == TokenKind::Include)
    }

    pub(crate) fn location(&self, span: Span) -> Location {
        let code = self.analysis.sources.code_at(span.start).unwrap_or(self.main_code());
        let file = self.file(code);
        Location::new(file.uri.clone(), file.text.range(code.range(span)))
    }

    /// The range of `span`, if it begins in the main file.
    pub(crate) fn range(&self, span: Span) -> Option<Range> {
        self.is_in_main(span).then(|| self.main_file().text.range(self.main_code().range(span)))
    }

    /// The position of the character after the cursor.
    pub(crate) fn position(&self, cursor: lsp_types::Position) -> Position {
        self.main_code().file_position(self.main_file().text.offset(cursor))
    }

    pub(crate) fn token_after(&self, cursor: lsp_types::Position) -> Option<&Token> {
        self.analysis.token_at(self.position(cursor))
    }

    pub(crate) fn token_before(&self, cursor: lsp_types::Position) -> Option<&Token> {
        let offset = self.main_file().text.offset(cursor).checked_sub(1)?;
        self.analysis.token_at(self.main_code().file_position(offset))
    }

    /// The token of `kind` that the cursor touches.
    pub(crate) fn touched(&self, cursor: lsp_types::Position, kind: TokenKind) -> Option<&Token> {
        let tokens = [self.token_after(cursor), self.token_before(cursor)];
        tokens.into_iter().flatten().find(|token| token.kind == kind)
    }

    /// The name that the cursor touches, with its span.
    pub(crate) fn name_at(&self, cursor: lsp_types::Position) -> Option<(&str, Span)> {
        let span = self.touched(cursor, TokenKind::Name)?.span;
        Some((self.analysis.sources.text(span), span))
    }

    /// Each use and definition of `name`, and whether it is a definition.
    pub(crate) fn occurrences(&self, name: &str) -> impl Iterator<Item = (Span, bool)> {
        let Analysis { tokens, sources, definitions, .. } = &self.analysis;
        let is_definition = |span: Span| {
            definitions.binary_search_by_key(&span.start, |each| each.name_span.start).is_ok()
        };
        (tokens.iter())
            .filter(move |token| token.kind == TokenKind::Name && sources.text(token.span) == name)
            .map(move |token| (token.span, is_definition(token.span)))
    }
}
