use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;

use esorun_core::escape;
use thiserror::Error;

/// Where a breakpoint goes. It parses from `[FILE:]LINE[:COL]`, counted from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    /// The end of an included file's path. Without one, the main file is meant.
    pub(crate) file: Option<PathBuf>,
    pub(crate) line: usize,
    /// Without one, the whole line is meant.
    pub(crate) column: Option<usize>,
}

/// Text that is not a [`Place`].
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error("expected a place such as 12, 12:5 or lib.tap:12:5, counted from 1")]
#[non_exhaustive]
pub struct InvalidPlace;

impl FromStr for Place {
    type Err = InvalidPlace;

    fn from_str(text: &str) -> Result<Self, InvalidPlace> {
        // From the right, because a path may hold colons of its own.
        let (rest, last) = split_number(text).ok_or(InvalidPlace)?;
        let (file, line, column) = match rest.and_then(split_number) {
            Some((file, line)) => (file, line, Some(last)),
            None => (rest, last, None),
        };
        if line == 0 || column == Some(0) || file == Some("") {
            return Err(InvalidPlace);
        }
        Ok(Self { file: file.map(PathBuf::from), line, column })
    }
}

/// What stands before the last colon, if there is one, and the number after it.
fn split_number(text: &str) -> Option<(Option<&str>, usize)> {
    let (rest, number) = text.rsplit_once(':').map_or((None, text), |(a, b)| (Some(a), b));
    Some((rest, number.parse().ok()?))
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = &self.file {
            write!(f, "{}:", escape::text(&file.to_string_lossy()))?;
        }
        write!(f, "{}", self.line)?;
        self.column.map_or(Ok(()), |column| write!(f, ":{column}"))
    }
}
