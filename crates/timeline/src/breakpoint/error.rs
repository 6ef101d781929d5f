use esorun_core::{escape, hint};
use thiserror::Error;

/// Text that is not a [`Breakpoint`](crate::Breakpoint).
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error("expected {expected}")]
#[non_exhaustive]
pub struct InvalidBreakpoint {
    pub(super) expected: &'static str,
}

/// Why a breakpoint cannot be set in a program.
#[derive(Debug, Error)]
#[non_exhaustive]
pub enum BreakpointError {
    /// Its file is not part of the program.
    #[error("the program includes no such file")]
    File,
    /// The file has only so many lines.
    #[error("the file has {}", hint::count(*.0, "line"))]
    Line(usize),
    /// The line has only so many characters.
    #[error("the line has {}", hint::count(*.0, "character"))]
    Column(usize),
    /// It would never be reached.
    #[error("the file has no instruction there or further on")]
    NoInstruction,
    /// No definition has its name. This may hold the most similar name that one has.
    #[error("the program defines no such name{}", suggest(.0.as_deref()))]
    Name(Option<String>),
    /// It names a field other than these.
    #[error("no such field: there are {}", hint::list(.0, "and"))]
    Field(Vec<&'static str>),
    /// It compares this field with a text.
    #[error("`{0}` is always a number")]
    NotText(&'static str),
}

fn suggest(name: Option<&str>) -> String {
    name.map(|name| format!("; did you mean `{}`?", escape::text(name))).unwrap_or_default()
}
