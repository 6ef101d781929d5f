//! The structure of a program: a line with the debug flag and the alphabet, then instructions.

use esorun_core::Limit;
use esorun_core::diagnostic::{Diagnostic, Level};
use esorun_core::load::Loader;
use esorun_core::meter::work;
use esorun_core::source::{Position, Span};
use esorun_core::store::MeteredVec;
use esorun_core::text::{Text, TextRef};

use crate::calls::Routine;
use crate::instruction::Instruction;
use crate::value::Str;

pub(crate) struct Program {
    pub(crate) is_debugging: bool,
    pub(crate) alphabet: Str,
    pub(crate) main: Routine,
    /// Where the text of `main` begins.
    pub(crate) start: Position,
}

impl Program {
    /// Every text is a program, so only a limit can stop this.
    pub(crate) fn parse(loader: &mut Loader<'_>) -> Result<Self, Limit> {
        let code = loader.code();
        let (first_line, rest) = code.text().split_once('\n').unwrap_or((code.text(), ""));
        let flagged = first_line.strip_prefix('d');
        let main = Routine::main(Str::copy(TextRef::from(rest))?)?;
        if main.is_finished() && first_line.bytes().any(|b| Instruction::from_byte(b).is_some()) {
            loader.remark(only_an_alphabet(code.span(0..first_line.len())));
        }
        Ok(Self {
            is_debugging: flagged.is_some(),
            alphabet: alphabet(flagged.unwrap_or(first_line))?,
            main,
            start: code.position(code.text().len() - rest.len()),
        })
    }
}

/// The characters of `line` in order of first appearance, then a newline.
fn alphabet(line: &str) -> Result<Str, Limit> {
    let mut alphabet = Text::new();
    let mut seen = MeteredVec::<u64>::new();
    for c in line.chars().chain(['\n']) {
        work::check(c.len_utf8())?;
        let (word, bit) = (c as usize / 64, 1 << (c as u32 % 64));
        if word >= seen.len() {
            seen.resize(word + 1, 0)?;
        }
        if seen[word] & bit == 0 {
            seen[word] |= bit;
            alphabet.push(c.into())?;
        }
    }
    Str::new(alphabet)
}

fn only_an_alphabet(first_line: Span) -> Diagnostic {
    Diagnostic::new(Level::Warning, "the program has no instructions")
        .at(first_line, "the first line is the alphabet, and is not run")
        .help("put the instructions on the second line; the first may be empty")
}
