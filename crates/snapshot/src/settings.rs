use std::num::NonZeroUsize;
use std::thread;
use std::time::Duration;

/// How to run a [`Suite`](crate::Suite). Start from [`Settings::default`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// What to do with a result that differs from its snapshot.
    pub mode: Mode,
    /// The form of the report.
    pub format: Format,
    /// How many cases run at once.
    pub jobs: NonZeroUsize,
    /// The longest that one case may take.
    pub timeout: Duration,
    /// The most bytes that one case may write to each of its two streams.
    pub max_output: usize,
    /// Whether to warn of a case that reads input and has none. Blessing always does.
    pub warns_of_missing_input: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            mode: Mode::Compare,
            format: Format::Pretty,
            jobs: thread::available_parallelism().unwrap_or(NonZeroUsize::MIN),
            timeout: Duration::from_secs(10),
            max_output: 16 << 20,
            warns_of_missing_input: false,
        }
    }
}

/// What to do with a result that differs from its snapshot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    /// Fail the case.
    Compare,
    /// Make the result the snapshot.
    Bless,
}

/// The forms of report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For people. It has ANSI styles, for the writer to keep or strip.
    Pretty,
    /// The Test Anything Protocol, version 13.
    Tap,
    /// One JSON document.
    Json,
    /// JUnit XML.
    Junit,
}
