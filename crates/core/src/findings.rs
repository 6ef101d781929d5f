//! What a language reports when it analyses a text: diagnostics, tokens and definitions.

use std::collections::HashMap;

use crate::diagnostic::{Diagnostic, Level};
use crate::instruction::InstructionInfo;
use crate::source::Span;

/// The most errors that are kept. Any text can have one for each character.
const MOST_ERRORS: usize = 10_000;
/// The most warnings that are kept of one lint.
const MOST_WARNINGS: usize = 1_000;

/// What [`Language::analyse`](crate::Language::analyse) finds, in any order.
#[derive(Debug, Default)]
pub struct Findings {
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// `None` if they are not wanted.
    pub(crate) tokens: Option<Vec<Token>>,
    pub(crate) definitions: Vec<Definition>,
    counts: HashMap<Option<&'static str>, usize>,
}

impl Findings {
    /// Adds an error or a warning.
    pub fn report(&mut self, diagnostic: impl Into<Diagnostic>) {
        let diagnostic = diagnostic.into();
        let (most, what) = match diagnostic.level {
            Level::Error => (MOST_ERRORS, "errors"),
            _ => (MOST_WARNINGS, "warnings of this kind"),
        };
        let count = self.counts.entry(diagnostic.code).or_default();
        *count += 1;
        if *count < most {
            self.diagnostics.push(diagnostic);
        } else if *count == most {
            self.diagnostics.push(diagnostic.note(format!("no more than {most} {what} are shown")));
        }
    }

    /// Whether tokens are wanted, so that work on them can be saved.
    pub fn wants_tokens(&self) -> bool {
        self.tokens.is_some()
    }

    /// Adds a token. It may span lines, but may not be empty or overlap another.
    #[inline]
    pub fn token(&mut self, token: Token) {
        if let Some(tokens) = &mut self.tokens {
            tokens.push(token);
        }
    }

    /// Adds the definition of `name`, which is written at `name_span` and covers `span`.
    pub fn define(&mut self, name: &str, name_span: Span, span: Span) {
        self.definitions.push(Definition { name: name.to_owned(), name_span, span });
    }
}

/// A piece of the source with one role.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// Its text.
    pub span: Span,
    /// Its role.
    pub kind: TokenKind,
    /// Its row of the table of instructions, in the program's edition.
    pub instruction: Option<&'static InstructionInfo>,
    /// Its index among its neighbours, in a language where that matters.
    pub index: Option<u32>,
    /// The index of the operand that it has when the program starts.
    pub operand_index: Option<u32>,
    /// The text of that operand.
    pub operand: Option<Span>,
    /// Whether it is data that stands before the code, so that no step is taken at it.
    pub is_header: bool,
}

impl Token {
    /// A token of `kind`.
    pub fn new(kind: TokenKind, span: Span) -> Self {
        Self {
            span,
            kind,
            instruction: None,
            index: None,
            operand_index: None,
            operand: None,
            is_header: false,
        }
    }

    /// An instruction.
    pub fn instruction(info: &'static InstructionInfo, span: Span) -> Self {
        Self::new(TokenKind::Instruction, span).meaning(info)
    }

    /// Gives it a row of the table of instructions.
    pub fn meaning(self, info: &'static InstructionInfo) -> Self {
        Self { instruction: Some(info), ..self }
    }

    /// Makes it part of the header.
    pub fn header(self) -> Self {
        Self { is_header: true, ..self }
    }

    /// Gives it an index.
    pub fn at_index(self, index: usize) -> Self {
        Self { index: index.try_into().ok(), ..self }
    }

    /// Gives it an operand, which may have no text of its own.
    pub fn with_operand(self, index: usize, span: impl Into<Option<Span>>) -> Self {
        Self { operand_index: index.try_into().ok(), operand: span.into(), ..self }
    }
}

/// The role of a [`Token`]. The language server and the playground send it as its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TokenKind {
    /// Code that runs.
    Instruction,
    /// A bracket or a separator.
    Punctuation,
    /// A number or a truth value.
    Number,
    /// A string, or other text that is only data.
    Data,
    /// A comment.
    Comment,
    /// Exactly the name of a [`Definition`], where it is defined or used.
    Name,
    /// An include.
    Include,
    /// Text that is no comment, but has no effect.
    Ignored,
}

/// Something that a program gives a name, such as a macro.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Definition {
    /// The name.
    pub name: String,
    /// Where the definition writes the name.
    pub name_span: Span,
    /// The whole definition.
    pub span: Span,
}
