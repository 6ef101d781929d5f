use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use crate::source::Encoding;

/// How to load and run a program. Start from [`Options::default`] and set the fields you need.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// One of [`Language::editions`](crate::Language::editions). By default the language chooses.
    pub edition: Option<String>,
    /// What a read does when no input is left. By default the language chooses.
    pub eof: Option<Eof>,
    /// The seed of random numbers. By default each run has another.
    pub seed: Option<u64>,
    /// Where included files may come from. By default they are refused.
    pub includes: Includes,
    /// The encoding of included files that have no byte-order mark.
    pub encoding: Option<Encoding>,
    /// The most steps that the program may take. By default there is no limit.
    pub max_steps: Option<u64>,
    /// The most bytes that the program may hold.
    pub max_memory: usize,
    /// The longest that loading and running may take. By default there is no limit.
    pub timeout: Option<Duration>,
    /// A flag that ends the run when another thread or a signal handler sets it.
    pub interrupt: Option<Arc<AtomicBool>>,
    /// How exactly steps are counted. [`Options::max_steps`] implies [`Stepping::Single`].
    pub stepping: Stepping,
}

impl Options {
    /// The default of [`Options::max_memory`]: 1 GiB.
    pub const DEFAULT_MAX_MEMORY: usize = 1 << 30;
}

impl Default for Options {
    fn default() -> Self {
        Self {
            edition: None,
            eof: None,
            seed: None,
            includes: Includes::Refused,
            encoding: None,
            max_steps: None,
            max_memory: Self::DEFAULT_MAX_MEMORY,
            timeout: None,
            interrupt: None,
            stepping: Stepping::Counted,
        }
    }
}

/// What a read does when it begins with no input left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Eof {
    /// It yields the language's nothing, such as 0 or an empty string.
    Empty,
    /// The instruction does nothing.
    Keep,
    /// The program ends.
    Stop,
}

impl Eof {
    /// Every choice.
    pub const ALL: &[Self] = &[Self::Empty, Self::Keep, Self::Stop];

    /// The value of `--eof` that makes this choice.
    pub fn name(self) -> &'static str {
        match self {
            Self::Empty => "empty",
            Self::Keep => "keep",
            Self::Stop => "stop",
        }
    }
}

/// Where included files may come from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Includes {
    /// Nowhere: a program with an include is rejected.
    Refused,
    /// Regular files: beside the including file, then in `base`, then in each of `dirs`.
    Files {
        /// The folder that relative paths start from. Empty means the working directory.
        base: PathBuf,
        /// Further folders to search.
        dirs: Vec<PathBuf>,
    },
}

/// How exactly a machine must follow its step budget. Looser lets it optimise more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stepping {
    /// It can stop after any step, as tracing and debugging need.
    Single,
    /// It may run past its budget, but counts every step.
    Counted,
    /// It may run past its budget, and its count is only a measure of work.
    Free,
}
