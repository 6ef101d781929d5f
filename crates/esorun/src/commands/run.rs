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
use crate::watchdog::Watchdog;

const CANNOT_WATCH: &str = "cannot watch for Ctrl-C and the time limit";

pub(super) fn run(
    args: &RunArgs,
    languages: Languages,
    reporter: &mut Reporter<'_>,
) -> anyhow::Result<Exit> {
    let origin = args.program.origin();
    let language = args.options.language.language(languages, origin)?;
    let mut options = args.options.options(origin);
    let watchdog = Watchdog::new(&mut options, &args.options.watch).context(CANNOT_WATCH)?;
    let exit = execute(args, language, &options, &watchdog, reporter);
    // A failure to flush shows again when the command concludes.
    _ = reporter.flush();
    watchdog.die_if_signalled();
    exit
}

fn execute(
    args: &RunArgs,
    language: &dyn Language,
    options: &Options,
    watchdog: &Watchdog,
    reporter: &mut Reporter<'_>,
) -> anyhow::Result<Exit> {
    // The process is about to end, which frees a large state faster than dropping it would.
    let mut run = ManuallyDrop::new(args.program.origin().load(language, options)?);
    let feed = match args.options.input.file() {
        Some(path) => Feed::open(path)?,
        None => Feed::stdin(),
    };
    watchdog.guard(&mut run).context(CANNOT_WATCH)?;
    let mut stdout = io::stdout().lock();
    let audience = if stdout.is_terminal() { Audience::Terminal } else { Audience::Stream };
    let console = Console::new(feed, &mut stdout, reporter, &args.options.watch, audience);
    Ok(console.execute(&mut run)?.map_or_else(|failure| failure.kind.into(), |()| Exit::Success))
}
