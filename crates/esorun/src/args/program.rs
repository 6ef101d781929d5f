//! The options that say which program to run and how, shared by several commands.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{Args, ValueEnum, ValueHint};
use esorun_core::size::Size;
use esorun_core::source::Encoding;
use esorun_core::{Eof, Includes, Jit, Options, Stepping, Warn};

use super::color::ColorArgs;
use super::values;
use crate::origin::Origin;
use crate::reporter::TraceFormat;

#[derive(Args)]
#[group(required = true, multiple = false)]
pub(crate) struct ProgramArgs {
    /// The program; `-` reads it from standard input
    #[arg(value_hint = ValueHint::FilePath)]
    file: Option<PathBuf>,
    /// Run CODE instead of a file
    #[arg(short, long, value_name = "CODE", allow_hyphen_values = true)]
    eval: Option<OsString>,
}

// Also those of a snapshot's `.args` file. A doc comment here would become the command's help.
#[derive(Args)]
pub(crate) struct RunOptions {
    #[command(flatten)]
    pub(crate) language: LanguageArgs,
    #[command(flatten)]
    pub(crate) input: InputArgs,
    #[command(flatten)]
    pub(crate) limits: LimitArgs,
    #[command(flatten)]
    pub(crate) report: ReportArgs,
    /// When to compile to machine code, in a language that can; auto means what runs long
    #[arg(long, value_name = "WHEN", value_parser = values::jit(), default_value = "auto")]
    #[arg(help_heading = "Speed")]
    jit: Jit,
}

#[derive(Args)]
#[command(next_help_heading = "Source")]
pub(crate) struct LanguageArgs {
    /// The language, if neither the #! line nor the extension tells it
    #[arg(short, long, value_name = "NAME")]
    pub(crate) lang: Option<String>,
    /// The language's edition (see `esorun langs`) [default: chosen from the program]
    #[arg(long, value_name = "NAME")]
    edition: Option<String>,
    /// A further folder to search for included files; may be repeated
    #[arg(short = 'I', long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    include_dir: Vec<PathBuf>,
    /// Reject any program that includes a file
    #[arg(long)]
    no_includes: bool,
    /// The encoding of files without a byte-order mark [default: UTF-8, else Windows-1252]
    #[arg(long, value_name = "LABEL")]
    pub(crate) encoding: Option<Encoding>,
    /// Silence a lint (see `esorun explain`); may be repeated
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    pub(crate) allow: Vec<String>,
}

#[derive(Args)]
#[command(next_help_heading = "Input")]
pub(crate) struct InputArgs {
    /// Read the program's input from FILE instead of standard input
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    input: Option<PathBuf>,
    /// What a read does when no input is left [default: the language's own]
    #[arg(long, value_name = "WHAT", value_parser = values::eof())]
    eof: Option<Eof>,
    /// Make random numbers repeatable
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub(crate) struct LimitArgs {
    /// Stop after N steps
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    /// Stop before the program holds more than SIZE, such as 64M
    #[arg(long, value_name = "SIZE", default_value = "1G")]
    max_memory: Size,
    /// Stop after TIME, such as 500ms or 10s
    #[arg(long, value_name = "TIME", value_parser = values::duration)]
    timeout: Option<Duration>,
}

#[derive(Args, Clone, Copy)]
#[command(next_help_heading = "Reports (on standard error)")]
pub(crate) struct ReportArgs {
    /// Show lints, then warn of steps that did nothing [default: only lints, on a terminal]
    #[arg(long, value_name = "WHEN", num_args = 0..=1, require_equals = true)]
    #[arg(default_value = "auto", hide_default_value = true, default_missing_value = "always")]
    pub(crate) warn: WarnChoice,
    /// Write a line for each step
    #[arg(long, value_name = "FORMAT", num_args = 0..=1, require_equals = true, default_missing_value = "text")]
    pub(crate) trace: Option<TraceFormat>,
    /// Draw the machine at the end of the run, however it ended
    #[arg(long)]
    pub(crate) dump_state: bool,
    /// Report steps, time and peak memory
    #[arg(long)]
    pub(crate) stats: bool,
    #[command(flatten)]
    pub(crate) color: ColorArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum WarnChoice {
    Auto,
    Always,
    Never,
}

impl ReportArgs {
    /// Whether to show the lints before a run.
    pub(crate) fn shows_lints(&self, is_terminal: bool) -> bool {
        self.warn == WarnChoice::Always || self.warn == WarnChoice::Auto && is_terminal
    }
}

impl ProgramArgs {
    pub(crate) fn origin(&self) -> Origin<'_> {
        match &self.file {
            Some(path) => Origin::from_argument(path),
            None => Origin::Eval(self.eval.as_deref().unwrap_or_default()),
        }
    }
}

impl LanguageArgs {
    pub(crate) fn options(&self, origin: Origin<'_>) -> Options {
        let mut options = Options::default();
        options.edition.clone_from(&self.edition);
        options.encoding = self.encoding;
        options.allow.clone_from(&self.allow);
        options.system_memory = crate::memory::share(1);
        if !self.no_includes {
            let (base, dirs) = (origin.base().into(), self.include_dir.clone());
            options.includes = Includes::Files { base, dirs };
        }
        options
    }
}

impl InputArgs {
    /// The file of input, unless that is standard input.
    pub(crate) fn file(&self) -> Option<&Path> {
        self.input.as_deref().filter(|path| *path != Path::new("-"))
    }
}

impl RunOptions {
    pub(crate) fn options(&self, origin: Origin<'_>) -> Options {
        let mut options = self.language.options(origin);
        options.eof = self.input.eof;
        options.seed = self.input.seed;
        options.max_steps = self.limits.max_steps;
        options.max_memory = self.limits.max_memory.0;
        options.timeout = self.limits.timeout;
        options.jit = self.jit;
        options.warn = match (self.report.warn, self.report.trace) {
            (WarnChoice::Always, Some(_)) => Warn::EveryStep,
            (WarnChoice::Always, None) => Warn::Once,
            _ => Warn::Off,
        };
        options.stepping = match self.report {
            ReportArgs { trace: Some(_), .. } => Stepping::Single,
            ReportArgs { stats: true, .. } => Stepping::Counted,
            _ => Stepping::Free,
        };
        options
    }
}
