use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

use thiserror::Error;

/// Recognises programs and runs them. The caller supplies it, since this crate knows no language.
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

    /// As [`Runner::run`], and says what it saw on the way.
    fn observe(
        &self,
        job: &Job<'_>,
        stdout: &mut dyn Write,
        stderr: &mut dyn Write,
        _seen: &mut Observations,
    ) -> Result<u8, RunError> {
        self.run(job, stdout, stderr)
    }

    /// The files that the program includes, at any depth, as paths from the working directory.
    fn includes(&self, _job: &Job<'_>) -> Vec<PathBuf> {
        Vec::new()
    }

    /// The program's lints, each on one line that begins with its place.
    fn lints(&self, _job: &Job<'_>) -> Vec<String> {
        Vec::new()
    }
}

/// What a run showed that its snapshot would not explain.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Observations {
    /// Whether the program tried to read though it was given no input.
    pub lacked_input: bool,
    /// Why the program was rejected, if it was.
    pub rejection: Option<String>,
    /// Options for its `.args` file that would fix that rejection.
    pub missing_args: Option<String>,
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
    /// Its `.in` file, within the folder. `args` name it too, unless the name is not UTF-8.
    pub input: Option<&'a Path>,
    /// How many cases may be running meanwhile, counting this one. They share the system's memory.
    pub parallel: usize,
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
    /// The system had no more memory for it. The text is not yet escaped.
    #[error("{0}")]
    OutOfMemory(String),
}
