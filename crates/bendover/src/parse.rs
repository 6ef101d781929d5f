//! The structure of a program: a line with the debug flag and the alphabet, then instructions.
//!
//! Every text is a program, so there are no syntax errors.

use std::iter;
use std::ops::Range;

use esorun_core::Limit;
use esorun_core::diagnostic::Diagnostic;
use esorun_core::meter::work;
use esorun_core::source::{Code, Span};
use esorun_core::store::MeteredVec;
use esorun_core::text::Text;

use crate::instruction::{COMMENT, Instruction, is_instruction};
use crate::state::value::Str;

/// A program's text, and where its parts lie in it.
pub(crate) struct Program<'a> {
    pub(crate) code: &'a Code,
    /// The first line after any debug flag.
    pub(crate) alphabet: Range<usize>,
    /// The other lines.
    pub(crate) main: Range<usize>,
}

/// A piece of the main program other than white space.
#[derive(Clone, Copy)]
pub(crate) enum Lexeme {
    Instruction(Instruction),
    Comment,
    Ignored,
}

impl<'a> Program<'a> {
    pub(crate) fn parse(code: &'a Code) -> Self {
        let text = code.text();
        let (first_line, main) = text.split_once('\n').unwrap_or((text, ""));
        let alphabet = usize::from(first_line.starts_with('d'))..first_line.len();
        Self { code, alphabet, main: text.len() - main.len()..text.len() }
    }

    pub(crate) fn is_debugging(&self) -> bool {
        self.alphabet.start > 0
    }

    /// The string that cell 2 starts with.
    pub(crate) fn alphabet_string(&self) -> Result<Str, Limit> {
        let mut alphabet = distinct(&self.code.text()[self.alphabet.clone()], |_, _| ())?;
        alphabet.push('\n'.into())?;
        Str::new(alphabet)
    }

    pub(crate) fn lexemes(&self) -> impl Iterator<Item = (Lexeme, Range<usize>)> {
        let (text, mut end) = (self.code.text(), self.main.start);
        let is_significant =
            |c: char| c.is_whitespace() || c == char::from(COMMENT) || is_instruction(c);
        iter::from_fn(move || {
            let rest = text[end..].trim_start();
            let (start, first) = (text.len() - rest.len(), *rest.as_bytes().first()?);
            let (lexeme, size) = match Instruction::from_byte(first) {
                Some(instruction) => (Lexeme::Instruction(instruction), Some(1)),
                None if first == COMMENT => (Lexeme::Comment, rest.find('\n')),
                None => (Lexeme::Ignored, rest.find(is_significant)),
            };
            end = start + size.unwrap_or(rest.len());
            Some((lexeme, start..end))
        })
    }

    pub(crate) fn instructions(&self) -> impl Iterator<Item = (Instruction, Span)> {
        self.lexemes().filter_map(|(lexeme, range)| match lexeme {
            Lexeme::Instruction(instruction) => Some((instruction, self.code.span(range))),
            _ => None,
        })
    }

    /// Whether the main program has one of `wanted`.
    pub(crate) fn has_any(&self, wanted: &[Instruction]) -> bool {
        self.lexemes().any(|(it, _)| matches!(it, Lexeme::Instruction(it) if wanted.contains(&it)))
    }

    /// If only the first line has instructions, says so in a diagnostic that `new` makes.
    pub(crate) fn only_an_alphabet(
        &self,
        new: impl FnOnce(&str) -> Diagnostic,
    ) -> Option<Diagnostic> {
        let first_line = 0..self.alphabet.end;
        let is_misplaced = self.instructions().next().is_none()
            && self.code.text()[first_line.clone()].contains(is_instruction);
        is_misplaced.then(|| {
            new("the program has no instructions")
                .at(self.code.span(first_line), "the first line is the alphabet, and is not run")
                .help("put the instructions on the second line; the first may be empty")
        })
    }
}

/// The characters of `line` in order of first appearance. `on_repeat` gets the others.
pub(crate) fn distinct(line: &str, mut on_repeat: impl FnMut(usize, char)) -> Result<Text, Limit> {
    let mut distinct = Text::new();
    let mut seen = MeteredVec::<u64>::new();
    for (at, c) in line.char_indices() {
        work::check(c.len_utf8())?;
        let (word, bit) = (c as usize / 64, 1 << (c as u32 % 64));
        if word >= seen.len() {
            seen.resize(word + 1, 0)?;
        }
        if seen[word] & bit == 0 {
            seen[word] |= bit;
            distinct.push(c.into())?;
        } else {
            on_repeat(at, c);
        }
    }
    Ok(distinct)
}
