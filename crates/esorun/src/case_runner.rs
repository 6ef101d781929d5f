//! Runs a case of `esorun test` in this process, as `esorun run` would in its own.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Parser;
use esorun_core::report::Report;
use esorun_core::{Failure, FailureKind, Includes, Limit, Options};
use esorun_snapshot::{Job, Observations, RunError, Runner};

use crate::args::RunOptions;
use crate::exit::{self, Exit};
use crate::host::{Destination, StreamHost};
use crate::input::Input;
use crate::languages::Languages;
use crate::memory;
use crate::origin::Origin;
use crate::program::{self, Program};
use crate::render::Colors;
use crate::reporter::Reporter;
use crate::usage;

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
        self.observe(job, stdout, stderr, &mut Observations::default())
    }

    fn observe(
        &self,
        job: &Job<'_>,
        stdout: &mut dyn Write,
        stderr: &mut dyn Write,
        seen: &mut Observations,
    ) -> Result<u8, RunError> {
        let case = self.open(job)?;
        let mut reporter = Reporter::new(stderr, Colors::Off, case.args.report.trace);
        let result = (case.execute(stdout, &mut reporter, seen))
            .map_err(|error| RunError::Unusable(exit::describe(&error)))?;
        let Err(Failure { kind, report, .. }) = result else {
            return Ok(Exit::Success as u8);
        };
        match kind {
            FailureKind::Limit(Limit::Time) => {
                return Err(RunError::TimedOut(case.options.timeout.unwrap_or(job.timeout)));
            }
            FailureKind::Limit(Limit::SystemMemory) => {
                let lines = [&[report.to_string()], &report.notes[..]].concat();
                return Err(RunError::OutOfMemory(lines.join("; ")));
            }
            FailureKind::Usage => return Err(RunError::Unusable(report.to_string())),
            FailureKind::Rejected => {
                seen.rejection = Some(report.to_string());
                seen.missing_args = case.missing_args(&report);
            }
            _ => {}
        }
        Ok(Exit::from(kind) as u8)
    }

    fn includes(&self, job: &Job<'_>) -> Vec<PathBuf> {
        // Opening a named pipe would keep the whole suite waiting.
        if !job.folder.join(job.program).is_file() {
            return Vec::new();
        }
        let Ok(OpenJob { program: Ok(program), options, .. }) = self.open(job) else {
            return Vec::new();
        };
        program::includes(&program.analyse(&options)).map(|path| job.folder.join(path)).collect()
    }

    fn lints(&self, job: &Job<'_>) -> Vec<String> {
        let Ok(OpenJob { program: Ok(program), options, .. }) = self.open(job) else {
            return Vec::new();
        };
        let line = |mut report: Report| {
            let at = report.location.as_mut()?;
            at.file = job.folder.join(&at.file).display().to_string();
            Some(format!("{report} [{}]", report.code?))
        };
        program.lints(&options).into_iter().filter_map(line).collect()
    }
}

/// A job with its options parsed and its program read.
struct OpenJob<'a> {
    job: &'a Job<'a>,
    args: RunOptions,
    options: Options,
    program: Result<Program, Failure>,
}

pub(crate) fn parse_args(job: &Job<'_>) -> Result<RunOptions, RunError> {
    CaseArgs::try_parse_from(job.args).map(|args| args.options).map_err(|error| {
        let message = usage::message(&error);
        RunError::Unusable(format!("its `.args` file is wrong: {message}"))
    })
}

impl CaseRunner {
    fn open<'a>(&self, job: &'a Job<'a>) -> Result<OpenJob<'a>, RunError> {
        let args = parse_args(job)?;
        let origin = Origin::File { base: job.folder, path: job.program };
        let mut options = args.options(origin);
        options.timeout.get_or_insert(job.timeout);
        options.system_memory = memory::share(job.parallel);
        let program = Program::open(origin, &args.language, self.0);
        Ok(OpenJob { job, args, options, program })
    }
}

impl OpenJob<'_> {
    /// The inner result is the program's, and has been reported.
    fn execute(
        &self,
        stdout: &mut dyn Write,
        reporter: &mut Reporter<'_>,
        seen: &mut Observations,
    ) -> anyhow::Result<Result<(), Failure>> {
        let Self { job, args, options, program } = self;
        let file = args.input.file().or(job.input.filter(|name| name.to_str().is_none()));
        let input = match file {
            Some(path) => Input::open_regular(job.folder, path)?,
            None => Input::empty(),
        };
        let linted = program.as_ref().ok().filter(|_| args.report.shows_lints(false));
        let lints = linted.map(|program| program.lints(options));
        let result = match program.clone().and_then(|program| program.load(options)) {
            Ok(mut run) => {
                let host =
                    StreamHost::new(input, stdout, reporter, &args.report, Destination::Snapshot);
                let result = host.lints(lints).execute(&mut run)?;
                seen.lacked_input = file.is_none() && run.is_input_closed();
                result
            }
            Err(failure) => {
                reporter.report(&failure.report)?;
                Err(failure)
            }
        };
        reporter.flush()?;
        Ok(result)
    }

    /// The option that a rejection advises, which `esorun test` itself would refuse.
    fn missing_args(&self, rejection: &Report) -> Option<String> {
        let quoted = rejection.helps.iter().flat_map(|help| help.split('`').skip(1).step_by(2));
        let is_option =
            |text: &&str| ["-I ", "--edition ", "--encoding"].iter().any(|o| text.starts_with(o));
        let advised = quoted.into_iter().find(is_option)?;
        let from_here = advised.starts_with("-I").then(|| self.working_directory_as_dir(rejection));
        Some(from_here.flatten().unwrap_or_else(|| advised.to_owned()))
    }

    /// `-I` with the working directory, if that finds the file, as `esorun run` does from there.
    fn working_directory_as_dir(&self, rejection: &Report) -> Option<String> {
        let here = fs::canonicalize(".").ok()?;
        let folder = fs::canonicalize(Path::new(".").join(self.job.folder)).ok()?;
        let (up, common) = folder.ancestors().enumerate().find(|(_, dir)| here.starts_with(dir))?;
        let mut dir = PathBuf::from_iter(vec![".."; up]);
        dir.extend(here.strip_prefix(common).ok()?);
        let mut options = self.options.clone();
        if let Includes::Files { dirs, .. } = &mut options.includes {
            dirs.push(dir.clone());
        }
        let again = self.program.clone().ok()?.load(&options).err();
        let is_found = again.is_none_or(|again| again.report.message != rejection.message);
        let dir = dir.to_str().filter(|_| is_found)?;
        Some(if dir.contains(' ') { format!("-I '{dir}'") } else { format!("-I {dir}") })
    }
}
