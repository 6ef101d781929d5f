//! Cuts text at its semicolons and brackets.

use std::ops::Range;

use esorun_core::Limit;
use esorun_core::meter::work;
use esorun_core::text::TextRef;

use crate::instruction::Access;

pub(super) struct Lexeme<'a> {
    pub(super) kind: Kind,
    /// The register, if it has the `R` tag.
    pub(super) access: Access,
    /// What follows the tag and the `"` or `#`.
    pub(super) body: TextRef<'a>,
    /// All of it but the `;`.
    pub(super) range: Range<usize>,
    /// Whether it ended before the text did.
    pub(super) is_terminated: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Open,
    Close,
    Comment,
    String,
    /// A instruction, an integer or a boolean, if it is anything.
    Word,
}

pub(super) struct Lexer<'a> {
    text: TextRef<'a>,
    offset: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: TextRef<'a>) -> Self {
        Self { text, offset: 0 }
    }

    pub(super) fn next_lexeme(&mut self) -> Result<Option<Lexeme<'a>>, Limit> {
        let bytes = self.text.as_bytes();
        let is_gap = |byte: &&u8| is_space(**byte) || **byte == b';';
        let start = self.offset + bytes[self.offset..].iter().take_while(is_gap).count();
        let (kind, access, prefix) = match bytes[start..] {
            [] => return Ok(None),
            [b'[', ..] => (Kind::Open, Access::Stack, 1),
            [b']', ..] => (Kind::Close, Access::Stack, 1),
            [b'#', ..] => (Kind::Comment, Access::Stack, 1),
            [b'"', ..] => (Kind::String, Access::Stack, 1),
            [b'R', b'[', ..] => (Kind::Open, Access::Register, 2),
            [b'R', b'"', ..] => (Kind::String, Access::Register, 2),
            [b'R', ..] => (Kind::Word, Access::Register, 1),
            _ => (Kind::Word, Access::Stack, 0),
        };
        let rest = &bytes[start + prefix..];
        let terminator = match kind {
            Kind::Open | Kind::Close => Some(0),
            _ => rest.iter().position(|&byte| byte == b';'),
        };
        let mut size = terminator.unwrap_or(rest.len());
        let next = start + prefix + size;
        work::check(size_of::<Lexeme<'_>>() + next - self.offset)?;
        self.offset = next;
        if kind == Kind::Word {
            size -= rest[..size].iter().rev().take_while(|&&byte| is_space(byte)).count();
        }
        let range = start..start + prefix + size;
        let body = slice(self.text, start + prefix..range.end);
        Ok(Some(Lexeme { kind, access, body, range, is_terminated: terminator.is_some() }))
    }
}

/// Only ASCII counts, so that a pasted no-break space is reported and not passed over.
pub(super) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

pub(super) fn slice(text: TextRef<'_>, range: Range<usize>) -> TextRef<'_> {
    text.split_at(range.end).0.split_at(range.start).1
}
