//! The options that say which program to run and how, shared by several commands.

use std::ffi::{OsStr, OsString};
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{Args, ValueEnum, ValueHint};
use esorun_core::diagnostic::Diagnostic;
use esorun_core::size::Size;
use esorun_core::source::Encoding;
use esorun_core::{Eof, Failure, Includes, Language, Options, Run, Source, Stepping};

use super::{ColorArgs, values};
use crate::languages::Languages;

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
    pub(crate) watch: WatchArgs,
}

#[derive(Args)]
#[command(next_help_heading = "Source")]
pub(crate) struct LanguageArgs {
    /// The language, if the extension does not tell it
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
    encoding: Option<Encoding>,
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
#[command(next_help_heading = "Watching (on standard error)")]
pub(crate) struct WatchArgs {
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum TraceFormat {
    Text,
    Json,
}

/// Where a program's text comes from.
#[derive(Clone, Copy)]
pub(crate) enum Origin<'a> {
    /// The file `path`, taken from the folder `base`.
    File {
        base: &'a Path,
        path: &'a Path,
    },
    Stdin,
    Eval(&'a OsStr),
}

impl<'a> Origin<'a> {
    pub(crate) fn from_argument(path: &'a Path) -> Self {
        if path == Path::new("-") { Self::Stdin } else { Self::File { base: Path::new(""), path } }
    }

    /// What messages call the program.
    pub(crate) fn name(self) -> &'a Path {
        match self {
            Self::File { path, .. } => path,
            Self::Stdin => Path::new("<stdin>"),
            Self::Eval(_) => Path::new("<eval>"),
        }
    }

    /// The folder that relative paths in the options start from.
    pub(crate) fn base(self) -> &'a Path {
        match self {
            Self::File { base, .. } => base,
            Self::Stdin | Self::Eval(_) => Path::new(""),
        }
    }

    pub(crate) fn load(self, language: &dyn Language, options: &Options) -> Result<Run, Failure> {
        let source = match self {
            Self::File { base, path } => Source::open(base, path, options.encoding)?,
            Self::Stdin => Source::read(self.name(), io::stdin(), options.encoding)?,
            Self::Eval(code) => match code.to_str() {
                Some(code) => Source::new(self.name(), code),
                None => Source::read(self.name(), code.as_encoded_bytes(), options.encoding)?,
            },
        };
        Run::load(language, source, options)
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
    pub(crate) fn language(
        &self,
        languages: Languages,
        origin: Origin<'_>,
    ) -> Result<&'static dyn Language, Failure> {
        let what = match (&self.lang, origin) {
            (Some(name), _) => return languages.named(name),
            (None, Origin::File { path, .. }) => {
                let found = languages.of_file(path);
                return found.ok_or_else(|| match path.extension() {
                    None if !path.exists() => super::no_such_word(path),
                    _ => languages.unknown_extension(path),
                });
            }
            (None, Origin::Stdin) => "a program on standard input",
            (None, Origin::Eval(_)) => "code given with `-e`",
        };
        let message = format!("{what} has no extension that tells its language");
        Err(languages.ask_for_language(Diagnostic::error(message)))
    }

    pub(crate) fn options(&self, origin: Origin<'_>) -> Options {
        let mut options = Options::default();
        options.edition.clone_from(&self.edition);
        options.encoding = self.encoding;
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
        options.stepping = match self.watch {
            WatchArgs { trace: Some(_), .. } => Stepping::Single,
            WatchArgs { stats: true, .. } => Stepping::Counted,
            _ => Stepping::Free,
        };
        options
    }
}
