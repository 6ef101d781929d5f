//! `esorun debug`

use std::fs::File;
use std::io::{self, IsTerminal, Read};

use anyhow::Context;
use esorun_core::diagnostic::Diagnostic;
use esorun_core::view::Window;
use esorun_debugger::{Error, Setup};

use crate::args::DebugArgs;
use crate::exit::{Exit, usage_failure};
use crate::languages::Languages;
use crate::origin::Origin;
use crate::program::Program;
use crate::render::{Colors, Stats};
use crate::reporter::Reporter;
use crate::streams;

pub(super) fn debug(
    args: &DebugArgs,
    languages: Languages,
    reporter: &mut Reporter<'_>,
) -> anyhow::Result<Exit> {
    let (origin, report) = (args.program.origin(), &args.options.report);
    if report.trace.is_some() {
        let refusal =
            Diagnostic::error("the debugger cannot write a trace, as its steps go both ways")
                .help("leave out `--trace`, or use it with `esorun run`");
        return Err(usage_failure(refusal).into());
    }
    let open = || Program::open(origin, &args.options.language, languages);
    let first = open()?;
    // Standard input and other pipes can be read only once.
    let can_reopen = matches!(origin, Origin::File { path, .. } if path.is_file());
    let mut setup = Setup::with_loader(move |options| {
        let program = if can_reopen { open()? } else { first.clone() };
        Ok((program.language, program.load(options)?))
    });
    setup.options = args.options.options(origin);
    setup.input = input(args)?;
    setup.breakpoints.clone_from(&args.breakpoints);
    setup.color = Colors::choose(report.color.color, &io::stdout()) == Colors::On;

    let run = esorun_debugger::debug(setup).map_err(explain)?;
    if report.dump_state {
        reporter.view(&run.machine().view(Window::default()))?;
    }
    if report.stats {
        // Time and memory would be those of replays and checkpoints.
        reporter.stats(&Stats { steps: run.steps(), cost: None })?;
    }
    Ok(Exit::Success)
}

/// Where the program's input comes from, unless the user is to type it.
fn input(args: &DebugArgs) -> anyhow::Result<Option<Box<dyn Read>>> {
    if let Some(path) = args.options.input.file() {
        let file = File::open(path)
            .with_context(|| format!("cannot read the input `{}`", path.display()))?;
        return Ok(Some(Box::new(file)));
    }
    let is_free = !matches!(args.program.origin(), Origin::Stdin);
    if !is_free || io::stdin().is_terminal() {
        return Ok(None);
    }
    Ok(Some(Box::new(streams::stdin()?)))
}

fn explain(error: Error) -> anyhow::Error {
    match error {
        Error::Program(failure) => failure.into(),
        Error::NoTerminal | Error::DumbTerminal => {
            let help = "to follow a program in a pipe or a script, use `esorun run --trace`";
            usage_failure(Diagnostic::error(error).help(help)).into()
        }
        _ => error.into(),
    }
}
