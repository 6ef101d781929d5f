//! Diagnostics as data: what a language says about a program, in terms of spans.

use std::fmt::Display;

use crate::lint::Lint;
use crate::source::{SourceError, Span};

/// How serious a diagnostic is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Level {
    /// The program cannot go on.
    Error,
    /// It goes on, but perhaps not as meant.
    Warning,
    /// It goes on, and the user may want another choice. This is shown on one line.
    Note,
}

impl Level {
    /// The word that begins a message of this level.
    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        }
    }
}

/// A message about a program. Control characters in it are escaped when it becomes a
/// [`Report`](crate::report::Report).
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Diagnostic {
    pub(crate) level: Level,
    pub(crate) code: Option<&'static str>,
    pub(crate) message: String,
    pub(crate) primary: Option<Label>,
    pub(crate) related: Vec<Label>,
    pub(crate) notes: Vec<String>,
    pub(crate) helps: Vec<String>,
    pub(crate) fix: Option<Fix>,
}

/// A part of the source, and what a diagnostic says about it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// The part.
    pub span: Span,
    /// The words, which may be none.
    pub text: String,
}

/// An edit that certainly fixes what a diagnostic points out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// What it does, such as "remove the spaces".
    pub title: String,
    /// The text to replace. It is empty for an insertion.
    pub span: Span,
    /// The text to put there.
    pub replacement: String,
}

impl Diagnostic {
    /// A message, in lower case and without a full stop.
    pub fn new(level: Level, message: impl Display) -> Self {
        Self {
            level,
            code: None,
            message: message.to_string(),
            primary: None,
            related: Vec::new(),
            notes: Vec::new(),
            helps: Vec::new(),
            fix: None,
        }
    }

    /// An error.
    pub fn error(message: impl Display) -> Self {
        Self::new(Level::Error, message)
    }

    /// A warning of `lint`.
    pub fn lint(lint: &Lint, message: impl Display) -> Self {
        Self { code: Some(lint.name), ..Self::new(Level::Warning, message) }
    }

    /// Marks where the cause lies, if that is in the source.
    pub fn at(mut self, span: impl Into<Option<Span>>, label: impl Display) -> Self {
        self.primary = Label::new(span.into(), label);
        self
    }

    /// Marks a further place that explains the cause, if that is in the source.
    pub fn related(mut self, span: impl Into<Option<Span>>, label: impl Display) -> Self {
        self.related.extend(Label::new(span.into(), label));
        self
    }

    /// Adds a fact.
    pub fn note(mut self, note: impl Display) -> Self {
        self.notes.push(note.to_string());
        self
    }

    /// Adds something to try.
    pub fn help(mut self, help: impl Display) -> Self {
        self.helps.push(help.to_string());
        self
    }

    /// Adds an edit for an editor to offer. It is not printed, so describe it in a help too.
    pub fn fix(mut self, title: impl Display, span: Span, replacement: impl Into<String>) -> Self {
        self.fix = Some(Fix { title: title.to_string(), span, replacement: replacement.into() });
        self
    }
}

impl Label {
    fn new(span: Option<Span>, text: impl Display) -> Option<Self> {
        let text = text.to_string();
        span.map(|span| Self { span, text })
    }
}

impl From<SourceError> for Diagnostic {
    fn from(error: SourceError) -> Self {
        match &error {
            SourceError::Undecodable { cause, .. } => Self::error(&error).help(cause.help()),
            _ => Self::error(&error),
        }
    }
}
