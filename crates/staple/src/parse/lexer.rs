//! Cuts text at its semicolons and brackets.

use std::ops::Range;

use esorun_core::Limit;
use esorun_core::meter::work;
use esorun_core::text::TextRef;

use crate::instruction::Access;

#[derive(Clone)]
pub(crate) struct Lexeme<'a> {
    pub(crate) kind: LexemeKind,
    /// The register, if it has the `R` tag.
    pub(crate) access: Access,
    /// What follows the tag and the `"` or `#`.
    pub(crate) body: TextRef<'a>,
    /// All of it but the `;`.
    pub(crate) range: Range<usize>,
    pub(crate) terminator: Terminator,
}

/// What comes after a lexeme.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Terminator {
    /// Its `;`, or it is a bracket and needs none.
    Complete,
    EndOfText,
    /// More text, where a word should have had its `;`.
    MoreText,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LexemeKind {
    Open,
    Close,
    Comment,
    String,
    /// An instruction, an integer or a boolean, if it is anything.
    Word,
}

pub(crate) struct Lexer<'a> {
    text: TextRef<'a>,
    offset: usize,
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(text: TextRef<'a>) -> Self {
        Self { text, offset: 0 }
    }

    pub(crate) fn next_lexeme(&mut self) -> Result<Option<Lexeme<'a>>, Limit> {
        let bytes = self.text.as_bytes();
        let is_gap = |byte: &&u8| is_space(**byte) || **byte == b';';
        let start = self.offset + bytes[self.offset..].iter().take_while(is_gap).count();
        let (kind, access, prefix) = match bytes[start..] {
            [] => return Ok(None),
            [b'[', ..] => (LexemeKind::Open, Access::Stack, 1),
            [b']', ..] => (LexemeKind::Close, Access::Stack, 1),
            [b'#', ..] => (LexemeKind::Comment, Access::Stack, 1),
            [b'"', ..] => (LexemeKind::String, Access::Stack, 1),
            [b'R', b'[', ..] => (LexemeKind::Open, Access::Register, 2),
            [b'R', b'"', ..] => (LexemeKind::String, Access::Register, 2),
            [b'R', ..] => (LexemeKind::Word, Access::Register, 1),
            _ => (LexemeKind::Word, Access::Stack, 0),
        };
        let rest = &bytes[start + prefix..];
        let size = match kind {
            LexemeKind::Open | LexemeKind::Close => 0,
            LexemeKind::Comment | LexemeKind::String => {
                rest.iter().take_while(|&&byte| byte != b';').count()
            }
            LexemeKind::Word => rest.iter().take_while(|&&byte| is_in_word(byte)).count(),
        };
        let terminator = match (kind, rest[size..].iter().find(|&&byte| !is_space(byte))) {
            (LexemeKind::Open | LexemeKind::Close, _) | (_, Some(b';')) => Terminator::Complete,
            (_, Some(_)) => Terminator::MoreText,
            (_, None) => Terminator::EndOfText,
        };
        let range = start..start + prefix + size;
        work::check(size_of::<Lexeme<'_>>() + range.end - self.offset)?;
        self.offset = range.end;
        Ok(Some(Lexeme {
            kind,
            access,
            body: slice(self.text, start + prefix..range.end),
            range,
            terminator,
        }))
    }

    /// Passes over the text before the next `;`, and gives where its last visible byte ends.
    pub(super) fn skip_to_semicolon(&mut self) -> usize {
        let rest = self.text.as_bytes()[self.offset..].split(|&byte| byte == b';').next();
        let last = rest.and_then(|rest| rest.iter().rposition(|&byte| !is_space(byte)));
        self.offset += last.map_or(0, |last| last + 1);
        self.offset
    }
}

fn is_in_word(byte: u8) -> bool {
    !is_space(byte) && !b";[]\"#".contains(&byte)
}

/// Only ASCII counts, so that a pasted no-break space is reported and not passed over.
fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

pub(super) fn slice(text: TextRef<'_>, range: Range<usize>) -> TextRef<'_> {
    text.split_at(range.end).0.split_at(range.start).1
}
