//! Why text is not tokens. Positions are byte offsets, because the text may be a line of input.

use std::ops::Range;

use esorun_core::diagnostic::Diagnostic;
use esorun_core::source::Code;
use esorun_core::text::TextRef;
use esorun_core::{Limit, hint};
use thiserror::Error;

use super::lexer::slice;
use crate::instruction::Instruction;

/// The most columns of a token that a message quotes.
const QUOTE_COLUMNS: usize = 30;

#[derive(Debug, Error)]
pub(crate) enum ParseError {
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    #[error(transparent)]
    Limit(#[from] Limit),
}

#[derive(Debug, Error)]
pub(crate) enum SyntaxError {
    #[error("`{word}` is neither a command nor a literal")]
    Unknown { at: Range<usize>, word: String, guess: Guess },
    #[error("`{word}` is not followed by `;`")]
    NoSemicolon { at: Range<usize>, word: String },
    #[error("a string is never ended")]
    EndlessString { at: Range<usize> },
    #[error("`{}` does not allow the `R` tag", instruction.name())]
    TagNotAllowed { at: Range<usize>, instruction: Instruction },
    #[error("the `R` tag stands alone")]
    LoneTag { at: Range<usize> },
    /// `swallowed` is a later `]` that lies in a string or comment.
    #[error("a `[` is never closed")]
    Unclosed { at: Range<usize>, swallowed: Option<usize> },
    #[error("a `]` closes no stack")]
    Unopened { at: Range<usize> },
}

/// What an unknown word was probably meant to be.
#[derive(Debug)]
pub(crate) enum Guess {
    Name(&'static str),
    Fraction,
    /// More of the string or comment that ended at `semicolon`.
    Prose {
        semicolon: usize,
    },
    String,
}

/// The part `at` of `text`, short enough for a message.
pub(super) fn quote(text: TextRef<'_>, at: Range<usize>) -> String {
    slice(text, at).preview(QUOTE_COLUMNS)
}

impl SyntaxError {
    pub(super) fn no_semicolon(text: TextRef<'_>, at: Range<usize>) -> Self {
        Self::NoSemicolon { word: quote(text, at.clone()), at }
    }

    /// The diagnostic for this error in the program `code`.
    pub(crate) fn rejection(&self, code: &Code) -> Diagnostic {
        let (at, label) = match self {
            Self::Unknown { at, .. } => (at, "unknown token"),
            Self::NoSemicolon { at, .. } => (at, "expected `;` after this"),
            Self::EndlessString { at } => (at, "this string runs to the end of the program"),
            Self::TagNotAllowed { at, .. } => (at, "this command has no register form"),
            Self::LoneTag { at } => (at, "expected a command or literal right after this"),
            Self::Unclosed { at, .. } => (at, "this stack has no `]`"),
            Self::Unopened { at } => (at, "no `[` is open here"),
        };
        let diagnostic = Diagnostic::error(self).at(code.span(at.clone()), label);
        self.advise(match *self {
            Self::Unknown { guess: Guess::Prose { semicolon }, .. } => {
                diagnostic.related(code.position(semicolon).span(1), "the text before ends here")
            }
            Self::Unclosed { swallowed: Some(bracket), .. } => diagnostic
                .related(code.position(bracket).span(1), "this is part of a string or comment"),
            Self::NoSemicolon { ref at, .. } => {
                diagnostic.fix("add the `;`", code.position(at.end).span(0), ";")
            }
            Self::Unknown { guess: Guess::Name(name), ref at, ref word }
                if word.eq_ignore_ascii_case(name) =>
            {
                diagnostic.fix(format!("write `{name}`"), code.span(at.clone()), name)
            }
            _ => diagnostic,
        })
    }

    /// Adds what may help, wherever the text came from.
    pub(crate) fn advise(&self, diagnostic: Diagnostic) -> Diagnostic {
        match self {
            Self::Unknown { guess, word, .. } => match guess {
                Guess::Name(name) => diagnostic.help(format!("did you mean `{name}`?")),
                Guess::Fraction => diagnostic.note("the only numbers are integers"),
                Guess::Prose { .. } => {
                    diagnostic.note("a string or comment ends at its first `;`, and has no escapes")
                }
                Guess::String => diagnostic
                    .help(format!("for a string, write `\"{word};`"))
                    .help("`esorun langs staple` lists the commands"),
            },
            Self::NoSemicolon { word, .. } => diagnostic.help(format!("write `{word};`")),
            Self::EndlessString { .. } => {
                diagnostic.help("end it with `;`: a string has no closing quote")
            }
            Self::TagNotAllowed { .. } => {
                let refusing = Instruction::all().filter(|instruction| !instruction.allows_tag());
                let names: Vec<&str> = refusing.map(Instruction::name).collect();
                diagnostic
                    .note(format!("every command allows it but {}", hint::list(&names, "and")))
            }
            Self::LoneTag { .. } => {
                diagnostic.help("leave no space after it, as in `R+;` or `R0;`")
            }
            Self::Unclosed { swallowed: Some(_), .. } => {
                diagnostic.help("end the string or comment with `;` before the `]`")
            }
            Self::Unclosed { swallowed: None, .. } | Self::Unopened { .. } => diagnostic,
        }
    }
}
