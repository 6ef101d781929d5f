//! Cuts text into tokens. It knows no edition: the parser decides what a bracket means.

use super::error::{StackFeature, SyntaxError};
use crate::instruction::Type;

/// A token. The text of a name, string or path is taken from the source when it is needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Plus(Num),
    Minus(Num),
    Right(Num),
    Left(Num),
    Comma(Type),
    Dot(Type),
    OpenBrace(Num),
    CloseBrace(Num),
    OpenSquare,
    CloseSquare,
    OpenRound,
    CloseRound(Num),
    String,
    Define,
    Name,
    Semicolon,
}

/// A token, or what stands between two.
pub(super) enum Lexeme {
    Token(Token),
    Include,
    Comment,
    Space,
}

/// What stands where a count may.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Num {
    Absent,
    Written(i64),
    StackTop,
}

impl Token {
    /// What it has that only the `stack` edition allows.
    pub(super) fn stack_feature(self) -> Option<StackFeature> {
        match self {
            Self::OpenSquare | Self::CloseSquare => Some(StackFeature::SquareBrackets),
            Self::OpenBrace(num) | Self::CloseBrace(num) if num != Num::Absent => {
                Some(StackFeature::RegionCount)
            }
            Self::Plus(num)
            | Self::Minus(num)
            | Self::Right(num)
            | Self::Left(num)
            | Self::CloseRound(num) => (num == Num::StackTop).then_some(StackFeature::StackTop),
            _ => None,
        }
    }
}

/// The text of the token that `text` begins with.
pub(super) fn first_token(text: &str) -> &str {
    &text[..lex(text).map_or(0, |(_, size)| size)]
}

/// The first lexeme of `text` that is no space or comment, with its offset.
pub(crate) fn first_code(text: &str) -> Option<(usize, &str)> {
    let mut start = 0;
    loop {
        match lex(&text[start..])? {
            (Ok(Lexeme::Space | Lexeme::Comment), size) => start += size,
            (_, size) => return Some((start, &text[start..start + size])),
        }
    }
}

/// The lexeme that `text` begins with, or the error, and its size in bytes, which is not 0.
#[inline]
pub(super) fn lex(text: &str) -> Option<(Result<Lexeme, SyntaxError>, usize)> {
    let mut lexer = Lexer { rest: text };
    let first = lexer.next()?;
    let lexeme = lexer.lexeme(first);
    Some((lexeme, text.len() - lexer.rest.len()))
}

fn is_in_name(c: char) -> bool {
    c.is_ascii_alphabetic() || c == '_'
}

struct Lexer<'a> {
    rest: &'a str,
}

impl<'a> Lexer<'a> {
    #[inline]
    fn lexeme(&mut self, first: char) -> Result<Lexeme, SyntaxError> {
        match first {
            ' ' | '\t' | '\n' => Ok(Lexeme::Space),
            '#' => {
                self.rest_of_line();
                Ok(Lexeme::Comment)
            }
            '%' if self.rest_of_line().trim().is_empty() => Err(SyntaxError::IncludeWithoutPath),
            '%' => Ok(Lexeme::Include),
            _ => self.token(first).map(Lexeme::Token),
        }
    }

    #[inline]
    fn token(&mut self, first: char) -> Result<Token, SyntaxError> {
        Ok(match first {
            '+' => Token::Plus(self.num()?),
            '-' => Token::Minus(self.num()?),
            '>' => Token::Right(self.num()?),
            '<' => Token::Left(self.num()?),
            ',' => Token::Comma(self.io_type()),
            '.' => Token::Dot(self.io_type()),
            '{' => Token::OpenBrace(self.num()?),
            '}' => Token::CloseBrace(self.num()?),
            '[' => Token::OpenSquare,
            ']' => Token::CloseSquare,
            '(' => Token::OpenRound,
            ')' => Token::CloseRound(self.num()?),
            ';' => Token::Semicolon,
            '"' => {
                (_, self.rest) = self.rest.split_once('"').ok_or(SyntaxError::UnclosedString)?;
                Token::String
            }
            '@' if self.take_while(is_in_name).is_empty() => {
                return Err(SyntaxError::NamelessMacro);
            }
            '@' => Token::Define,
            _ if is_in_name(first) => {
                self.take_while(is_in_name);
                Token::Name
            }
            '0'..='9' => {
                self.take_while(|c| c.is_ascii_digit());
                return Err(SyntaxError::StrayCount);
            }
            '\'' => return self.character().and(Err(SyntaxError::StrayCount)),
            '$' => return Err(SyntaxError::StrayStackTop),
            _ => return Err(SyntaxError::UnknownCharacter(first)),
        })
    }

    #[inline]
    fn num(&mut self) -> Result<Num, SyntaxError> {
        if self.eat('$') {
            return Ok(Num::StackTop);
        }
        if self.eat('\'') {
            return self.character().map(Num::Written);
        }
        match self.take_while(|c| c.is_ascii_digit()) {
            "" => Ok(Num::Absent),
            digits => digits.parse().map(Num::Written).map_err(|_| SyntaxError::CountTooLarge),
        }
    }

    /// The code of a character literal whose opening quote has been taken.
    fn character(&mut self) -> Result<i64, SyntaxError> {
        if let [code, b'\'', ..] = *self.rest.as_bytes() {
            self.rest = &self.rest[2..];
            return Ok(code.into());
        }
        let inside = self.take_while(|c| c != '\'' && c != '\n');
        if !self.eat('\'') {
            return Err(SyntaxError::UnclosedCharacter);
        }
        Err(match inside.as_bytes() {
            [b'\\', letter] => SyntaxError::Escape(char::from(*letter)),
            _ => SyntaxError::NotOneCharacter,
        })
    }

    fn io_type(&mut self) -> Type {
        if self.eat('#') {
            Type::Integer
        } else if self.eat('%') {
            Type::String
        } else {
            Type::Char
        }
    }

    fn rest_of_line(&mut self) -> &'a str {
        self.take_while(|c| c != '\n')
    }

    #[inline]
    fn next(&mut self) -> Option<char> {
        let mut chars = self.rest.chars();
        let next = chars.next();
        self.rest = chars.as_str();
        next
    }

    #[inline]
    fn eat(&mut self, expected: char) -> bool {
        self.rest.strip_prefix(expected).map(|rest| self.rest = rest).is_some()
    }

    #[inline]
    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let size = self.rest.find(|c| !belongs(c)).unwrap_or(self.rest.len());
        let (taken, rest) = self.rest.split_at(size);
        self.rest = rest;
        taken
    }
}
