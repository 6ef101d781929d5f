use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use crate::source::Encoding;

/// How to load and run a program. Start from [`Options::default`] and set the fields you need.
///
/// A program's [`#!` line](crate::source::Shebang) fills in an edition, an end of input, a seed
/// and an encoding that are not set here, and adds to the lints that are allowed.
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
    /// What the system has for the program, where that may be less than [`Options::max_memory`].
    pub system_memory: Option<SystemMemory>,
    /// Whether to warn about steps. Any choice but the default implies [`Stepping::Single`].
    pub warn: Warn,
    /// The names of lints to leave out.
    pub allow: Vec<String>,
    /// Texts that an include finds in place of the files at these paths, such as an editor's
    /// unsaved ones. A path has no `.` or `..` in it.
    pub open_files: BTreeMap<PathBuf, Arc<str>>,
    /// When to compile the program to machine code, in a language and a build that can.
    pub jit: Jit,
}

impl Options {
    /// The default of [`Options::max_memory`]: 1 GiB.
    pub const DEFAULT_MAX_MEMORY: usize = 1 << 30;

    pub(crate) fn allows(&self, lint: Option<&str>) -> bool {
        self.allow.iter().any(|name| Some(&**name) == lint)
    }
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
            system_memory: None,
            warn: Warn::Off,
            allow: Vec::new(),
            open_files: BTreeMap::new(),
            jit: Jit::Auto,
        }
    }
}

/// What a read does when it begins with no input left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Eof {
    /// It yields the language's empty value, such as 0 or an empty string.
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
    /// Only [`Options::open_files`]: the disk is never asked.
    OpenFiles,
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

/// Which steps to warn about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Warn {
    /// None.
    Off,
    /// The first of each lint at each place.
    Once,
    /// Every one, for a trace.
    EveryStep,
    /// Every one, even of a lint that is allowed, for a debugger.
    All,
}

/// When to compile a program to machine code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Jit {
    /// The parts that run long, where the processor and the system allow it.
    Auto,
    /// Before the first step.
    Always,
    /// Never.
    Never,
}

/// The memory that the system has for a program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SystemMemory {
    /// The most bytes that the program may hold.
    pub bytes: usize,
    /// What sets that, such as "the container's memory limit of 512 MiB".
    pub cause: String,
}

impl SystemMemory {
    /// Says that `cause` lets a program hold `bytes`.
    pub fn new(bytes: usize, cause: impl Into<String>) -> Self {
        Self { bytes, cause: cause.into() }
    }
}
