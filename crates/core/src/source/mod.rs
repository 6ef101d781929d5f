//! Source text: read as people save it, and addressed by spans.

mod decode;
mod map;
mod shebang;
mod span;

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use thiserror::Error;

pub use decode::{DecodeError, Encoding, UnknownEncoding};
pub use map::{Code, Location, Sources};
pub use shebang::Shebang;
pub use span::{Position, Span};

use crate::size::Size;

/// The most bytes that a program may have, with its includes expanded: 64 MiB.
pub const MAX_SIZE: usize = 64 << 20;

/// The bytes between two entries of the index of characters.
const BLOCK: usize = 128;

/// The text of one file, without a byte-order mark and with every line end as `\n`.
#[derive(Clone, Debug)]
pub struct Source {
    path: PathBuf,
    text: String,
    /// The first character that was not UTF-8, if the encoding had to be guessed.
    guessed_at: Option<usize>,
    line_starts: OnceLock<Vec<u32>>,
    /// The characters that begin before each block, so that a column costs the same on any line.
    chars_before: OnceLock<Vec<u32>>,
}

impl Source {
    /// Takes `text` as a program. Messages call it `path`, and includes are sought beside that.
    pub fn new(path: impl Into<PathBuf>, text: &str) -> Self {
        Self::from_string(path.into(), text.to_owned())
    }

    fn from_string(path: PathBuf, mut text: String) -> Self {
        text.drain(..text.len() - text.trim_start_matches('\u{FEFF}').len());
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        Self {
            path,
            text,
            guessed_at: None,
            line_starts: OnceLock::new(),
            chars_before: OnceLock::new(),
        }
    }

    /// Reads a program. A byte-order mark decides its encoding, then `encoding`, then its `#!`
    /// line; else it is UTF-8 if it can be, and Windows-1252 with a warning if not.
    pub fn read(
        path: impl Into<PathBuf>,
        reader: impl Read,
        encoding: Option<Encoding>,
    ) -> Result<Self, SourceError> {
        let path = path.into();
        let mut bytes = Vec::new();
        if let Err(cause) = reader.take(MAX_SIZE as u64 + 1).read_to_end(&mut bytes) {
            return Err(SourceError::Unreadable { path, cause });
        }
        if bytes.len() > MAX_SIZE {
            return Err(SourceError::TooLarge { path });
        }
        let encoding = encoding.or_else(|| Shebang::parse(&bytes)?.encoding()?.ok());
        match decode::decode(bytes, encoding) {
            Ok(decoded) => {
                let mut source = Self::from_string(path, decoded.text);
                source.guessed_at = (decoded.guessed_at)
                    .and_then(|nth| source.text.match_indices(|c: char| !c.is_ascii()).nth(nth))
                    .map(|(offset, _)| offset);
                Ok(source)
            }
            Err(cause) => Err(SourceError::Undecodable { path, cause }),
        }
    }

    /// Reads the file `path`, taken from the folder `base`, as [`Source::read`] does.
    pub fn open(base: &Path, path: &Path, encoding: Option<Encoding>) -> Result<Self, SourceError> {
        match File::open(base.join(path)) {
            Ok(file) => Self::read(path, file, encoding),
            Err(cause) => Err(SourceError::Unreadable { path: path.into(), cause }),
        }
    }

    /// The path that messages show.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The whole text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The number of lines. Text after the last line break, even none, is a line.
    pub fn line_count(&self) -> usize {
        self.line_starts().len()
    }

    /// The line `number`, counted from 1, with its byte offset and without its line break.
    pub fn line(&self, number: usize) -> Option<(usize, &str)> {
        let starts = self.line_starts();
        let start = *starts.get(number.checked_sub(1)?)? as usize;
        let end = (starts.get(number)).map_or(self.text.len(), |&next| next as usize - 1);
        Some((start, &self.text[start..end]))
    }

    /// The number of the line that holds the byte `offset`.
    pub fn line_of(&self, offset: usize) -> usize {
        (self.line_starts()).partition_point(|&start| start as usize <= offset)
    }

    fn line_starts(&self) -> &[u32] {
        self.line_starts.get_or_init(|| {
            let breaks = memchr::memchr_iter(b'\n', self.text.as_bytes());
            [0].into_iter().chain(breaks.map(|at| at as u32 + 1)).collect()
        })
    }

    /// The column, from 1, of the byte `offset`.
    pub fn column_of(&self, offset: usize) -> usize {
        let offset = offset.min(self.text.len());
        let start = self.line_starts()[self.line_of(offset) - 1] as usize;
        let chars = match offset - start {
            ..BLOCK => count_chars(&self.text.as_bytes()[start..offset]),
            _ => self.chars_before(offset) - self.chars_before(start),
        };
        chars + 1
    }

    /// The byte offset of a line and a column, or of that line's end if it is shorter.
    pub fn offset_of(&self, line: usize, column: usize) -> Option<usize> {
        let (start, text) = self.line(line)?;
        let wanted = self.chars_before(start).saturating_add(column.saturating_sub(1));
        let block = self.char_index().partition_point(|&chars| chars as usize <= wanted) - 1;
        let from = self.text.ceil_char_boundary(block * BLOCK);
        let found = self.text[from..].char_indices().nth(wanted - self.chars_before(from));
        Some(found.map_or(usize::MAX, |(at, _)| from + at).min(start + text.len()))
    }

    fn chars_before(&self, offset: usize) -> usize {
        let block = offset / BLOCK;
        self.char_index()[block] as usize
            + count_chars(&self.text.as_bytes()[block * BLOCK..offset])
    }

    fn char_index(&self) -> &[u32] {
        self.chars_before.get_or_init(|| {
            let totals = self.text.as_bytes().chunks(BLOCK).scan(0, |total, block| {
                *total += count_chars(block) as u32;
                Some(*total)
            });
            [0].into_iter().chain(totals).collect()
        })
    }

    /// Its first line, if that is one such as `#!/usr/bin/env esorun`.
    pub fn shebang(&self) -> Option<Shebang> {
        Shebang::parse(self.text.as_bytes())
    }

    /// Where the program begins: after that line.
    fn code_start(&self) -> usize {
        shebang::line(self.text.as_bytes()).map_or(0, |line| (line.len() + 1).min(self.text.len()))
    }

    pub(crate) fn guessed_at(&self) -> Option<usize> {
        self.guessed_at
    }
}

/// The characters that begin in `bytes`.
fn count_chars(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
}

/// Why a file cannot be taken as a program.
#[derive(Debug, Error)]
#[non_exhaustive]
pub enum SourceError {
    /// Reading it failed.
    #[error("cannot read `{}`: {}", path.display(), crate::hint::io_error(cause))]
    Unreadable {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// It is beyond [`MAX_SIZE`].
    #[error("`{}` is larger than the source limit of {}", path.display(), Size(MAX_SIZE))]
    TooLarge {
        /// The file.
        path: PathBuf,
    },
    /// It is not text in the expected encoding.
    #[error("`{}` {cause}", path.display())]
    Undecodable {
        /// The file.
        path: PathBuf,
        /// What it is instead.
        cause: DecodeError,
    },
}
