//! The command line as clap sees it. Help, completions and the manual page all come from here.

mod color;
mod debug;
mod program;
mod test;
mod values;

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, ColorChoice, CommandFactory, FromArgMatches, Parser, Subcommand, ValueHint};

pub(crate) use debug::DebugArgs;
pub(crate) use program::{LanguageArgs, ProgramArgs, ReportArgs, RunOptions};
pub(crate) use test::TestArgs;

use crate::languages::Languages;
use crate::reporter::TraceFormat;
use color::ColorArgs;

const EXAMPLES: &str = "\
Examples:
  esorun hello.stape                 Run a program
  echo 15 | esorun fizzbuzz.staple   Give it input
  esorun -l staple -e 'put;*;6;7;'   Run code from the command line
  esorun debug adder.bov             Step through a program, both ways
  esorun test --bless examples       Record snapshots for a folder
  esorun langs supertape             Show a language's instructions

Exit codes:
  0  The program ended, or the reader of its output went away
  1  The program hit a fault (test: a case failed)
  2  Bad usage, or a file or stream could not be read or written
  3  The program was rejected before it ran
  4  A limit was reached";

const SHORT_HELP: &str = "\
{about}

{usage-heading} {usage}

Commands:
{subcommands}

See `esorun --help` for options, examples and exit codes.";

/// Run, test and debug programs in Stape, Bend-over, StaPLe, Tapium and Supertape
#[derive(Parser)]
#[command(
    name = "esorun",
    version,
    max_term_width = 100,
    after_help = EXAMPLES,
    override_usage = "esorun [run] [OPTIONS] <FILE | - | -e CODE>\n       esorun <COMMAND>",
    args_conflicts_with_subcommands = true,
    args_override_self = true,
    subcommand_negates_reqs = true
)]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    run: RunArgs,
}

#[derive(Subcommand)]
#[command(defer = true)]
pub(crate) enum Command {
    /// Run a program (the default command)
    #[command(after_help = EXAMPLES, override_usage = "esorun run [OPTIONS] <FILE | - | -e CODE>")]
    Run(RunArgs),
    /// Parse programs without running them, and name their language and edition
    #[command(override_usage = "esorun check [OPTIONS] <FILE... | - | -e CODE>")]
    Check(CheckArgs),
    /// Compare what programs print with the snapshots beside them
    #[command(after_help = test::AFTER_HELP)]
    Test(TestArgs),
    /// Step through a program in the terminal, forwards and backwards
    #[command(override_usage = "esorun debug [OPTIONS] <FILE | -e CODE>")]
    Debug(DebugArgs),
    /// List the languages, or show the instructions of one
    Langs {
        /// The language whose instruction card to show
        #[arg(value_name = "NAME")]
        lang: Option<String>,
    },
    /// Print a completion script for a shell
    Completions {
        /// The shell to complete in
        shell: clap_complete::Shell,
    },
    /// Print the manual page, in roff
    Man,
}

#[derive(Args)]
pub(crate) struct RunArgs {
    #[command(flatten)]
    pub(crate) program: ProgramArgs,
    #[command(flatten)]
    pub(crate) options: RunOptions,
}

#[derive(Args)]
pub(crate) struct CheckArgs {
    /// The programs; `-` is standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath, required_unless_present = "eval")]
    pub(crate) files: Vec<PathBuf>,
    /// Check CODE instead of a file
    #[arg(short, long, value_name = "CODE", allow_hyphen_values = true, conflicts_with = "files")]
    pub(crate) eval: Option<OsString>,
    #[command(flatten)]
    pub(crate) color: ColorArgs,
    #[command(flatten)]
    pub(crate) language: LanguageArgs,
}

impl Cli {
    /// The whole definition, with the names of `languages` in its help.
    pub(crate) fn definition(languages: Languages) -> clap::Command {
        let name_languages = |command: clap::Command| {
            command.mut_args(|arg| match arg.get_id().as_str() {
                "lang" => arg.value_parser(values::LanguageName(languages)),
                _ => arg,
            })
        };
        let mut definition = Self::command();
        definition.build();
        name_languages(definition).mut_subcommands(name_languages)
    }

    /// Parses the process's arguments. A request for help comes back as an error, as in clap.
    pub(crate) fn from_process(languages: Languages) -> Result<Self, clap::Error> {
        // Only help and errors need the whole definition, and building it would slow every start.
        if let Ok(cli) = Self::try_parse() {
            return Ok(cli);
        }
        let mut definition = Self::definition(languages);
        if std::env::args_os().len() <= 1 {
            definition = definition.arg_required_else_help(true).help_template(SHORT_HELP);
        }
        Self::from_arg_matches_mut(&mut definition.try_get_matches()?)
    }

    pub(crate) fn into_command(self) -> Command {
        self.command.unwrap_or(Command::Run(self.run))
    }
}

impl Command {
    pub(crate) fn color(&self) -> ColorChoice {
        match self {
            Self::Run(args) => args.options.report.color.color,
            Self::Check(args) => args.color.color,
            Self::Test(args) => args.color.color,
            Self::Debug(args) => args.options.report.color.color,
            _ => ColorChoice::Auto,
        }
    }

    pub(crate) fn trace_format(&self) -> Option<TraceFormat> {
        match self {
            Self::Run(args) => args.options.report.trace,
            _ => None,
        }
    }
}
