//! `esorun debug`

use std::cell::OnceCell;
use std::fs::File;
use std::io::{self, IsTerminal, Read};

use anyhow::Context;
use esorun_core::diagnostic::Diagnostic;
use esorun_core::view::Window;
use esorun_core::{Failure, Language, Options, Run, Source};
use esorun_debugger::{Error, Setup};

use crate::args::{DebugArgs, Origin};
use crate::exit::{Exit, usage_failure};
use crate::languages::Languages;
use crate::render::Colors;
use crate::reporter::{Reporter, Stats};

pub(super) fn debug(
    args: &DebugArgs,
    languages: Languages,
    reporter: &mut Reporter<'_>,
) -> anyhow::Result<Exit> {
    let (origin, watch) = (args.program.origin(), &args.options.watch);
    if watch.trace.is_some() {
        let refusal =
            Diagnostic::error("the debugger cannot write a trace, as its steps go both ways")
                .help("leave out `--trace`, or use it with `esorun run`");
        return Err(usage_failure(refusal).into());
    }
    let language = args.options.language.language(languages, origin)?;
    let mut setup = Setup::new(language, loader(language, origin));
    setup.options = args.options.options(origin);
    setup.input = input(args)?;
    setup.breakpoints.clone_from(&args.breakpoints);
    setup.color = Colors::choose(watch.color.color, &io::stdout()) == Colors::On;

    let run = esorun_debugger::debug(setup).map_err(explain)?;
    if watch.dump_state {
        reporter.view(&run.machine().view(Window::default()))?;
    }
    if watch.stats {
        // Time and memory would be those of replays and checkpoints.
        reporter.stats(&Stats { steps: run.steps(), cost: None })?;
    }
    Ok(Exit::Success)
}

fn loader(
    language: &dyn Language,
    origin: Origin<'_>,
) -> impl Fn(&Options) -> Result<Run, Failure> {
    // Standard input can be read only once.
    let piped = OnceCell::new();
    move |options| match (origin, piped.get()) {
        (Origin::Stdin, Some(source)) => Run::load(language, Source::clone(source), options),
        (Origin::Stdin, None) => {
            let source = Source::read(origin.name(), io::stdin(), options.encoding)?;
            Run::load(language, piped.get_or_init(|| source).clone(), options)
        }
        _ => origin.load(language, options),
    }
}

/// Where the program's input comes from, unless the user is to type it.
fn input(args: &DebugArgs) -> anyhow::Result<Option<Box<dyn Read>>> {
    if let Some(path) = args.options.input.file() {
        let file = File::open(path)
            .with_context(|| format!("cannot read the input `{}`", path.display()))?;
        return Ok(Some(Box::new(file)));
    }
    let is_free = !matches!(args.program.origin(), Origin::Stdin);
    Ok((is_free && !io::stdin().is_terminal()).then(|| Box::new(io::stdin()) as _))
}

fn explain(error: Error) -> anyhow::Error {
    match error {
        Error::Program(failure) => failure.into(),
        Error::NoTerminal => {
            let help = "to follow a program in a pipe or a script, use `esorun run --trace`";
            usage_failure(Diagnostic::error(error).help(help)).into()
        }
        _ => error.into(),
    }
}
