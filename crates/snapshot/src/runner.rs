use std::io::Write;
use std::path::Path;
use std::time::Duration;

use thiserror::Error;

/// What knows the languages, and runs their programs.
pub trait Runner: Sync {
    /// Whether the name of `path` is that of a program.
    fn is_program(&self, path: &Path) -> bool;

    /// Whether `args` name a language, which makes a file of any name a program.
    fn names_language(&self, args: &[String]) -> bool;

    /// Does what `esorun run` would, the same way each time, and gives its exit code.
    fn run(
        &self,
        job: &Job<'_>,
        stdout: &mut dyn Write,
        stderr: &mut dyn Write,
    ) -> Result<u8, RunError>;
}

/// One run of one program.
#[derive(Debug)]
#[non_exhaustive]
pub struct Job<'a> {
    /// The program's folder, which stands in for the working directory.
    pub folder: &'a Path,
    /// The program's name within it.
    pub program: &'a Path,
    /// Options of `esorun run`, of which a later one overrides an earlier. Without `--input`
    /// the input is empty.
    pub args: &'a [String],
    /// The time limit, unless `args` set another.
    pub timeout: Duration,
}

/// Why a run has no result that a snapshot could hold.
#[derive(Debug, Error)]
#[non_exhaustive]
pub enum RunError {
    /// It reached this time limit.
    #[error("it did not end within {0:?}")]
    TimedOut(Duration),
    /// Its options are wrong, or a file or stream failed. The text is not yet escaped.
    #[error("{0}")]
    Unusable(String),
}
