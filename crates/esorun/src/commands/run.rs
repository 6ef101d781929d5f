//! `esorun run`

use std::io::{self, IsTerminal};
use std::mem::ManuallyDrop;

use anyhow::Context;
use esorun_core::{Language, Options};

use crate::args::RunArgs;
use crate::console::{Audience, Console};
use crate::exit::Exit;
use crate::feed::Feed;
use crate::languages::Languages;
use crate::reporter::Reporter;
use crate::watchdog;

pub(super) fn run(
    args: &RunArgs,
    languages: Languages,
    reporter: &mut Reporter<'_>,
) -> anyhow::Result<Exit> {
    let origin = args.program.origin();
    let language = args.options.language.language(languages, origin)?;
    let mut options = args.options.options(origin);
    let (color, trace) = (args.options.watch.color.color, args.options.watch.trace);
    let signal = watchdog::start(&mut options, move || Reporter::on_stderr(color, trace))
        .context("cannot watch for Ctrl-C")?;
    let exit = execute(args, language, &options, reporter);
    // A failure to flush shows again when the command concludes.
    _ = reporter.flush();
    signal.die_if_caught();
    exit
}

fn execute(
    args: &RunArgs,
    language: &dyn Language,
    options: &Options,
    reporter: &mut Reporter<'_>,
) -> anyhow::Result<Exit> {
    // The process is about to end, which frees a large state faster than dropping it would.
    let mut run = ManuallyDrop::new(args.program.origin().load(language, options)?);
    let feed = match args.options.input.file() {
        Some(path) => Feed::open(path)?,
        None => Feed::stdin(),
    };
    let mut stdout = io::stdout().lock();
    let audience = if stdout.is_terminal() { Audience::Terminal } else { Audience::Stream };
    let console = Console::new(feed, &mut stdout, reporter, &args.options.watch, audience);
    Ok(console.execute(&mut run)?.map_or_else(|failure| failure.kind.into(), |()| Exit::Success))
}
