//! Turns a program, or a line that `get` has read, into tokens.

mod error;
mod lexer;
mod word;

use std::ops::Range;

use esorun_core::load::LoadError;
use esorun_core::source::Code;
use esorun_core::store::{MeteredVec, Shared};
use esorun_core::text::TextRef;

pub(crate) use error::{ParseError, SyntaxError};

use crate::instruction::Access;
use crate::state::{Stack, Str, Token, Value};
use lexer::{Kind, Lexeme, Lexer};

/// The tokens of a program, in written order.
pub(crate) fn program(code: &Code) -> Result<MeteredVec<Token>, LoadError> {
    Parser::new(code.text().into(), Origin::Program(code)).parse().map_err(|error| match error {
        ParseError::Syntax(error) => LoadError::rejected(error.rejection(code)),
        ParseError::Limit(limit) => limit.into(),
    })
}

/// The tokens of a line of input, in written order.
pub(crate) fn line(text: TextRef<'_>) -> Result<MeteredVec<Token>, ParseError> {
    Parser::new(text, Origin::Input).parse()
}

#[derive(Clone, Copy)]
enum Origin<'a> {
    Program(&'a Code),
    /// Its tokens have no place in the source, and the last one needs no `;`.
    Input,
}

struct Parser<'a> {
    text: TextRef<'a>,
    origin: Origin<'a>,
    /// The finished tokens, followed by the items of each open stack.
    tokens: MeteredVec<Token>,
    open: MeteredVec<OpenStack>,
    /// The `;` after the latest string or comment, which its writer may not have meant to end it.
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
    fn new(text: TextRef<'a>, origin: Origin<'a>) -> Self {
        let (tokens, open) = (MeteredVec::new(), MeteredVec::new());
        Self { text, origin, tokens, open, prose_end: None, swallowed: None }
    }

    fn parse(mut self) -> Result<MeteredVec<Token>, ParseError> {
        let mut lexer = Lexer::new(self.text);
        while let Some(lexeme) = lexer.next_lexeme()? {
            self.add(lexeme)?;
        }
        match self.open.pop() {
            Some(OpenStack { bracket: at, .. }) => {
                let swallowed = self.swallowed.filter(|&offset| offset > at.start);
                Err(SyntaxError::Unclosed { at, swallowed }.into())
            }
            None => Ok(self.tokens),
        }
    }

    fn add(&mut self, lexeme: Lexeme<'_>) -> Result<(), ParseError> {
        let Lexeme { kind, access, body, range: at, is_terminated } = lexeme;
        let lacks_semicolon = !is_terminated && matches!(self.origin, Origin::Program(_));
        match kind {
            Kind::Open => {
                let first_item = self.tokens.len();
                Ok(self.open.push(OpenStack { bracket: at, access, first_item })?)
            }
            Kind::Close => {
                let Some(OpenStack { bracket, access, first_item }) = self.open.pop() else {
                    return Err(SyntaxError::Unopened { at }.into());
                };
                let stack = Stack::collect(self.tokens.drain_from(first_item))?;
                self.push(Value::Stack(stack), access, bracket.start..at.end)
            }
            Kind::Comment => {
                self.remember_prose(body, at.end);
                Ok(())
            }
            Kind::String if lacks_semicolon => Err(SyntaxError::EndlessString { at }.into()),
            Kind::String => {
                self.remember_prose(body, at.end);
                self.push(Value::String(Str::new(body.to_text()?)?), access, at)
            }
            Kind::Word => match word::value(body)? {
                None => Err(word::explain(self.text, at, self.prose_end)?.into()),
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
        let span = match self.origin {
            Origin::Program(code) => Some(code.span(at.clone())),
            Origin::Input => None,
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
