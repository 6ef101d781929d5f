//! Turns a program, or a line that `get` has read, into tokens.

mod error;
mod lexer;
mod word;

use std::iter;
use std::ops::Range;

use esorun_core::Limit;
use esorun_core::load::LoadError;
use esorun_core::source::Code;
use esorun_core::store::{MeteredVec, Shared};
use esorun_core::text::TextRef;

pub(crate) use error::{ParseError, SyntaxError};
pub(crate) use lexer::{Lexeme, LexemeKind, Lexer, Terminator};
pub(crate) use word::value as word_value;

use crate::instruction::Access;
use crate::state::{Stack, Str, Token, Value};

/// The tokens of a program, in written order.
pub(crate) fn program(code: &Code) -> Result<MeteredVec<Token>, LoadError> {
    Parser::new(code.text().into(), TextSource::Program(code)).parse().map_err(
        |error| match error {
            ParseError::Syntax(error) => LoadError::rejected(error.rejection(code)),
            ParseError::Limit(limit) => limit.into(),
        },
    )
}

/// Parses a program that may be broken. `visit` gets each lexeme and each error.
pub(crate) fn with_recovery<'a>(
    code: &'a Code,
    mut visit: impl FnMut(Result<&Lexeme<'a>, SyntaxError>),
) -> Result<MeteredVec<Token>, Limit> {
    let mut parser = Parser::new(code.text().into(), TextSource::Program(code));
    while let Some(lexeme) = parser.lexer.next_lexeme()? {
        visit(Ok(&lexeme));
        match parser.add(lexeme) {
            Ok(()) => {}
            Err(ParseError::Limit(limit)) => return Err(limit),
            Err(ParseError::Syntax(error)) => {
                if let SyntaxError::Unknown { at, .. } = &error {
                    parser.pair_brackets(at.clone())?;
                }
                visit(Err(error));
            }
        }
    }
    iter::from_fn(|| parser.unclosed()).map(Err).for_each(visit);
    Ok(parser.tokens)
}

/// The tokens of a line of input, in written order.
pub(crate) fn line(text: TextRef<'_>) -> Result<MeteredVec<Token>, ParseError> {
    Parser::new(text, TextSource::Input).parse()
}

#[derive(Clone, Copy)]
enum TextSource<'a> {
    Program(&'a Code),
    /// Its tokens have no place in the source, and the last one needs no `;`.
    Input,
}

struct Parser<'a> {
    text: TextRef<'a>,
    lexer: Lexer<'a>,
    source: TextSource<'a>,
    /// The finished tokens, followed by the items of each open stack.
    tokens: MeteredVec<Token>,
    open: MeteredVec<OpenStack>,
    /// The `;` after the previous lexeme, if that is a string or comment. Its writer may have meant
    /// the text to go on.
    prose_end: Option<usize>,
    /// The latest `]` inside a string or comment, which its writer may have meant to end a stack.
    swallowed: Option<usize>,
}

struct OpenStack {
    bracket: Range<usize>,
    access: Access,
    first_item: usize,
}

impl<'a> Parser<'a> {
    fn new(text: TextRef<'a>, source: TextSource<'a>) -> Self {
        let (tokens, open) = (MeteredVec::new(), MeteredVec::new());
        Self {
            text,
            lexer: Lexer::new(text),
            source,
            tokens,
            open,
            prose_end: None,
            swallowed: None,
        }
    }

    fn parse(mut self) -> Result<MeteredVec<Token>, ParseError> {
        while let Some(lexeme) = self.lexer.next_lexeme()? {
            self.add(lexeme)?;
        }
        self.unclosed().map_or(Ok(self.tokens), |error| Err(error.into()))
    }

    /// Takes the innermost stack that is still open, as an error.
    fn unclosed(&mut self) -> Option<SyntaxError> {
        let at = self.open.pop()?.bracket;
        let swallowed = self.swallowed.take().filter(|&offset| offset > at.start);
        Some(SyntaxError::Unclosed { at, swallowed })
    }

    /// Pairs the brackets within an unknown word, so that their partners get no error.
    fn pair_brackets(&mut self, word: Range<usize>) -> Result<(), Limit> {
        for at in word {
            match self.text.as_bytes()[at] {
                b'[' => self.open_stack(at..at + 1, Access::Stack)?,
                b']' => drop(self.open.pop()),
                _ => {}
            }
        }
        Ok(())
    }

    fn open_stack(&mut self, bracket: Range<usize>, access: Access) -> Result<(), Limit> {
        self.open.push(OpenStack { bracket, access, first_item: self.tokens.len() })
    }

    fn add(&mut self, lexeme: Lexeme<'_>) -> Result<(), ParseError> {
        let Lexeme { kind, access, body, range: at, terminator } = lexeme;
        let lacks_semicolon = match terminator {
            Terminator::Complete => false,
            Terminator::EndOfText => matches!(self.source, TextSource::Program(_)),
            Terminator::MoreText => true,
        };
        let prose_end = self.prose_end.take();
        match kind {
            LexemeKind::Open => Ok(self.open_stack(at, access)?),
            LexemeKind::Close => {
                let Some(OpenStack { bracket, access, first_item }) = self.open.pop() else {
                    return Err(SyntaxError::Unopened { at }.into());
                };
                let stack = Stack::collect(self.tokens.drain_from(first_item))?;
                self.push(Value::Stack(stack), access, bracket.start..at.end)
            }
            LexemeKind::Comment => {
                self.remember_prose(body, at.end);
                Ok(())
            }
            LexemeKind::String if lacks_semicolon => Err(SyntaxError::EndlessString { at }.into()),
            LexemeKind::String => {
                self.remember_prose(body, at.end);
                self.push(Value::String(Str::new(body.to_text()?)?), access, at)
            }
            LexemeKind::Word if body.is_empty() => Err(SyntaxError::LoneTag { at }.into()),
            LexemeKind::Word => match word::value(body)? {
                None => {
                    let at = at.start..self.lexer.skip_to_semicolon();
                    Err(word::unknown(self.text, at, prose_end).into())
                }
                Some(_) if lacks_semicolon => Err(SyntaxError::no_semicolon(self.text, at).into()),
                Some(value) => self.push(value, access, at),
            },
        }
    }

    fn remember_prose(&mut self, body: TextRef<'_>, end: usize) {
        self.prose_end = Some(end);
        let from_end = body.as_bytes().iter().rev().position(|&byte| byte == b']');
        self.swallowed = from_end.map(|distance| end - 1 - distance).or(self.swallowed);
    }

    fn push(&mut self, value: Value, access: Access, at: Range<usize>) -> Result<(), ParseError> {
        let span = match self.source {
            TextSource::Program(code) => Some(code.span(at.clone())),
            TextSource::Input => None,
        };
        let value = match (access, value) {
            (Access::Stack, value) => value,
            (Access::Register, Value::Command(instruction)) if instruction.allows_tag() => {
                Value::Tagged(instruction)
            }
            (Access::Register, Value::Command(instruction)) => {
                return Err(SyntaxError::TagNotAllowed { at, instruction }.into());
            }
            (Access::Register, value) => Value::Load(Shared::new(Token { value, span })?),
        };
        Ok(self.tokens.push(Token { value, span })?)
    }
}
