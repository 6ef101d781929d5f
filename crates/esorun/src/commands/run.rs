//! `esorun run`

use std::io::{self, IsTerminal};
use std::mem::ManuallyDrop;

use anyhow::Context;
use esorun_core::Options;
use esorun_core::diagnostic::Diagnostic;

use crate::args::RunArgs;
use crate::exit::{Exit, usage_failure};
use crate::host::{Destination, StreamHost};
use crate::input::Input;
use crate::languages::Languages;
use crate::origin::Origin;
use crate::program::Program;
use crate::reporter::Reporter;
use crate::streams::{self, CANNOT_WRITE};
use crate::watch::{self, Stdin, WatchList};
use crate::watchdog::Watchdog;

const CANNOT_WATCH: &str = "cannot watch for Ctrl-C and the time limit";

pub(super) fn run(
    args: &RunArgs,
    languages: Languages,
    reporter: &mut Reporter<'_>,
) -> anyhow::Result<Exit> {
    if args.watch && !watch::attach_to_watcher() {
        return run_on_changes(args, languages, reporter);
    }
    let origin = args.program.origin();
    let mut options = args.options.options(origin);
    let watchdog = Watchdog::new(&mut options, &args.options.report).context(CANNOT_WATCH)?;
    let exit = execute(args, languages, &options, &watchdog, reporter);
    reporter.flush()?;
    watchdog.die_if_signalled();
    exit
}

fn run_on_changes(
    args: &RunArgs,
    languages: Languages,
    reporter: &mut Reporter<'_>,
) -> anyhow::Result<Exit> {
    let origin = args.program.origin();
    let is_stream = match origin {
        Origin::File { path, .. } => path.exists() && !path.is_file(),
        Origin::Stdin => true,
        Origin::Eval(_) => false,
    };
    if is_stream {
        let message =
            format!("cannot watch `{}`, which is not a regular file", origin.name().display());
        return Err(usage_failure(Diagnostic::error(message)).into());
    }
    let stdin = match args.options.input.file() {
        Some(_) => Stdin::Inherited,
        None => Stdin::repeatable(),
    };
    let list = || {
        let mut files = WatchList::default();
        files.add_program(origin, &args.options, languages);
        if let Stdin::File(path) = &stdin {
            files.paths.insert(path.clone());
        }
        files
    };
    watch::watch(&list, &stdin, reporter)
}

fn execute(
    args: &RunArgs,
    languages: Languages,
    options: &Options,
    watchdog: &Watchdog,
    reporter: &mut Reporter<'_>,
) -> anyhow::Result<Exit> {
    let program = Program::open(args.program.origin(), &args.options.language, languages)?;
    let lints =
        args.options.report.shows_lints(reporter.is_terminal()).then(|| program.lints(options));
    // The process is about to end, which frees a large state faster than dropping it would.
    let mut run = ManuallyDrop::new(program.load(options)?);
    let input = match args.options.input.file() {
        Some(path) => Input::open(path)?,
        // A terminal goes on giving input after the end of the program's text.
        None if matches!(args.program.origin(), Origin::Stdin) && !io::stdin().is_terminal() => {
            Input::after_program()
        }
        None => Input::stdin(),
    };
    watchdog.catch_signals(&mut run).context(CANNOT_WATCH)?;
    let mut stdout = streams::stdout().context(CANNOT_WRITE)?;
    let destination =
        if io::stdout().is_terminal() { Destination::Terminal } else { Destination::Stream };
    let host = StreamHost::new(input, &mut stdout, reporter, &args.options.report, destination);
    Ok(host
        .lints(lints)
        .execute(&mut run)?
        .map_or_else(|failure| failure.kind.into(), |()| Exit::Success))
}
