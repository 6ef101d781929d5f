//! Breakpoints, as the user writes them and as they are set in a program.

mod set;

use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;

use esorun_core::escape;
use thiserror::Error;

pub use set::{BreakpointError, Breakpoints, line_count};

/// Where to stop. It parses from `[FILE:]LINE[:COL]`, counted from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Breakpoint {
    /// The end of an included file's path. Without one, the main file is meant.
    file: Option<PathBuf>,
    line: usize,
    /// Without one, the whole line is meant.
    column: Option<usize>,
}

/// Text that is not a [`Breakpoint`].
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error("expected a place such as 12, 12:5 or lib.tap:12:5, counted from 1")]
#[non_exhaustive]
pub struct InvalidBreakpoint;

impl Breakpoint {
    /// On `line` of `file`, both counted from 1. Without a `column` the whole line is meant.
    pub fn at(file: impl Into<PathBuf>, line: usize, column: Option<usize>) -> Self {
        Self { file: Some(file.into()), line, column }
    }
}

impl FromStr for Breakpoint {
    type Err = InvalidBreakpoint;

    fn from_str(text: &str) -> Result<Self, InvalidBreakpoint> {
        // From the right, because a path may hold colons of its own.
        let (rest, last) = split_number(text).ok_or(InvalidBreakpoint)?;
        let (file, line, column) = match rest.and_then(split_number) {
            Some((file, line)) => (file, line, Some(last)),
            None => (rest, last, None),
        };
        if line == 0 || column == Some(0) || file == Some("") {
            return Err(InvalidBreakpoint);
        }
        Ok(Self { file: file.map(PathBuf::from), line, column })
    }
}

/// What stands before the last colon, if there is one, and the number after it.
fn split_number(text: &str) -> Option<(Option<&str>, usize)> {
    let (rest, number) = text.rsplit_once(':').map_or((None, text), |(a, b)| (Some(a), b));
    Some((rest, number.parse().ok()?))
}

impl fmt::Display for Breakpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = &self.file {
            write!(f, "{}:", escape::text(&file.to_string_lossy()))?;
        }
        write!(f, "{}", self.line)?;
        self.column.map_or(Ok(()), |column| write!(f, ":{column}"))
    }
}
