//! The command line as clap sees it. Help, completions and the manual page all come from here.

mod check;
mod color;
mod debug;
mod program;
mod test;
mod values;

use clap::{Args, ColorChoice, CommandFactory, Parser, Subcommand, ValueHint};

pub(crate) use check::{CheckArgs, CheckFormat};
pub(crate) use debug::DebugArgs;
pub(crate) use program::{LanguageArgs, ProgramArgs, ReportArgs, RunOptions, WarnChoice};
pub(crate) use test::TestArgs;

use crate::languages::Languages;
use crate::reporter::TraceFormat;
use values::Suggestions;

const EXAMPLES: &str = "\
Examples:
  esorun hello.stape                 Run a program
  echo 15 | esorun fizzbuzz.staple   Give it input
  esorun -l staple -e 'put;*;6;7;'   Run code from the command line
  esorun --warn adder.bov            Run, and point out likely mistakes
  esorun debug adder.bov             Step through a program, both ways
  esorun test --bless examples       Record snapshots for a folder
  esorun langs supertape             Show a language's instructions

Exit codes:
  0  The program ended, or the reader of its output went away
  1  The program hit a fault (test: a case failed)
  2  Bad usage, or a file or stream could not be read or written
  3  The program was rejected before it ran
  4  A limit was reached";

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
    /// Find errors and likely mistakes without running anything
    #[command(override_usage = "esorun check [OPTIONS] <PATH... | - | -e CODE>")]
    Check(CheckArgs),
    /// Compare what programs print with the snapshots beside them
    #[command(after_help = test::AFTER_HELP)]
    Test(TestArgs),
    /// Step through a program in the terminal, forwards and backwards
    #[command(override_usage = "esorun debug [OPTIONS] <FILE | -e CODE>")]
    Debug(DebugArgs),
    /// Serve an editor: errors, lints, colours, hover and navigation
    Lsp {
        /// Talk on standard input and output, which is the only way; some editors pass this
        #[arg(long)]
        stdio: bool,
    },
    /// List the lints, or explain one
    Explain {
        /// The lint, as in `warning[NAME]`
        #[arg(value_name = "NAME")]
        lint: Option<String>,
        /// The language, where several have a lint of that name
        #[arg(short, long, value_name = "NAME", requires = "lint")]
        lang: Option<String>,
    },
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
    /// Run again whenever the program, an include or the input changes
    #[arg(long)]
    pub(crate) watch: bool,
    #[command(flatten)]
    pub(crate) options: RunOptions,
}

impl Cli {
    /// The whole definition, with the names that `languages` give for help and completions.
    pub(crate) fn definition(languages: Languages) -> clap::Command {
        let offer_values =
            |command: clap::Command| command.mut_args(|arg| offer_values(arg, languages));
        let mut definition = Self::command();
        definition.build();
        offer_values(definition).mut_subcommands(offer_values)
    }

    pub(crate) fn into_command(self) -> Command {
        self.command.unwrap_or(Command::Run(self.run))
    }
}

fn offer_values(arg: clap::Arg, languages: Languages) -> clap::Arg {
    let offer = |arg: clap::Arg, names| arg.value_parser(Suggestions(names));
    match arg.get_id().as_str() {
        "lang" => offer(arg, languages.names()),
        "allow" | "lint" => offer(arg, languages.lint_names()).hide_possible_values(true),
        "edition" => {
            let editions = languages.iter().flat_map(|language| language.editions());
            offer(arg, editions.copied().collect()).hide_possible_values(true)
        }
        // Otherwise a shell offers files.
        _ if arg.get_action().takes_values() && arg.get_value_hint() == ValueHint::Unknown => {
            arg.value_hint(ValueHint::Other)
        }
        _ => arg,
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
