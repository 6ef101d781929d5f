//! Runs one case, and compares or blesses its result.

use std::panic::{self, AssertUnwindSafe};
use std::sync::RwLock;
use std::time::Instant;

use esorun_core::size::Size;

use crate::capture::Capture;
use crate::case::{Case, FileKind, Invocation};
use crate::command::command;
use crate::difference::{Contents, Difference, differences};
use crate::files;
use crate::verdict::{Problem, Verdict, safe};
use crate::{Job, Mode, Observations, RunError, Runner, Settings, snapshot};

const ENDLESS_HELP: &str = "give an endless program `--max-steps` in its `.args` file";

pub(crate) struct Checker<'a> {
    runner: &'a dyn Runner,
    settings: &'a Settings,
    /// How many cases run at once.
    parallel: usize,
    /// Shared by the running cases, unless one needs all the memory.
    memory: RwLock<()>,
}

/// One run of a case.
struct Attempt {
    exit: Result<u8, RunError>,
    stdout: Capture,
    stderr: Capture,
    seen: Observations,
}

impl<'a> Checker<'a> {
    pub(crate) fn new(runner: &'a dyn Runner, settings: &'a Settings, parallel: usize) -> Self {
        Self { runner, settings, parallel, memory: RwLock::new(()) }
    }

    pub(crate) fn verdict(&self, case: &Case) -> Verdict {
        let started = Instant::now();
        let mut verdict = Verdict::new(case.name(), files::shown(&case.program));
        if let Err(problem) = self.check(case, &mut verdict) {
            verdict.problems = vec![problem];
        }
        verdict.command.take_if(|_| verdict.problems.is_empty());
        verdict.time = started.elapsed();
        verdict
    }

    fn check(&self, case: &Case, verdict: &mut Verdict) -> Result<(), Problem> {
        let invocation = case.invocation()?;
        let job = invocation.job(self.settings.timeout, self.parallel);
        verdict.command = Some(command(&job));
        files::open(&case.program)?;
        let (result, seen) = self.result(self.run(&invocation))?;
        let differences = differences(case, result)?;
        let args_help = seen.missing_args.as_ref().map(|args| {
            let file = case.args.clone().unwrap_or(case.program.with_added_extension("args"));
            safe(format!("a case runs in its program's folder, with options of its own: put `{args}` in `{}`", files::shown(&file)))
        });
        let is_blessing = self.settings.mode == Mode::Bless;
        if seen.lacked_input && (is_blessing || self.settings.warns_of_missing_input) {
            let (name, file) = (&verdict.name, files::shown(&case.file(FileKind::In)));
            verdict.warnings.push(format!(
                "`{name}` read input, and has no `{file}`; if it should get none, make that file empty"
            ));
        }
        if !is_blessing {
            verdict.problems.extend(differences.iter().map(|difference| difference.problem(case)));
            // The program's own message advises an option of `run`.
            if let (Some(problem), Some(help)) = (verdict.problems.last_mut(), args_help) {
                problem.help = Some(help);
            }
            return Ok(());
        }
        for difference in &differences {
            verdict.changes.push(difference.bless(case)?);
        }
        match seen.rejection {
            Some(cause) if differences.iter().any(Difference::is_in_exit_code) => {
                let help = args_help.map(|help| format!("; {help}")).unwrap_or_default();
                let name = &verdict.name;
                verdict
                    .warnings
                    .push(safe(format!("`{name}` is recorded as rejected: {cause}{help}")));
            }
            None if !differences.is_empty() => {
                let _shared = self.memory.read();
                verdict.warnings.extend(self.runner.lints(&job).iter().map(safe));
            }
            _ => {}
        }
        Ok(())
    }

    /// Runs a case with its share of the memory and, if that is too little, again on its own.
    fn run(&self, invocation: &Invocation<'_>) -> Attempt {
        let shared = self.memory.read();
        let attempt = self.attempt(&invocation.job(self.settings.timeout, self.parallel));
        if self.parallel == 1 || !matches!(attempt.exit, Err(RunError::OutOfMemory(_))) {
            return attempt;
        }
        drop((attempt, shared));
        let _alone = self.memory.write();
        self.attempt(&invocation.job(self.settings.timeout, 1))
    }

    fn attempt(&self, job: &Job<'_>) -> Attempt {
        let [mut stdout, mut stderr] = [self.settings.max_output; 2].map(Capture::new);
        let mut seen = Observations::default();
        let run =
            AssertUnwindSafe(|| self.runner.observe(job, &mut stdout, &mut stderr, &mut seen));
        let exit = panic::catch_unwind(run)
            .unwrap_or_else(|_| Err(RunError::Unusable("its interpreter crashed".to_owned())));
        Attempt { exit, stdout, stderr, seen }
    }

    fn result(&self, attempt: Attempt) -> Result<(Contents, Observations), Problem> {
        let Attempt { exit, stdout, stderr, seen } = attempt;
        if stdout.has_overflowed() || stderr.has_overflowed() {
            let size = Size(self.settings.max_output);
            let problem = Problem::new(format!("it wrote more than {size}"));
            return Err(problem.with_help(format!("raise `--max-output`, or {ENDLESS_HELP}")));
        }
        let exit = exit.map_err(|error| match error {
            RunError::TimedOut(_) => {
                Problem::new(error).with_help(format!("raise `--timeout`, or {ENDLESS_HELP}"))
            }
            RunError::OutOfMemory(_) => Problem::new(error).with_help(
                "give esorun more memory, or a runaway program a lower `--max-memory` in its `.args` file",
            ),
            RunError::Unusable(_) => Problem::new(error),
        })?;
        let err_contents = snapshot::err_contents(exit, &stderr.into_bytes());
        Ok(([(FileKind::Out, stdout.into_bytes()), (FileKind::Err, err_contents)], seen))
    }
}
