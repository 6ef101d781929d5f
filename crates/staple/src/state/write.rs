//! A value as `put` writes it.

use esorun_core::Limit;
use esorun_core::int::Int;
use esorun_core::io::Output;
use esorun_core::store::MeteredVec;

use super::{Token, Value};

/// Something that is still to be written.
enum Unwritten<'a> {
    Items(&'a [Token]),
    Punctuation(&'static [u8]),
}

impl Value {
    /// Writes a string as it is, and anything else as source without its last `;`.
    #[inline]
    pub(crate) fn write(&self, output: &mut Output) -> Result<(), Limit> {
        match self {
            &Self::Small(small) => output.int(&small.into()),
            Self::String(string) => string.read(|text| output.text(text)),
            _ => self.write_source(output),
        }
    }

    fn write_source(&self, output: &mut Output) -> Result<(), Limit> {
        if let Self::Stack(stack) = self.literal() {
            stack.approve_walk()?;
        }
        let mut pieces = MeteredVec::new();
        self.begin_source(output, &mut pieces)?;
        while let Some(piece) = pieces.pop() {
            match piece {
                Unwritten::Punctuation(bytes) => output.bytes(bytes)?,
                Unwritten::Items([]) => {}
                Unwritten::Items([first, rest @ ..]) => {
                    pieces.extend([Unwritten::Items(rest), Unwritten::Punctuation(b";")])?;
                    first.value.begin_source(output, &mut pieces)?;
                }
            }
        }
        Ok(())
    }

    /// Writes all but the inside of a stack, which it leaves on `pieces`, the next one last.
    fn begin_source<'a>(
        &'a self,
        output: &mut Output,
        pieces: &mut MeteredVec<Unwritten<'a>>,
    ) -> Result<(), Limit> {
        match self {
            Self::Small(small) => output.int(&Int::Small(*small)),
            Self::Big(big) => output.int(&Int::Big(big.clone())),
            Self::Boolean(boolean) => output.bytes(boolean.name().as_bytes()),
            Self::Command(command) => output.bytes(command.name().as_bytes()),
            Self::Tagged(command) => {
                output.byte(b'R');
                output.bytes(command.name().as_bytes())
            }
            Self::String(string) => {
                output.byte(b'"');
                string.read(|text| output.text(text))
            }
            Self::Stack(stack) => {
                output.byte(b'[');
                pieces.push(Unwritten::Punctuation(b"]"))?;
                pieces.extend(stack.chunks().map(Unwritten::Items))
            }
            // A literal has no tag of its own, so this goes one call deep.
            Self::Load(literal) => {
                output.byte(b'R');
                literal.value.begin_source(output, pieces)
            }
        }
    }
}
