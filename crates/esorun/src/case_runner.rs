//! Runs a case of `esorun test` in this process, as `esorun run` would in its own.

use std::io::Write;
use std::path::Path;

use clap::Parser;
use esorun_core::{Failure, FailureKind, Limit, Options};
use esorun_snapshot::{Job, RunError, Runner};

use crate::args::RunOptions;
use crate::exit::{self, Exit};
use crate::host::{Destination, StreamHost};
use crate::input::Input;
use crate::languages::Languages;
use crate::origin::Origin;
use crate::program::Program;
use crate::render::Colors;
use crate::reporter::Reporter;

pub(crate) struct CaseRunner(pub(crate) Languages);

#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true, args_override_self = true)]
struct CaseArgs {
    #[command(flatten)]
    options: RunOptions,
}

impl Runner for CaseRunner {
    fn is_program(&self, path: &Path) -> bool {
        self.0.of_file(path).is_some()
    }

    fn names_language(&self, args: &[String]) -> bool {
        CaseArgs::try_parse_from(args).is_ok_and(|args| args.options.language.lang.is_some())
    }

    fn run(
        &self,
        job: &Job<'_>,
        stdout: &mut dyn Write,
        stderr: &mut dyn Write,
    ) -> Result<u8, RunError> {
        let args = CaseArgs::try_parse_from(job.args).map_err(|error| bad_args(&error))?.options;
        let origin = Origin::File { base: job.folder, path: job.program };
        let mut options = args.options(origin);
        let timeout = *options.timeout.get_or_insert(job.timeout);
        let mut reporter = Reporter::new(stderr, Colors::Off, args.report.trace);
        let result = (self.execute(&args, origin, &options, stdout, &mut reporter))
            .map_err(|error| RunError::Unusable(exit::describe(&error)))?;
        match result {
            Ok(()) => Ok(Exit::Success as u8),
            Err(failure) => match failure.kind {
                FailureKind::Limit(Limit::Time) => Err(RunError::TimedOut(timeout)),
                FailureKind::Usage => Err(RunError::Unusable(failure.to_string())),
                kind => Ok(Exit::from(kind) as u8),
            },
        }
    }
}

impl CaseRunner {
    /// The inner result is the program's, and has been reported.
    fn execute(
        &self,
        args: &RunOptions,
        origin: Origin<'_>,
        options: &Options,
        stdout: &mut dyn Write,
        reporter: &mut Reporter<'_>,
    ) -> anyhow::Result<Result<(), Failure>> {
        let program = Program::open(origin, &args.language, self.0);
        let input = match args.input.file() {
            Some(path) => Input::open_regular(origin.base(), path)?,
            None => Input::empty(),
        };
        let lints = program
            .as_ref()
            .ok()
            .filter(|_| args.report.shows_lints(false))
            .map(|program| program.lints(options));
        let result = match program.and_then(|program| program.load(options)) {
            Ok(mut run) => {
                StreamHost::new(input, stdout, reporter, &args.report, Destination::Snapshot)
                    .lints(lints)
                    .execute(&mut run)?
            }
            Err(failure) => {
                reporter.report(&failure.report)?;
                Err(failure)
            }
        };
        reporter.flush()?;
        Ok(result)
    }
}

/// What clap says, on one line and without its advice on the command line.
fn bad_args(error: &clap::Error) -> RunError {
    let text = error.to_string();
    let cause = text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
    let cause: Vec<&str> = cause.lines().map(str::trim).collect();
    RunError::Unusable(format!("its `.args` file is wrong: {}", cause.join(" ")))
}
